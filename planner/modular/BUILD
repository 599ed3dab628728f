load("//bazel:rules.bzl", "PROJECT", "lacuna_library")

lacuna_library(
    name = "core_method",
    visibility = PROJECT,
    deps = [
        "//elimination/echelon:sparse_echelon",
        "//field/dense:kernel_basis",
        "//krylov/block:block_kernel",
        "//runtime:free_pages",
    ],
)

lacuna_library(
    name = "modular_echelon",
    visibility = PROJECT,
    deps = [
        ":core_method",
        "//blackbox:rational_matrix",
        "//blackbox/stored:rearrange",
        "//blackbox/stored:reduce",
        "//elimination/echelon:ordered_echelon",
        "//field/packed:best_field",
        "//planner:cost_model",
        "//planner:minors",
        "//runtime:context",
        "//third_party:gmp",
    ],
)

lacuna_library(
    name = "rational_cost",
    visibility = PROJECT,
    deps = [
        ":core_method",
        "//blackbox:rational_matrix",
        "//blackbox/stored:numerators",
        "//field/kernels:costs",
        "//field/packed:packed_field",
        "//planner:cost_model",
        "//planner:minors",
        "//runtime:context",
    ],
)
