load("//bazel:rules.bzl", "PROJECT", "lacuna_library", "lacuna_test")

lacuna_library(
    name = "bids",
    visibility = PROJECT,
    deps = [
        ":cost_model",
        ":solve_method",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "block_solver",
    visibility = PROJECT,
    deps = [
        ":plan",
        ":planner",
        ":set_up",
        ":team_plan",
        "//elimination/fractions:block_substitution",
        "//elimination/fractions:substitution",
        "//field/dense:dense_lu",
        "//lifting:few_entries",
        "//lifting/padic",
        "//lifting/padic:auxiliary_lifting",
        "//planner/methods:all",
        "//runtime:free_pages",
        "//third_party/absl:strings",
    ],
)

lacuna_library(
    name = "cost_model",
    visibility = PROJECT,
    deps = [
        "//elimination/lu:reduction",
        "//field:random_primes",
        "//field/dense:dense_lu",
        "//field/kernels:costs",
        "//field/kernels:machine_profile",
        "//lifting:driver",
        "//lifting/padic:auxiliary_sides",
        "//lifting/padic:residual",
        "//lifting/proof:numerators",
    ],
)

lacuna_library(
    name = "minors",
    visibility = PROJECT,
    deps = [
        ":plan",
        "//blackbox:rational_matrix",
        "//blackbox/stored:reduce",
        "//elimination/echelon:minor",
        "//elimination/echelon:sparse_echelon",
        "//elimination/structure:parts",
        "//field:random_primes",
        "//field/packed:best_field",
        "//planner/modular:core_method",
        "//runtime:team_loads",
        "//third_party:gmp",
    ],
)

lacuna_library(
    name = "modular_solve",
    visibility = PROJECT,
    deps = [
        ":minors",
        ":set_up",
        "//blackbox:rational_matrix",
        "//blackbox/stored:fraction_vector",
        "//blackbox/stored:integer_matrix",
        "//blackbox/stored:reduce",
        "//elimination/structure:parts",
        "//field/packed:best_field",
        "//field/packed:packed_field",
        "//krylov:options",
        "//krylov:stored_operator",
        "//planner/methods:all",
        "//planner/modular:core_method",
        "//runtime:context",
        "//runtime:outcome",
    ],
)

lacuna_library(
    name = "plan",
    srcs = [],
    deps = [
        "//elimination/lu:reduction",
        "//field:random_primes",
        "//lifting/numeric:numeric_system",
        "//lifting/padic:auxiliary_sides",
    ],
)

lacuna_library(
    name = "planner",
    deps = [
        ":bids",
        ":plan",
        "//field/kernels:machine_profile",
        "//planner/methods:all",
    ],
)

lacuna_library(
    name = "regular",
    visibility = PROJECT,
    deps = [
        ":block_solver",
        ":modular_solve",
        "//blackbox:rational_matrix",
        "//blackbox/stored:fraction_vector",
        "//blackbox/stored:numerators",
        "//blackbox/stored:rearrange",
        "//elimination/fractions:small_solve",
        "//planner/methods:all",
        "//runtime:context",
        "//runtime:failure",
        "//runtime:outcome",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "set_up",
    visibility = PROJECT,
    deps = [
        ":plan",
        ":planner",
        ":team_plan",
        "//blackbox/stored:matrix_fingerprint",
        "//blackbox/stored:row_residues",
        "//elimination/lu:modular_lu",
        "//field:vectors",
        "//planner/methods:all",
    ],
)

lacuna_library(
    name = "solve_method",
    srcs = [],
    visibility = PROJECT,
    deps = [
        ":plan",
        "//elimination/lu:modular_lu",
    ],
)

lacuna_library(
    name = "team_plan",
    deps = [
        ":bids",
        ":plan",
        ":planner",
        "//blackbox/stored:matrix_fingerprint",
        "//field/dense:distributed_lu",
        "//lifting/padic:residual",
        "//planner/methods:all",
        "//runtime/checkpoint:saved_choice",
    ],
)

lacuna_test(
    name = "planner_test",
    deps = [
        ":planner",
        "//blackbox:test_matrices",
        "//blackbox/stored:numerators",
        "//planner/methods:all",
    ],
)
