load("//bazel:rules.bzl", "PROJECT", "lacuna_library")

lacuna_library(
    name = "denominator_search",
    visibility = PROJECT,
    deps = [
        ":padic_probes",
        ":search_pace",
        "//lifting:driver",
        "//lifting/padic:team_primes",
        "//ratrecon:reconstruct",
        "//ratrecon:vector_reconstruct",
        "//third_party:gmp",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "padic_probes",
    visibility = PROJECT,
    deps = [
        ":search_pace",
        "//ratrecon:radix",
        "//runtime:random",
        "//third_party:gmp",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "padic_search",
    visibility = PROJECT,
    deps = [
        ":denominator_search",
        "//lifting/padic:padic_digits",
    ],
)

lacuna_library(
    name = "real_search",
    visibility = PROJECT,
    deps = [
        ":search_pace",
        "//lifting:wide_integers",
        "//ratrecon:continued_fraction",
        "//ratrecon:vector_reconstruct",
        "//runtime:random",
        "//third_party:gmp",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "search_pace",
    deps = ["//ratrecon:vector_reconstruct"],
)
