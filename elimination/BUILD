load("@rules_cc//cc:defs.bzl", "cc_library")
load("//bazel:rules.bzl", "PUBLIC", "lacuna_library", "lacuna_test")

lacuna_library(
    name = "factor",
    visibility = PUBLIC,
    deps = [
        "//blackbox:inner_solver",
        "//blackbox:rational_matrix",
        "//blackbox/stored:numerators",
        "//blackbox/stored:reduce",
        "//elimination/lu:quick_lu",
        "//elimination/structure:block_form",
        "//field:prime_field",
        "//runtime:call",
        "//runtime:call_options",
        "//runtime:thread_pool",
        "//third_party/absl:statusor",
    ],
)

lacuna_test(
    name = "elimination_test",
    threaded = True,
    deps = [
        "//blackbox:matrix_operator",
        "//blackbox:test_matrices",
        "//blackbox/stored:numerators",
        "//elimination/fractions:substitution",
        "//elimination/lu:modular_lu",
        "//elimination/structure:block_form",
    ],
)

# All of its public targets.
cc_library(
    name = "elimination",
    visibility = PUBLIC,
    deps = [":factor"],
)
