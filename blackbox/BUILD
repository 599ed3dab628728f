load("@rules_cc//cc:defs.bzl", "cc_library")
load("//bazel:rules.bzl", "PROJECT", "PUBLIC", "lacuna_library", "lacuna_test")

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
    name = "inner_solver",
    srcs = [],
    visibility = PUBLIC,
    deps = [
        "//field:matrix",
        "//field:prime_field",
        "//field:thread_pool",
    ],
)

lacuna_library(
    name = "integer_array",
    visibility = PROJECT,
    deps = [
        "//field:prime_field",
        "//third_party:gmp",
    ],
)

lacuna_library(
    name = "integer_matrix",
    visibility = PROJECT,
    deps = [
        ":integer_array",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "lane_operator",
    srcs = [],
    visibility = PROJECT,
    deps = [":row_program"],
)

lacuna_library(
    name = "matrix_operator",
    visibility = PUBLIC,
    deps = [
        ":black_box",
        ":rational_matrix",
        ":reduce",
        ":row_program",
        ":row_residues",
        "//field:prime_field",
        "//field:thread_pool",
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
        ":integer_matrix",
        "//field:buffer",
        "//third_party:gmp",
        "//third_party/absl:statusor",
        "//third_party/absl:strings",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "reduce",
    visibility = PROJECT,
    deps = [
        ":rational_matrix",
        ":sparse",
        "//field:big_prime_field",
        "//field:prime_field",
        "//third_party:gmp",
        "//third_party/absl:statusor",
        "//third_party/absl:strings",
    ],
)

lacuna_library(
    name = "row_program",
    visibility = PROJECT,
    deps = [
        "//field:costs",
        "//field:kernels",
        "//field:montgomery",
        "//field:prime_field",
    ],
)

lacuna_library(
    name = "row_residues",
    visibility = PROJECT,
    deps = [
        ":integer_matrix",
        "//field:prime_field",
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
        "//field:random",
        "//third_party:gmp",
    ],
)

lacuna_test(
    name = "rational_matrix_test",
    deps = [
        ":matrix_operator",
        ":rational_matrix",
        ":test_matrices",
    ],
)

lacuna_library(
    name = "rearrange",
    visibility = PROJECT,
    deps = [
        ":integer_matrix",
        ":rational_matrix",
        "//third_party/absl:types",
    ],
)

# All of its public targets.
cc_library(
    name = "blackbox",
    visibility = PUBLIC,
    deps = [
        ":black_box",
        ":compose",
        ":inner_solver",
        ":matrix_operator",
        ":operator",
        ":preconditioners",
        ":rational_matrix",
        ":sparse",
        "//blackbox/io:read",
        "//blackbox/io:write",
    ],
)
