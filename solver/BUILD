load("//bazel:rules.bzl", "PROJECT", "PUBLIC", "lacuna_library", "lacuna_test")

lacuna_library(
    name = "checks",
    visibility = PROJECT,
    deps = [
        ":options",
        "//blackbox:rational_matrix",
        "//blackbox:reduce",
        "//field:status_macros",
        "//third_party/absl:status",
        "//third_party/absl:strings",
    ],
)

lacuna_library(
    name = "cost_model",
    visibility = PROJECT,
    deps = [
        "//elimination:reduction",
        "//field:costs",
        "//field:dense_lu",
        "//krylov:block_cost",
        "//lifting:companions",
        "//lifting:few_entries",
        "//lifting:lifting_task",
        "//lifting:matrix_fraction",
        "//lifting:numerators",
        "//lifting:residual",
    ],
)

lacuna_library(
    name = "dispatcher",
    visibility = PROJECT,
    deps = [
        ":cost_model",
        ":options",
        ":planner",
        ":set_up",
        "//elimination:block_substitution",
        "//elimination:modular_lu",
        "//elimination:substitution",
        "//field:prime_field",
        "//field:random",
        "//field:status_macros",
        "//field:team",
        "//field:thread_pool",
        "//lifting:companion_lifting",
        "//lifting:few_entries",
        "//lifting:lifting_task",
        "//lifting:padic",
        "//lifting/numeric:refinement",
        "//third_party/absl:statusor",
        "//third_party/absl:strings",
    ],
)

lacuna_library(
    name = "memory_budget",
    visibility = PROJECT,
    deps = ["//field:machine_limits"],
)

lacuna_library(
    name = "modular_solve",
    deps = [
        ":options",
        ":planner",
        "//blackbox:rational_matrix",
        "//elimination:field_lu",
        "//elimination:fraction_vector",
        "//elimination:modular_lu",
        "//field:status_macros",
        "//krylov",
        "//krylov:stored_operator",
        "//third_party:gmp",
        "//third_party/absl:statusor",
        "//third_party/absl:strings",
    ],
)

lacuna_library(
    name = "options",
    visibility = PUBLIC,
    deps = [
        "//field:progress",
        "//third_party:gmp",
        "//third_party/absl:statusor",
        "//third_party/absl:strings",
    ],
)

lacuna_library(
    name = "pipeline",
    visibility = PROJECT,
    deps = [
        ":checkpointed",
        ":checks",
        ":dispatcher",
        ":general",
        ":general_krylov",
        ":job",
        ":options",
        ":regular",
        ":team_solve",
        "//blackbox:rational_matrix",
        "//blackbox:rearrange",
        "//field:status_macros",
        "//lifting:solution",
        "//third_party/absl:statusor",
    ],
)

lacuna_library(
    name = "planner",
    deps = [
        ":cost_model",
        ":memory_budget",
        ":options",
        "//elimination:reduction",
        "//field:costs",
        "//field:prime_field",
        "//krylov:block_cost",
        "//lifting:companions",
        "//lifting:lifting_task",
        "//lifting/numeric:numeric_system",
    ],
)

lacuna_library(
    name = "solver",
    visibility = PUBLIC,
    deps = [
        ":options",
        ":pipeline",
        "//blackbox:rational_matrix",
        "//lifting:solution",
        "//third_party/absl:statusor",
    ],
)

lacuna_test(
    name = "solver_test",
    threaded = True,
    deps = [
        ":pipeline",
        ":solver",
        "//blackbox:test_matrices",
        "//blackbox/io:read",
        "//third_party:threads",
    ],
)

