load("//bazel:rules.bzl", "PROJECT", "lacuna_library")

lacuna_library(
    name = "commas",
    visibility = PROJECT,
    deps = [
        ":has",
        ":number",
        "//io/formats:input",
        "//third_party/absl:status",
        "//third_party/absl:strings",
    ],
)

lacuna_library(
    name = "comments",
    visibility = PROJECT,
    deps = [
        ":line_reader",
        ":number",
        "//io:read_options",
        "//third_party/absl:status",
        "//third_party/absl:strings",
    ],
)

lacuna_library(
    name = "decode",
    visibility = PROJECT,
    deps = [
        ":gzip",
        "//runtime:status_macros",
        "//third_party/absl:statusor",
        "//third_party/absl:strings",
    ],
)

lacuna_library(
    name = "expression_words",
    visibility = PROJECT,
    deps = [
        ":has",
        "//blackbox/stored:expression",
        "//third_party/absl:strings",
    ],
)

lacuna_library(
    name = "fortran_fields",
    visibility = PROJECT,
    deps = [
        ":number",
        "//io/formats:input",
        "//runtime:status_macros",
        "//third_party/absl:statusor",
        "//third_party/absl:strings",
    ],
)

lacuna_library(
    name = "gzip",
    deps = [
        "//io/formats:read_limits",
        "//runtime:status_macros",
        "//third_party:zlib",
        "//third_party/absl:statusor",
        "//third_party/absl:strings",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "has",
    srcs = [],
    visibility = PROJECT,
)

lacuna_library(
    name = "line_reader",
    visibility = PROJECT,
    deps = [
        ":expression_words",
        ":number",
        "//third_party/absl:status",
        "//third_party/absl:statusor",
        "//third_party/absl:strings",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "number",
    visibility = PROJECT,
    deps = [
        ":expression_words",
        ":symbolic_entries",
        "//blackbox:rational_matrix",
        "//blackbox/stored:expression",
        "//io/formats:read_limits",
        "//runtime:status_macros",
        "//third_party:gmp",
        "//third_party/absl:statusor",
        "//third_party/absl:strings",
    ],
)

lacuna_library(
    name = "symbolic_entries",
    visibility = PROJECT,
    deps = [
        "//blackbox:rational_matrix",
        "//blackbox/stored:expression_table",
        "//runtime:status_macros",
        "//third_party/absl:statusor",
    ],
)

lacuna_library(
    name = "tabs",
    visibility = PROJECT,
    deps = [
        "//io/formats:input",
        "//io/formats:table",
        "//third_party/absl:status",
    ],
)

lacuna_library(
    name = "unknown_names",
    visibility = PROJECT,
    deps = [
        ":number",
        "//third_party/absl:strings",
    ],
)

lacuna_library(
    name = "whole_file",
    visibility = PROJECT,
    deps = [
        "//blackbox:rational_matrix",
        "//runtime:buffer",
        "//third_party/absl:statusor",
        "//third_party/absl:strings",
    ],
)
