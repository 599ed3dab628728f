load("@rules_cc//cc:defs.bzl", "cc_library")
load("//bazel:rules.bzl", "PROJECT", "PUBLIC", "lacuna_library", "lacuna_test")
load("//compat:moved.bzl", "moved_targets")

lacuna_library(
    name = "bounds",
    visibility = PROJECT,
    deps = [
        "//blackbox/stored:integer_matrix",
        "//elimination/fractions:rational_solve",
        "//runtime:memory_budget",
        "//runtime:team",
        "//runtime:team_messages",
        "//runtime:thread_pool",
        "//third_party:gmp",
        "//third_party:threads",
    ],
)

lacuna_library(
    name = "digit_table",
    visibility = PROJECT,
    deps = [
        "//field:matrix",
        "//runtime:buffer",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "dixon",
    visibility = PUBLIC,
    deps = [
        ":integer_system",
        ":lifting_task",
        "//blackbox:inner_solver",
        "//blackbox:rational_matrix",
        "//blackbox:solution",
        "//blackbox/stored:solution_storage",
        "//lifting/padic",
        "//lifting/padic:operator_lifting",
        "//runtime:call",
        "//runtime:context",
        "//runtime:progress",
        "//runtime:thread_pool",
        "//third_party:gmp",
        "//third_party/absl:status",
        "//third_party/absl:statusor",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "driver",
    visibility = PROJECT,
    deps = [
        "//blackbox/stored:fraction_vector",
        "//runtime:context",
        "//runtime:outcome",
        "//runtime:progress_meter",
        "//third_party:gmp",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "few_entries",
    visibility = PROJECT,
    deps = [
        ":lifting_task",
        ":wide_integers",
        "//blackbox/stored:integer_matrix",
        "//elimination/fractions:rational_solve",
        "//third_party:gmp",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "integer_system",
    deps = [
        ":bounds",
        ":lifting_task",
        "//blackbox:rational_matrix",
        "//blackbox:solution",
        "//blackbox/stored:fraction_vector",
        "//blackbox/stored:integer_matrix",
        "//blackbox/stored:numerators",
        "//blackbox/stored:solution_storage",
        "//elimination/fractions:rational_solve",
        "//elimination/structure:tearing",
        "//lifting/proof:modular_check",
        "//runtime:call",
        "//runtime:context",
        "//runtime:failure",
        "//runtime:thread_pool",
        "//third_party:gmp",
        "//third_party/absl:status",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "lifting_task",
    srcs = [],
    visibility = PROJECT,
    deps = [
        ":bounds",
        "//blackbox/stored:integer_array",
        "//blackbox/stored:integer_matrix",
        "//elimination/fractions:rational_solve",
        "//elimination/structure:tearing",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "many_primes",
    visibility = PROJECT,
    deps = [
        "//field:prime_field",
        "//field:random_primes",
        "//runtime:context",
        "//runtime:memory_budget",
        "//runtime:progress_meter",
        "//runtime:team",
        "//runtime:team_messages",
        "//runtime/checkpoint",
        "//runtime/checkpoint:fingerprint",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "refinement",
    visibility = PUBLIC,
    deps = [
        ":integer_system",
        ":lifting_task",
        "//blackbox:rational_matrix",
        "//blackbox:solution",
        "//blackbox/stored:fraction_vector",
        "//lifting/numeric:numeric_lifting",
        "//lifting/numeric:numeric_system",
        "//runtime:call",
        "//runtime:context",
        "//runtime:failure",
        "//runtime:outcome",
        "//runtime:progress",
        "//runtime:thread_pool",
        "//third_party/absl:status",
        "//third_party/absl:statusor",
    ],
)

lacuna_library(
    name = "wide_integers",
    srcs = [],
    visibility = PROJECT,
    deps = ["//third_party:gmp"],
)

lacuna_test(
    name = "dixon_test",
    threaded = True,
    deps = [
        ":bounds",
        ":digit_table",
        ":dixon",
        "//blackbox:inner_solver",
        "//blackbox:rational_matrix",
        "//blackbox:solution",
        "//blackbox:test_matrices",
        "//blackbox/stored:fraction_vector",
        "//blackbox/stored:integer_array",
        "//blackbox/stored:integer_matrix",
        "//blackbox/stored:lowest_terms",
        "//blackbox/stored:numerators",
        "//blackbox/stored:solution_storage",
        "//elimination/fractions:bareiss",
        "//elimination/fractions:rational_solve",
        "//elimination/lu:modular_lu",
        "//elimination/structure:tearing",
        "//field:matrix",
        "//field:prime_field",
        "//krylov:block_projection",
        "//lifting/proof",
        "//lifting/proof:modular_check",
        "//lifting/proof:numerators",
        "//ratrecon:radix",
        "//runtime:context",
        "//runtime:random",
        "//runtime:thread_pool",
        "//third_party:gmp",
        "//third_party/absl:status",
        "//third_party/absl:types",
    ],
)

# All of its public targets.
cc_library(
    name = "lifting",
    visibility = PUBLIC,
    deps = [
        ":dixon",
        ":solution",
    ],
)

moved_targets()
