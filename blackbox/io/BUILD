load("//bazel:rules.bzl", "PROJECT", "PUBLIC", "lacuna_library", "lacuna_test")

lacuna_library(
    name = "line_reader",
    deps = [
        "//third_party/absl:statusor",
        "//third_party/absl:strings",
    ],
)

lacuna_library(
    name = "matrix_market",
    visibility = PROJECT,
    deps = [
        ":line_reader",
        ":number",
        "//blackbox:rational_matrix",
        "//field:status_macros",
        "//third_party/absl:statusor",
        "//third_party/absl:strings",
    ],
)

lacuna_library(
    name = "number",
    visibility = PROJECT,
    deps = [
        ":line_reader",
        "//blackbox:rational_matrix",
        "//field:status_macros",
        "//third_party:gmp",
        "//third_party/absl:status",
        "//third_party/absl:strings",
    ],
)

lacuna_library(
    name = "plain",
    visibility = PROJECT,
    deps = [
        ":line_reader",
        "//third_party/absl:status",
        "//third_party/absl:strings",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "read",
    visibility = PUBLIC,
    deps = [
        ":line_reader",
        ":matrix_market",
        ":number",
        ":plain",
        ":sms",
        ":whole_file",
        "//blackbox:rational_matrix",
        "//field:status_macros",
        "//third_party/absl:statusor",
        "//third_party/absl:strings",
    ],
)

lacuna_library(
    name = "sms",
    visibility = PROJECT,
    deps = [
        ":line_reader",
        ":number",
        "//blackbox:rational_matrix",
        "//field:status_macros",
        "//third_party/absl:statusor",
    ],
)

lacuna_library(
    name = "whole_file",
    visibility = PROJECT,
    deps = [
        "//third_party/absl:statusor",
        "//third_party/absl:strings",
    ],
)

lacuna_library(
    name = "write",
    visibility = PUBLIC,
    deps = [
        "//blackbox:rational_matrix",
        "//third_party/absl:strings",
    ],
)

lacuna_test(
    name = "read_test",
    deps = [
        ":read",
        ":write",
        "//blackbox:test_matrices",
    ],
)
