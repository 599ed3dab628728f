load("//bazel:rules.bzl", "PROJECT", "lacuna_library")

lacuna_library(
    name = "cost_model",
    visibility = PROJECT,
    deps = [
        "//elimination/lu:reduction",
        "//field/dense:dense_lu",
        "//field/kernels:costs",
        "//krylov/block:block_cost",
        "//lifting:few_entries",
        "//lifting:lifting_task",
        "//lifting/padic:companions",
        "//lifting/padic:residual",
        "//lifting/proof:matrix_fraction",
        "//lifting/proof:numerators",
    ],
)

lacuna_library(
    name = "dispatcher",
    visibility = PROJECT,
    deps = [
        ":cost_model",
        ":planner",
        ":set_up",
        "//elimination/fractions:block_substitution",
        "//elimination/fractions:substitution",
        "//elimination/lu:modular_lu",
        "//field:prime_field",
        "//lifting:few_entries",
        "//lifting:lifting_task",
        "//lifting/numeric:refinement",
        "//lifting/padic",
        "//lifting/padic:companion_lifting",
        "//runtime:random",
        "//runtime:status_macros",
        "//runtime:team",
        "//runtime:thread_pool",
        "//solver:options",
        "//third_party/absl:statusor",
        "//third_party/absl:strings",
    ],
)

lacuna_library(
    name = "job",
    visibility = PROJECT,
    deps = [
        ":cost_model",
        ":regular",
        "//blackbox:rational_matrix",
        "//blackbox/stored:reduce",
        "//elimination/echelon:minor",
        "//elimination/echelon:ordered_echelon",
        "//elimination/echelon:sparse_echelon",
        "//field:prime_field",
        "//field/kernels:costs",
        "//runtime:memory_budget",
        "//runtime:random",
        "//runtime:thread_pool",
        "//solver:options",
        "//third_party/absl:statusor",
    ],
)

lacuna_library(
    name = "modular_solve",
    deps = [
        ":planner",
        "//blackbox:rational_matrix",
        "//blackbox/stored:fraction_vector",
        "//elimination/lu:field_lu",
        "//elimination/lu:modular_lu",
        "//krylov",
        "//krylov:stored_operator",
        "//runtime:status_macros",
        "//solver:options",
        "//third_party:gmp",
        "//third_party/absl:statusor",
        "//third_party/absl:strings",
    ],
)

lacuna_library(
    name = "planner",
    deps = [
        ":cost_model",
        "//elimination/lu:reduction",
        "//field:prime_field",
        "//field/kernels:costs",
        "//krylov/block:block_cost",
        "//lifting:lifting_task",
        "//lifting/numeric:numeric_system",
        "//lifting/padic:companions",
        "//runtime:memory_budget",
        "//solver:options",
    ],
)

lacuna_library(
    name = "regular",
    visibility = PROJECT,
    deps = [
        ":dispatcher",
        ":modular_solve",
        "//blackbox:rational_matrix",
        "//blackbox/stored:rearrange",
        "//blackbox/stored:scaling",
        "//elimination/fractions:block_substitution",
        "//elimination/fractions:small_solve",
        "//elimination/structure:block_form",
        "//lifting/proof:modular_check",
        "//runtime:status_macros",
        "//solver:checks",
        "//solver:options",
        "//third_party/absl:statusor",
        "//third_party/absl:strings",
    ],
)

lacuna_library(
    name = "set_up",
    deps = [
        ":planner",
        "//blackbox/stored:row_residues",
        "//elimination/lu:modular_lu",
        "//elimination/lu:partial_lu",
        "//field:prime_field",
        "//field:vectors",
        "//krylov/block:block_solver",
        "//krylov/scalar:wiedemann_solver",
        "//lifting:lifting_task",
        "//runtime:thread_pool",
        "//runtime:watch",
        "//runtime/checkpoint:fingerprint",
        "//runtime/checkpoint:journal",
        "//runtime/checkpoint:journal_stash",
    ],
)

lacuna_library(
    name = "team_solve",
    visibility = PROJECT,
    deps = [
        ":cost_model",
        ":regular",
        ":set_up",
        "//blackbox:rational_matrix",
        "//blackbox/stored:rearrange",
        "//elimination/structure:block_form",
        "//lifting/padic:companion_lifting",
        "//lifting/padic:team_lifting",
        "//runtime:status_macros",
        "//solver:options",
        "//third_party/absl:statusor",
    ],
)
