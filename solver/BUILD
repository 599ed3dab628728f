load("//bazel:rules.bzl", "PROJECT", "PUBLIC", "lacuna_library", "lacuna_test")

lacuna_library(
    name = "checks",
    visibility = PROJECT,
    deps = [
        ":options",
        "//blackbox:rational_matrix",
        "//blackbox/stored:numerators",
        "//blackbox/stored:reduce",
        "//field/packed:best_field",
        "//planner/methods:all",
        "//runtime:failure",
        "//third_party:gmp",
        "//third_party/absl:status",
        "//third_party/absl:strings",
    ],
)

lacuna_library(
    name = "composite",
    deps = [
        ":checks",
        ":solved",
        "//blackbox:rational_matrix",
        "//elimination/integer:ring_echelon",
        "//field/packed:best_field",
        "//planner:minors",
        "//planner:modular_solve",
        "//runtime:context",
    ],
)

lacuna_library(
    name = "deal_rows",
    visibility = PROJECT,
    deps = [
        "//blackbox:solution",
        "//blackbox/stored:solution_storage",
        "//runtime:team",
        "//runtime:team_messages",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "factored_matrix",
    visibility = PUBLIC,
    deps = [
        ":checks",
        ":solve_call",
        "//blackbox:rational_matrix",
        "//blackbox:solution",
        "//blackbox/stored:numerators",
        "//elimination/lu:updated_lu",
        "//lifting/padic",
        "//planner:block_solver",
        "//planner:regular",
        "//runtime:call",
        "//runtime:progress",
        "//runtime:status_macros",
        "//runtime:thread_pool",
        "//third_party/absl:status",
        "//third_party/absl:statusor",
    ],
)

lacuna_library(
    name = "forecast",
    visibility = PUBLIC,
    deps = [
        ":checks",
        ":options",
        ":solver",
        "//blackbox:rational_matrix",
        "//blackbox/stored:numerators",
        "//blackbox/stored:rearrange",
        "//elimination/fractions:small_solve",
        "//planner:block_solver",
        "//planner:cost_model",
        "//planner:regular",
        "//runtime:call",
        "//runtime:method",
        "//third_party/absl:statusor",
    ],
)

lacuna_library(
    name = "general",
    visibility = PROJECT,
    deps = [
        ":general_krylov",
        ":solved",
        "//blackbox:rational_matrix",
        "//blackbox/stored:numerators",
        "//blackbox/stored:rearrange",
        "//lifting/proof:equations",
        "//planner:minors",
        "//planner:modular_solve",
        "//planner:regular",
        "//runtime:context",
        "//third_party:gmp",
    ],
)

lacuna_library(
    name = "general_krylov",
    deps = [
        ":solved",
        "//blackbox:rational_matrix",
        "//blackbox/stored:numerators",
        "//blackbox/stored:rearrange",
        "//blackbox/stored:reduce",
        "//field/packed:best_field",
        "//krylov:stored_operator",
        "//planner:modular_solve",
        "//runtime:context",
    ],
)

lacuna_library(
    name = "inverse",
    visibility = PUBLIC,
    deps = [
        ":options",
        ":solver",
        "//blackbox:rational_matrix",
        "//blackbox:solution",
        "//blackbox/stored:rearrange",
        "//blackbox/stored:solution_storage",
        "//third_party/absl:statusor",
        "//third_party/absl:strings",
    ],
)

lacuna_library(
    name = "lone_checkpoint",
    srcs = [],
    visibility = PROJECT,
    deps = [
        "//runtime:team_messages",
    ],
)

lacuna_library(
    name = "options",
    srcs = [],
    visibility = PUBLIC,
    deps = [
        "//runtime:call_options",
        "//runtime:method",
        "//runtime:progress",
        "//runtime:stats",
        "//runtime:team",
        "//runtime:thread_pool",
        "//third_party:gmp",
        "//third_party/absl:statusor",
    ],
)

lacuna_library(
    name = "rational_route",
    deps = [
        ":general",
        "//blackbox:rational_matrix",
        "//blackbox/stored:fraction_vector",
        "//blackbox/stored:numerators",
        "//field/packed:best_field",
        "//lifting:bounds",
        "//planner:modular_solve",
        "//planner:regular",
        "//planner/modular:rational_cost",
        "//runtime:context",
    ],
)

lacuna_library(
    name = "solve_call",
    visibility = PROJECT,
    deps = [
        ":checks",
        ":composite",
        ":deal_rows",
        ":general",
        ":lone_checkpoint",
        ":options",
        ":rational_route",
        ":transposed_solve",
        "//blackbox:rational_matrix",
        "//blackbox:solution",
        "//blackbox/stored:matrix_fingerprint",
        "//blackbox/stored:numerators",
        "//blackbox/stored:rearrange",
        "//blackbox/stored:solution_storage",
        "//field/packed:best_field",
        "//lifting/proof:modular_check",
        "//planner:regular",
        "//runtime:call",
        "//runtime:context",
        "//runtime/checkpoint:saved_choice",
        "//third_party/absl:statusor",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "solved",
    srcs = [],
    visibility = PROJECT,
    deps = [
        "//blackbox/stored:fraction_vector",
        "//runtime:failure",
        "//third_party/absl:status",
        "//third_party/absl:strings",
    ],
)

lacuna_library(
    name = "solver",
    visibility = PUBLIC,
    deps = [
        ":options",
        ":solve_call",
        "//blackbox:rational_matrix",
        "//blackbox:solution",
        "//third_party/absl:statusor",
    ],
)

lacuna_library(
    name = "transposed_solve",
    deps = [
        "//blackbox:rational_matrix",
        "//blackbox:solution",
        "//blackbox/stored:numerators",
        "//blackbox/stored:rearrange",
        "//blackbox/stored:scaling",
        "//blackbox/stored:solution_storage",
        "//elimination/fractions:substitution",
        "//lifting/proof:modular_check",
        "//planner:regular",
        "//runtime:context",
        "//runtime:outcome",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "verify",
    visibility = PUBLIC,
    deps = [
        ":checks",
        "//blackbox:rational_matrix",
        "//blackbox:solution",
        "//blackbox/stored:rearrange",
        "//blackbox/stored:reduce",
        "//blackbox/stored:solution_storage",
        "//lifting/proof:equations",
        "//runtime:call",
        "//runtime:progress",
        "//runtime:thread_pool",
        "//third_party:gmp",
        "//third_party/absl:statusor",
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

lacuna_test(
    name = "general_test",
    threaded = True,
    deps = [
        ":solve_call",
        ":solver",
        "//blackbox:test_matrices",
        "//third_party/absl:status",
    ],
)

lacuna_test(
    name = "solver_test",
    threaded = True,
    deps = [
        ":solve_call",
        ":solver",
        "//blackbox:test_matrices",
        "//io:read",
        "//third_party/absl:status",
    ],
)

lacuna_test(
    name = "team_test",
    threaded = True,
    deps = [
        ":solve_call",
        ":solver",
        "//blackbox:test_matrices",
        "//runtime:test_team",
    ],
)

lacuna_test(
    name = "transposed_solve_test",
    threaded = True,
    deps = [
        ":solve_call",
        ":solver",
        ":transposed_solve",
        "//blackbox:test_matrices",
    ],
)

lacuna_test(
    name = "threads_test",
    threaded = True,
    deps = [
        ":solve_call",
        ":solver",
        ":verify",
        "//blackbox:test_matrices",
        "//runtime:call",
        "//runtime:thread_pool",
    ],
)
