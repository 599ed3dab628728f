load("//bazel:rules.bzl", "PROJECT", "lacuna_library")

lacuna_library(
    name = "fraction_vector",
    visibility = PROJECT,
    deps = [
        "//third_party:gmp",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "integer_array",
    deps = [
        "//field:prime_field",
        "//third_party:gmp",
    ],
)

lacuna_library(
    name = "integer_matrix",
    visibility = PROJECT,
    deps = [
        ":integer_array",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "lowest_terms",
    visibility = PROJECT,
    deps = [
        "//blackbox:solution",
        "//runtime:thread_pool",
        "//runtime:watch",
        "//third_party:gmp",
    ],
)

lacuna_library(
    name = "rearrange",
    visibility = PROJECT,
    deps = [
        ":integer_matrix",
        "//blackbox:rational_matrix",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "reduce",
    visibility = PROJECT,
    deps = [
        "//blackbox:rational_matrix",
        "//blackbox:sparse",
        "//field:big_prime_field",
        "//field:prime_field",
        "//third_party:gmp",
        "//third_party/absl:statusor",
        "//third_party/absl:strings",
    ],
)

lacuna_library(
    name = "residue_matrix",
    visibility = PROJECT,
    deps = [
        ":integer_matrix",
        ":row_residues",
        "//blackbox:rational_matrix",
        "//field:prime_field",
    ],
)

lacuna_library(
    name = "row_program",
    visibility = PROJECT,
    deps = [
        "//field:montgomery",
        "//field:prime_field",
        "//field/kernels",
        "//field/kernels:costs",
    ],
)

lacuna_library(
    name = "row_residues",
    visibility = PROJECT,
    deps = [
        ":integer_matrix",
        "//field:prime_field",
    ],
)

lacuna_library(
    name = "scaling",
    visibility = PROJECT,
    deps = [
        ":integer_matrix",
        "//blackbox:rational_matrix",
        "//third_party:gmp",
    ],
)
