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
        "//elimination/lu:schur_complement",
        "//field/dense:distributed_echelon",
        "//field/kernels:costs",
        "//runtime:context",
        "//runtime/checkpoint:team_snapshots",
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
        "//runtime:context",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "sparse_echelon",
    visibility = PROJECT,
    deps = [
        ":dense_finish",
        ":minor",
        "//blackbox/stored:rearrange",
        "//blackbox/stored:residue_matrix",
        "//runtime:context",
    ],
)
