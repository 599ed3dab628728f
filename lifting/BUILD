load("@rules_cc//cc:defs.bzl", "cc_library")
load("//bazel:rules.bzl", "PROJECT", "PUBLIC", "lacuna_library", "lacuna_test")
load("//compat:moved.bzl", "moved_targets")

lacuna_library(
    name = "bounds",
    visibility = PROJECT,
    deps = [
        "//elimination/fractions:rational_solve",
        "//third_party:gmp",
        "//third_party:threads",
    ],
)

lacuna_library(
    name = "digit_table",
    visibility = PROJECT,
    deps = [
        "//field:matrix",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "dixon",
    visibility = PUBLIC,
    deps = [
        ":integer_system",
        "//blackbox:inner_solver",
        "//blackbox:rational_matrix",
        "//blackbox:solution",
        "//blackbox/stored:solution_storage",
        "//lifting/padic",
        "//lifting/padic:operator_lifting",
        "//runtime:progress",
        "//runtime:thread_pool",
        "//third_party:gmp",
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
        "//third_party:gmp",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "integer_system",
    deps = [
        ":lifting_task",
        "//blackbox:rational_matrix",
        "//blackbox:solution",
        "//blackbox/stored:numerators",
        "//blackbox/stored:solution_storage",
        "//lifting/proof:modular_check",
        "//runtime:call",
        "//runtime:failure",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "lifting_task",
    srcs = [],
    visibility = PROJECT,
    deps = [
        ":bounds",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "many_primes",
    visibility = PROJECT,
    deps = [
        "//field:random_primes",
        "//runtime/checkpoint",
        "//runtime/checkpoint:fingerprint",
    ],
)

lacuna_library(
    name = "refinement",
    visibility = PUBLIC,
    deps = [
        ":integer_system",
        "//blackbox:rational_matrix",
        "//blackbox:solution",
        "//lifting/numeric:numeric_lifting",
        "//runtime:failure",
        "//runtime:progress",
        "//runtime:thread_pool",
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
        ":dixon",
        "//blackbox:test_matrices",
        "//blackbox/stored:lowest_terms",
        "//blackbox/stored:numerators",
        "//blackbox/stored:solution_storage",
        "//elimination/fractions:bareiss",
        "//elimination/lu:modular_lu",
        "//krylov:block_projection",
        "//lifting/padic:packed_integers",
        "//lifting/proof",
        "//lifting/proof:completion",
        "//lifting/proof:modular_check",
        "//lifting/proof:numerators",
    ],
)

# All of its public targets.
cc_library(
    name = "lifting",
    visibility = PUBLIC,
    deps = [
        ":dixon",
        ":refinement",
        ":solution",
    ],
)

moved_targets()
