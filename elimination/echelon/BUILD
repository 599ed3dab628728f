load("//bazel:rules.bzl", "PROJECT", "lacuna_library")

lacuna_library(
    name = "active_rows",
    srcs = [],
    visibility = PROJECT,
    deps = ["//elimination/lu:count_buckets"],
)

lacuna_library(
    name = "dense_finish",
    deps = [
        ":minor",
        "//blackbox/stored:rearrange",
        "//elimination/lu:schur_complement",
        "//field/dense:dense_echelon",
        "//field/dense:distributed_echelon",
        "//runtime:context",
        "//runtime/checkpoint:team_snapshots",
    ],
)

lacuna_library(
    name = "leading_pivots",
    deps = [
        "//blackbox/stored:integer_matrix",
        "//blackbox/stored:integer_residues",
        "//blackbox/stored:rearrange",
        "//elimination/structure:tearing",
        "//field/dense:dense_echelon",
        "//field/packed:packed_field",
    ],
)

lacuna_library(
    name = "minor",
    srcs = [],
    visibility = PROJECT,
    deps = [
        "//runtime/checkpoint:snapshots",
        "//third_party:gmp",
    ],
)

lacuna_library(
    name = "ordered_echelon",
    visibility = PROJECT,
    deps = [
        ":active_rows",
        ":minor",
        "//blackbox:rational_matrix",
        "//blackbox/stored:matrix_fingerprint",
        "//blackbox/stored:rearrange",
        "//blackbox/stored:reduce",
        "//field:big_prime_field",
        "//field/dense:dense_echelon",
        "//field/kernels:costs",
        "//field/packed:best_field",
        "//runtime:context",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "rising_fill",
    srcs = [],
    visibility = PROJECT,
    deps = [":active_rows"],
)

lacuna_library(
    name = "row_by_row",
    srcs = [],
    visibility = PROJECT,
    deps = [
        "//blackbox/stored:rearrange",
        "//field:straight_line",
        "//runtime:context",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "sparse_echelon",
    visibility = PROJECT,
    deps = [
        ":active_rows",
        ":dense_finish",
        ":leading_pivots",
        ":minor",
        ":sparse_schur",
        "//blackbox/stored:integer_residues",
        "//blackbox/stored:matrix_fingerprint",
        "//blackbox/stored:numerators",
        "//blackbox/stored:rearrange",
        "//runtime:context",
        "//runtime:team_messages",
    ],
)

lacuna_library(
    name = "sparse_schur",
    deps = [
        "//blackbox/stored:integer_matrix",
        "//blackbox/stored:rearrange",
        "//blackbox/stored:row_residues",
        "//elimination/lu:schur_complement",
    ],
)
