load("@rules_cc//cc:defs.bzl", "cc_library")
load("//bazel:rules.bzl", "PROJECT", "PUBLIC", "lacuna_library", "lacuna_test")

lacuna_library(
    name = "balanced_product",
    srcs = [],
    visibility = PROJECT,
    deps = [
        "//third_party:gmp",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "continued_fraction",
    visibility = PUBLIC,
    deps = [
        ":half_gcd",
        ":words",
        "//third_party:gmp",
        "//third_party/absl:status",
        "//third_party/absl:statusor",
    ],
)

lacuna_library(
    name = "crt",
    visibility = PUBLIC,
    deps = [
        ":words",
        "//third_party:gmp",
        "//third_party/absl:status",
        "//third_party/absl:statusor",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "half_gcd",
    visibility = PROJECT,
    deps = [
        ":words",
        "//third_party:gmp",
    ],
)

lacuna_library(
    name = "lattice_shape",
    deps = [
        ":transform",
        ":words",
    ],
)

lacuna_library(
    name = "radix",
    visibility = PUBLIC,
    deps = [
        ":words",
        "//third_party:gmp",
        "//third_party/absl:status",
        "//third_party/absl:statusor",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "reconstruct",
    visibility = PUBLIC,
    deps = [
        ":half_gcd",
        ":words",
        "//third_party:gmp",
        "//third_party/absl:status",
        "//third_party/absl:statusor",
    ],
)

lacuna_library(
    name = "relations",
    visibility = PROJECT,
    deps = [
        ":lattice_shape",
        ":words",
        "//third_party:gmp",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "transform",
    deps = [
        ":words",
        "//third_party:gmp",
    ],
)

lacuna_library(
    name = "vector_reconstruct",
    visibility = PUBLIC,
    deps = [
        ":relations",
        ":words",
        "//third_party:gmp",
        "//third_party/absl:status",
        "//third_party/absl:statusor",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "words",
    srcs = [],
    deps = ["//third_party:gmp"],
)

lacuna_test(
    name = "conversion_test",
    deps = [
        ":crt",
        ":radix",
    ],
)

lacuna_test(
    name = "reconstruct_test",
    deps = [
        ":continued_fraction",
        ":half_gcd",
        ":reconstruct",
        ":words",
    ],
)

lacuna_test(
    name = "vector_reconstruct_test",
    deps = [":vector_reconstruct"],
)

# All of its public targets.
cc_library(
    name = "ratrecon",
    visibility = PUBLIC,
    deps = [
        ":continued_fraction",
        ":crt",
        ":radix",
        ":reconstruct",
        ":vector_reconstruct",
    ],
)
