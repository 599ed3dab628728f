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
    deps = [":markowitz"],
)

lacuna_library(
    name = "markowitz",
    srcs = [],
    deps = [
        ":count_buckets",
        "//blackbox/stored:integer_matrix",
        "//runtime:watch",
    ],
)

lacuna_library(
    name = "modular_lu",
    visibility = PROJECT,
    deps = [
        ":partial_lu",
        ":reduction",
        "//blackbox:inner_solver",
        "//blackbox/stored:integer_matrix",
        "//blackbox/stored:row_residues",
        "//field:prime_field",
        "//field/dense:dense_lu",
        "//field/kernels:costs",
        "//runtime:thread_pool",
    ],
)

lacuna_library(
    name = "partial_lu",
    visibility = PROJECT,
    deps = [
        ":reduction",
        "//blackbox:inner_solver",
        "//blackbox:lane_operator",
        "//blackbox/stored:row_program",
        "//blackbox/stored:row_residues",
        "//field:matrix",
        "//field:prime_field",
        "//field/dense:dense_lu",
        "//field/kernels:costs",
        "//runtime:buffer",
        "//runtime:thread_pool",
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
        "//blackbox/stored:residue_matrix",
        "//blackbox/stored:row_program",
        "//blackbox/stored:row_residues",
        "//elimination/structure:tearing",
        "//field:matrix",
        "//runtime:thread_pool",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "updated_lu",
    visibility = PROJECT,
    deps = [
        "//blackbox:inner_solver",
        "//blackbox:rational_matrix",
        "//blackbox/stored:rearrange",
        "//blackbox/stored:reduce",
        "//elimination:factor",
        "//field:prime_field",
        "//field:vectors",
        "//runtime:status_macros",
        "//runtime:thread_pool",
        "//third_party/absl:statusor",
    ],
)
