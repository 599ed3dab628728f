load("//bazel:rules.bzl", "PROJECT", "lacuna_library")

lacuna_library(
    name = "bit_solver",
    deps = [
        ":schur_complement",
        "//blackbox:inner_solver",
        "//blackbox/stored:rearrange",
        "//blackbox/stored:residue_matrix",
        "//elimination/structure:tearing",
        "//field/dense:dense_echelon",
        "//field/packed:bit_field",
    ],
)

lacuna_library(
    name = "count_buckets",
    srcs = [],
    visibility = PROJECT,
    deps = ["//blackbox/stored:integer_matrix"],
)

lacuna_library(
    name = "field_lu",
    srcs = [],
    visibility = PROJECT,
    deps = [
        ":markowitz",
        "//runtime:context",
    ],
)

lacuna_library(
    name = "markowitz",
    srcs = [],
    deps = [
        ":count_buckets",
        "//runtime:thread_pool",
    ],
)

lacuna_library(
    name = "modular_lu",
    visibility = PROJECT,
    deps = [
        ":bit_solver",
        ":partial_lu",
        ":reduction",
        ":schur_complement",
        "//blackbox:inner_solver",
        "//blackbox/stored:rearrange",
        "//blackbox/stored:row_residues",
        "//field/dense:dense_lu",
        "//field/dense:distributed_lu",
        "//field/dense:zero_matrix",
        "//field/kernels:costs",
        "//field/packed:word_field",
    ],
)

lacuna_library(
    name = "partial_lu",
    visibility = PROJECT,
    deps = [
        ":reduction",
        "//blackbox:inner_solver",
        "//blackbox/stored:row_program",
        "//blackbox/stored:row_residues",
        "//field/dense:dense_lu",
        "//field/kernels:costs",
    ],
)

lacuna_library(
    name = "quick_lu",
    visibility = PROJECT,
    deps = [
        ":modular_lu",
        "//blackbox:inner_solver",
        "//blackbox:rational_matrix",
        "//runtime:context",
        "//runtime:outcome",
    ],
)

lacuna_library(
    name = "reduction",
    visibility = PROJECT,
    deps = [
        ":markowitz",
        "//blackbox/stored:residue_matrix",
        "//elimination/structure:tearing",
    ],
)

lacuna_library(
    name = "schur_complement",
    visibility = PROJECT,
    deps = [
        "//blackbox:lane_operator",
        "//blackbox/stored:integer_residues",
        "//blackbox/stored:rearrange",
        "//blackbox/stored:residue_matrix",
        "//blackbox/stored:sparse_program",
        "//elimination/structure:tearing",
        "//field/packed:packed_field",
        "//field/packed:word_field",
        "//third_party:gmp",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "updated_lu",
    visibility = PROJECT,
    deps = [
        ":quick_lu",
        "//blackbox:inner_solver",
        "//blackbox:rational_matrix",
        "//blackbox/stored:rearrange",
        "//blackbox/stored:reduce",
        "//runtime:context",
        "//runtime:outcome",
    ],
)
