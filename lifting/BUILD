load("@rules_cc//cc:defs.bzl", "cc_library")
load("//bazel:rules.bzl", "PROJECT", "PUBLIC", "lacuna_library", "lacuna_test")
load("//compat:moved.bzl", "moved_targets")

lacuna_library(
    name = "bounds",
    visibility = PROJECT,
    deps = [
        "//blackbox/stored:integer_matrix",
        "//elimination/fractions:rational_solve",
        "//runtime:team",
        "//runtime:thread_pool",
        "//third_party:gmp",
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
        "//blackbox:inner_solver",
        "//blackbox:rational_matrix",
        "//blackbox:solution",
        "//lifting/padic",
        "//lifting/proof:modular_check",
        "//runtime:seed",
        "//runtime:status_macros",
        "//runtime:thread_pool",
        "//third_party/absl:statusor",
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
    name = "lifting_task",
    srcs = [],
    visibility = PROJECT,
    deps = [
        ":bounds",
        "//blackbox/stored:integer_matrix",
        "//elimination/fractions:rational_solve",
        "//elimination/structure:tearing",
        "//third_party/absl:status",
        "//third_party/absl:types",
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
        ":dixon",
        "//blackbox:test_matrices",
        "//blackbox/stored:lowest_terms",
        "//elimination/fractions:bareiss",
        "//elimination/lu:modular_lu",
        "//lifting/proof",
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
        ":solution",
    ],
)

moved_targets()
