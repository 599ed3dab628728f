load("//bazel:rules.bzl", "PROJECT", "PUBLIC", "lacuna_library", "lacuna_test")

lacuna_library(
    name = "checkpointed",
    visibility = PROJECT,
    deps = [
        ":options",
        "//planner:dispatcher",
        "//runtime:seed",
        "//runtime:status_macros",
        "//runtime:watch",
        "//runtime/checkpoint:journal",
        "//third_party/absl:statusor",
        "//third_party/absl:strings",
    ],
)

lacuna_library(
    name = "checks",
    visibility = PROJECT,
    deps = [
        ":options",
        "//blackbox:rational_matrix",
        "//blackbox/stored:reduce",
        "//runtime:status_macros",
        "//third_party/absl:status",
        "//third_party/absl:strings",
    ],
)

lacuna_library(
    name = "factored_matrix",
    visibility = PUBLIC,
    deps = [
        ":checks",
        "//blackbox:rational_matrix",
        "//blackbox:solution",
        "//blackbox/stored:rearrange",
        "//elimination/lu:updated_lu",
        "//field:vectors",
        "//lifting/padic",
        "//lifting/proof:modular_check",
        "//planner:cost_model",
        "//planner:regular",
        "//runtime:progress",
        "//runtime:seed",
        "//runtime:status_macros",
        "//runtime:watch",
        "//third_party/absl:statusor",
        "//third_party/absl:strings",
    ],
)

lacuna_library(
    name = "general",
    visibility = PROJECT,
    deps = [
        "//blackbox:rational_matrix",
        "//blackbox/stored:rearrange",
        "//lifting/proof:equations",
        "//planner:job",
        "//runtime:status_macros",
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
        "//blackbox:rational_matrix",
        "//blackbox/stored:rearrange",
        "//blackbox/stored:reduce",
        "//krylov",
        "//krylov:options",
        "//krylov:stored_operator",
        "//planner:job",
        "//runtime:status_macros",
        "//third_party/absl:statusor",
    ],
)

lacuna_library(
    name = "options",
    visibility = PUBLIC,
    deps = [
        "//runtime:progress",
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
        ":general",
        ":general_krylov",
        ":options",
        "//blackbox:rational_matrix",
        "//blackbox:solution",
        "//blackbox/stored:rearrange",
        "//planner:dispatcher",
        "//planner:job",
        "//planner:regular",
        "//planner:team_solve",
        "//runtime:status_macros",
        "//third_party/absl:statusor",
    ],
)

lacuna_library(
    name = "solver",
    visibility = PUBLIC,
    deps = [
        ":options",
        ":pipeline",
        "//blackbox:rational_matrix",
        "//blackbox:solution",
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
        ":pipeline",
        ":solver",
        "//blackbox:test_matrices",
    ],
)

lacuna_test(
    name = "solver_test",
    threaded = True,
    deps = [
        ":pipeline",
        ":solver",
        "//blackbox:test_matrices",
        "//io:read",
        "//third_party:threads",
    ],
)
