load("//bazel:rules.bzl", "PROJECT", "lacuna_library")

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
        "//runtime:progress_meter",
    ],
)

lacuna_library(
    name = "markowitz",
    srcs = [],
    visibility = PROJECT,
    deps = [
        ":count_buckets",
        "//blackbox/stored:integer_matrix",
    ],
)

lacuna_library(
    name = "modular_lu",
    visibility = PROJECT,
    deps = [
        ":partial_lu",
        ":reduction",
        ":schur_complement",
        "//blackbox:inner_solver",
        "//blackbox/stored:integer_array",
        "//blackbox/stored:integer_matrix",
        "//blackbox/stored:row_residues",
        "//field:matrix",
        "//field:prime_field",
        "//field/dense:dense_lu",
        "//field/dense:saved_set_up",
        "//field/kernels:costs",
        "//runtime:context",
    ],
)

lacuna_library(
    name = "partial_lu",
    visibility = PROJECT,
    deps = [
        ":markowitz",
        ":reduction",
        "//blackbox:inner_solver",
        "//blackbox/stored:integer_matrix",
        "//blackbox/stored:residue_matrix",
        "//blackbox/stored:row_program",
        "//blackbox/stored:row_residues",
        "//elimination/structure:tearing",
        "//field:matrix",
        "//field:prime_field",
        "//field/dense:dense_lu",
        "//runtime:thread_pool",
    ],
)

lacuna_library(
    name = "quick_lu",
    visibility = PROJECT,
    deps = [
        ":modular_lu",
        ":reduction",
        "//blackbox:inner_solver",
        "//blackbox:rational_matrix",
        "//blackbox/stored:integer_matrix",
        "//blackbox/stored:residue_matrix",
        "//elimination/structure:tearing",
        "//field:prime_field",
        "//runtime:context",
        "//runtime:outcome",
    ],
)

lacuna_library(
    name = "reduction",
    visibility = PROJECT,
    deps = [
        ":markowitz",
        "//blackbox/stored:integer_matrix",
        "//blackbox/stored:residue_matrix",
        "//elimination/structure:tearing",
        "//field:prime_field",
    ],
)

lacuna_library(
    name = "schur_complement",
    visibility = PROJECT,
    deps = [
        "//blackbox:lane_operator",
        "//blackbox/stored:integer_matrix",
        "//blackbox/stored:residue_matrix",
        "//blackbox/stored:row_program",
        "//blackbox/stored:row_residues",
        "//elimination/structure:tearing",
        "//field:matrix",
        "//field:prime_field",
        "//runtime:buffer",
        "//runtime:thread_pool",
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
        "//field:matrix",
        "//field:prime_field",
        "//field:vectors",
        "//runtime:context",
        "//runtime:outcome",
    ],
)
