load("@rules_cc//cc:defs.bzl", "cc_library")
load("//bazel:rules.bzl", "PUBLIC", "lacuna_library", "lacuna_test")

lacuna_library(
    name = "factor",
    visibility = PUBLIC,
    deps = [
        "//blackbox:inner_solver",
        "//blackbox:rational_matrix",
        "//blackbox/stored:reduce",
        "//blackbox/stored:residue_matrix",
        "//elimination/lu:modular_lu",
        "//elimination/structure:block_form",
        "//field:prime_field",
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
        "//elimination/fractions:substitution",
        "//elimination/lu:modular_lu",
        "//elimination/structure:block_form",
        "//elimination/structure:tearing",
    ],
)

# All of its public targets.
cc_library(
    name = "elimination",
    visibility = PUBLIC,
    deps = [":factor"],
)
