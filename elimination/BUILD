load("@rules_cc//cc:defs.bzl", "cc_library")
load("//bazel:rules.bzl", "PROJECT", "PUBLIC", "lacuna_library", "lacuna_test")

lacuna_library(
    name = "bareiss",
    visibility = PROJECT,
    deps = [
        "//field:watch",
        "//third_party:gmp",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "block_form",
    visibility = PROJECT,
    deps = [
        ":matching",
        "//blackbox:integer_matrix",
        "//third_party:btf",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "block_substitution",
    visibility = PROJECT,
    deps = [
        ":bareiss",
        ":block_form",
        ":fraction_vector",
        ":rational_solve",
        ":scaling",
        ":substitution",
        "//blackbox:integer_matrix",
        "//blackbox:rational_matrix",
        "//field:status_macros",
        "//field:watch",
        "//third_party:gmp",
        "//third_party/absl:statusor",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "count_buckets",
    srcs = [],
    deps = ["//blackbox:integer_matrix"],
)

lacuna_library(
    name = "field_lu",
    srcs = [],
    visibility = PROJECT,
    deps = [":markowitz"],
)

lacuna_library(
    name = "fraction_vector",
    visibility = PROJECT,
    deps = [
        "//third_party:gmp",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "markowitz",
    srcs = [],
    deps = [
        ":count_buckets",
        "//blackbox:integer_matrix",
        "//field:watch",
    ],
)

lacuna_library(
    name = "modular_lu",
    visibility = PROJECT,
    deps = [
        ":partial_lu",
        ":reduction",
        "//blackbox:inner_solver",
        "//blackbox:integer_matrix",
        "//blackbox:row_residues",
        "//field:costs",
        "//field:dense_lu",
        "//field:prime_field",
        "//field:thread_pool",
    ],
)

lacuna_library(
    name = "partial_lu",
    visibility = PROJECT,
    deps = [
        ":reduction",
        "//blackbox:inner_solver",
        "//blackbox:lane_operator",
        "//blackbox:row_program",
        "//blackbox:row_residues",
        "//field:buffer",
        "//field:costs",
        "//field:dense_lu",
        "//field:matrix",
        "//field:prime_field",
        "//field:thread_pool",
    ],
)

lacuna_library(
    name = "rational_solve",
    visibility = PROJECT,
    deps = [
        ":bareiss",
        ":field_lu",
        ":fraction_vector",
        ":substitution",
        ":tearing",
        "//blackbox:integer_matrix",
        "//third_party:gmp",
    ],
)

lacuna_library(
    name = "reduction",
    visibility = PROJECT,
    deps = [
        ":markowitz",
        ":residue_matrix",
        ":tearing",
        "//blackbox:integer_matrix",
        "//field:prime_field",
    ],
)

lacuna_library(
    name = "scaling",
    visibility = PROJECT,
    deps = [
        "//blackbox:integer_matrix",
        "//blackbox:rational_matrix",
        "//third_party:gmp",
    ],
)

lacuna_library(
    name = "substitution",
    visibility = PROJECT,
    deps = [
        ":fraction_vector",
        ":tearing",
        "//blackbox:integer_matrix",
        "//field:watch",
        "//third_party:gmp",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "tearing",
    visibility = PROJECT,
    deps = [
        ":count_buckets",
        "//blackbox:integer_matrix",
        "//field:thread_pool",
        "//field:watch",
        "//third_party/absl:types",
    ],
)

lacuna_test(
    name = "elimination_test",
    threaded = True,
    deps = [
        ":block_form",
        ":modular_lu",
        ":substitution",
        ":tearing",
        "//blackbox:matrix_operator",
        "//blackbox:test_matrices",
    ],
)

lacuna_library(
    name = "active_rows",
    srcs = [],
    visibility = PROJECT,
    deps = [":count_buckets"],
)

lacuna_library(
    name = "dense_finish",
    deps = [
        ":minor",
        ":schur_complement",
        "//field:costs",
        "//field:dense_echelon",
        "//field:dense_product",
        "//field:random",
        "//field:thread_pool",
        "//field:watch",
    ],
)

lacuna_library(
    name = "minor",
    srcs = [],
    visibility = PROJECT,
    deps = ["//third_party:gmp"],
)

lacuna_library(
    name = "ordered_echelon",
    visibility = PROJECT,
    deps = [
        ":active_rows",
        ":minor",
        "//blackbox:rational_matrix",
        "//blackbox:rearrange",
        "//blackbox:reduce",
        "//field:big_prime_field",
        "//field:costs",
        "//field:dense_echelon",
        "//field:prime_field",
        "//field:status_macros",
        "//field:thread_pool",
        "//field:watch",
        "//third_party/absl:statusor",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "residue_matrix",
    deps = [
        "//blackbox:integer_matrix",
        "//blackbox:rational_matrix",
        "//blackbox:row_residues",
        "//field:prime_field",
    ],
)

lacuna_library(
    name = "schur_complement",
    deps = [
        ":residue_matrix",
        ":tearing",
        "//blackbox:row_program",
        "//blackbox:row_residues",
        "//field:matrix",
        "//field:thread_pool",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "sparse_echelon",
    visibility = PROJECT,
    deps = [
        ":dense_finish",
        ":minor",
        ":residue_matrix",
        ":schur_complement",
        ":tearing",
        "//blackbox:rearrange",
        "//field:prime_field",
        "//field:random",
        "//field:thread_pool",
        "//field:watch",
    ],
)

lacuna_library(
    name = "matching",
    deps = [
        "//blackbox:integer_matrix",
        "//field:watch",
    ],
)

lacuna_library(
    name = "factor",
    visibility = PUBLIC,
    deps = [
        ":block_form",
        ":modular_lu",
        ":residue_matrix",
        "//blackbox:inner_solver",
        "//blackbox:rational_matrix",
        "//blackbox:reduce",
        "//field:prime_field",
        "//field:thread_pool",
        "//third_party/absl:statusor",
    ],
)

lacuna_library(
    name = "small_solve",
    visibility = PROJECT,
    deps = [
        ":fraction_vector",
        "//blackbox:rational_matrix",
        "//field:garner",
        "//field:matrix",
        "//field:montgomery",
        "//field:prime_field",
    ],
)

# All of its public targets.
cc_library(
    name = "elimination",
    visibility = PUBLIC,
    deps = [":factor"],
)
