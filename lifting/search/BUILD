load("//bazel:rules.bzl", "PROJECT", "lacuna_library")

lacuna_library(
    name = "denominator_search",
    visibility = PROJECT,
    deps = [
        ":padic_probes",
        ":search_pace",
        "//lifting:driver",
        "//lifting/padic:team_primes",
        "//ratrecon:radix",
        "//ratrecon:reconstruct",
        "//ratrecon:vector_reconstruct",
        "//runtime:random",
        "//runtime:team_messages",
        "//third_party:gmp",
        "//third_party/absl:statusor",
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
        ":search_pace",
        "//lifting:bounds",
        "//lifting:digit_table",
        "//lifting:driver",
        "//lifting/padic:padic_digits",
        "//runtime:context",
        "//runtime:test_switches",
        "//third_party/absl:types",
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
    visibility = PROJECT,
    deps = ["//ratrecon:vector_reconstruct"],
)