lacuna_library(
    name = "equations",
    visibility = PROJECT,
    deps = [
        "//blackbox:rational_matrix",
        "//elimination:fraction_vector",
        "//elimination:scaling",
        "//elimination:substitution",
        "//field:watch",
        "//third_party:gmp",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "general",
    visibility = PROJECT,
    deps = [
        ":equations",
        ":job",
        "//blackbox:rational_matrix",
        "//blackbox:rearrange",
        "//field:status_macros",
        "//third_party:gmp",
        "//third_party/absl:statusor",
        "//third_party/absl:strings",
    ],
)

lacuna_library(
    name = "general_krylov",
    visibility = PROJECT,
    deps = [
        ":general",
        ":job",
        "//blackbox:rational_matrix",
        "//blackbox:rearrange",
        "//blackbox:reduce",
        "//field:status_macros",
        "//krylov",
        "//krylov:options",
        "//krylov:stored_operator",
        "//third_party/absl:statusor",
    ],
)

lacuna_library(
    name = "job",
    visibility = PROJECT,
    deps = [
        ":cost_model",
        ":memory_budget",
        ":options",
        ":regular",
        "//blackbox:rational_matrix",
        "//blackbox:reduce",
        "//elimination:minor",
        "//elimination:ordered_echelon",
        "//elimination:sparse_echelon",
        "//field:costs",
        "//field:prime_field",
        "//field:random",
        "//field:thread_pool",
        "//third_party/absl:statusor",
    ],
)

lacuna_library(
    name = "regular",
    visibility = PROJECT,
    deps = [
        ":checks",
        ":dispatcher",
        ":modular_solve",
        ":options",
        "//blackbox:rational_matrix",
        "//blackbox:rearrange",
        "//elimination:block_form",
        "//elimination:block_substitution",
        "//elimination:scaling",
        "//elimination:small_solve",
        "//field:status_macros",
        "//lifting:modular_check",
        "//third_party/absl:statusor",
        "//third_party/absl:strings",
    ],
)

lacuna_library(
    name = "checkpointed",
    visibility = PROJECT,
    deps = [
        ":dispatcher",
        ":options",
        "//field:seed",
        "//field:status_macros",
        "//field:watch",
        "//lifting/checkpoint:journal",
        "//third_party/absl:statusor",
        "//third_party/absl:strings",
    ],
)

lacuna_library(
    name = "set_up",
    deps = [
        ":planner",
        "//blackbox:row_residues",
        "//elimination:modular_lu",
        "//elimination:partial_lu",
        "//field:prime_field",
        "//field:thread_pool",
        "//field:vectors",
        "//field:watch",
        "//krylov:block_solver",
        "//krylov:wiedemann_solver",
        "//lifting:lifting_task",
        "//lifting/checkpoint:fingerprint",
        "//lifting/checkpoint:journal",
        "//lifting/checkpoint:journal_stash",
    ],
)

lacuna_library(
    name = "team_solve",
    visibility = PROJECT,
    deps = [
        ":cost_model",
        ":options",
        ":regular",
        ":set_up",
        "//blackbox:rational_matrix",
        "//blackbox:rearrange",
        "//elimination:block_form",
        "//field:status_macros",
        "//lifting:companion_lifting",
        "//lifting:team_lifting",
        "//third_party/absl:statusor",
    ],
)

lacuna_test(
    name = "general_test",
    threaded = True,
    deps = [
        ":pipeline",
        ":solver",
        "//blackbox:test_matrices",
    ],
)

lacuna_library(
    name = "factored_matrix",
    visibility = PUBLIC,
    deps = [
        ":checks",
        ":cost_model",
        ":regular",
        ":updated_lu",
        "//blackbox:rational_matrix",
        "//blackbox:rearrange",
        "//field:progress",
        "//field:seed",
        "//field:status_macros",
        "//field:vectors",
        "//field:watch",
        "//lifting:modular_check",
        "//lifting:padic",
        "//lifting:solution",
        "//third_party/absl:statusor",
        "//third_party/absl:strings",
    ],
)

lacuna_test(
    name = "factored_matrix_test",
    threaded = True,
    deps = [
        ":factored_matrix",
        "//blackbox:test_matrices",
    ],
)

lacuna_library(
    name = "updated_lu",
    deps = [
        "//blackbox:inner_solver",
        "//blackbox:rational_matrix",
        "//blackbox:rearrange",
        "//blackbox:reduce",
        "//elimination:factor",
        "//field:prime_field",
        "//field:status_macros",
        "//field:thread_pool",
        "//field:vectors",
        "//third_party/absl:statusor",
    ],
)
