load("@rules_cc//cc:defs.bzl", "cc_library")
load("//bazel:rules.bzl", "PROJECT", "PUBLIC", "lacuna_library", "lacuna_test")
load("//compat:moved.bzl", "moved_targets")

lacuna_library(
    name = "black_box",
    srcs = [],
    visibility = PUBLIC,
    deps = [
        "//field",
        "//field:vectors",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "compose",
    srcs = [],
    visibility = PUBLIC,
    deps = [
        ":operator",
        "//third_party/absl:statusor",
    ],
)

lacuna_library(
    name = "function_matrix",
    visibility = PROJECT,
    deps = ["//field:rational_function"],
)

lacuna_library(
    name = "inner_solver",
    srcs = [],
    visibility = PUBLIC,
    deps = [
        "//field:matrix",
        "//field:prime_field",
        "//runtime:thread_pool",
    ],
)

lacuna_library(
    name = "lane_operator",
    srcs = [],
    visibility = PROJECT,
    deps = ["//blackbox/stored:row_program"],
)

lacuna_library(
    name = "matrix_operator",
    visibility = PUBLIC,
    deps = [
        ":black_box",
        ":rational_matrix",
        "//blackbox/stored:numerators",
        "//blackbox/stored:reduce",
        "//blackbox/stored:row_program",
        "//blackbox/stored:row_residues",
        "//field:prime_field",
        "//runtime:thread_pool",
        "//third_party/absl:statusor",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "operator",
    srcs = [],
    visibility = PUBLIC,
    deps = [
        ":black_box",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "parametric_matrix",
    visibility = PUBLIC,
    deps = [
        ":rational_matrix",
        "//blackbox/stored:expression",
        "//blackbox/stored:expression_table",
        "//blackbox/stored:expression_values",
        "//runtime:status_macros",
        "//third_party:gmp",
        "//third_party/absl:statusor",
        "//third_party/absl:strings",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "preconditioners",
    srcs = [],
    visibility = PUBLIC,
    deps = [
        ":compose",
        ":sparse",
    ],
)

lacuna_library(
    name = "rational_matrix",
    visibility = PUBLIC,
    deps = [
        "//blackbox/stored:matrix_storage",
        "//field:prime_field",
        "//runtime:buffer",
        "//third_party:gmp",
        "//third_party/absl:status",
        "//third_party/absl:statusor",
        "//third_party/absl:strings",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "solution",
    visibility = PUBLIC,
    deps = [
        "//blackbox/stored:solution_storage",
        "//field:prime_field",
        "//third_party:gmp",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "sparse",
    srcs = [],
    visibility = PUBLIC,
    deps = [
        ":operator",
        "//third_party/absl:statusor",
    ],
)

lacuna_library(
    name = "test_matrices",
    testonly = True,
    visibility = PROJECT,
    deps = [
        ":rational_matrix",
        "//third_party:gmp",
    ],
)

lacuna_test(
    name = "rational_matrix_test",
    deps = [
        ":matrix_operator",
        ":test_matrices",
    ],
)

# All of its public targets, for //blackbox.
cc_library(
    name = "operators_and_matrices",
    deps = [
        ":black_box",
        ":compose",
        ":inner_solver",
        ":matrix_operator",
        ":operator",
        ":preconditioners",
        ":rational_matrix",
        ":solution",
        ":sparse",
    ],
)

moved_targets()
