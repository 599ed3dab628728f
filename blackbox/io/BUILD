load("//bazel:rules.bzl", "PROJECT", "PUBLIC", "lacuna_library", "lacuna_test")

lacuna_library(
    name = "bracket_lists",
    deps = [
        ":bracket_scanner",
        ":number",
        "//field:status_macros",
        "//third_party/absl:status",
        "//third_party/absl:strings",
    ],
)

lacuna_library(
    name = "bracket_scanner",
    deps = [
        ":line_reader",
        ":number",
        "//third_party/absl:status",
        "//third_party/absl:strings",
    ],
)

lacuna_library(
    name = "brackets",
    deps = [
        ":bracket_lists",
        ":bracket_scanner",
        ":input",
        ":number",
        ":read_limits",
        ":value_sink",
        "//field:status_macros",
        "//third_party/absl:statusor",
        "//third_party/absl:strings",
    ],
)

lacuna_library(
    name = "commas",
    deps = [
        ":input",
        ":number",
        "//third_party/absl:status",
        "//third_party/absl:strings",
    ],
)

lacuna_library(
    name = "coordinates",
    deps = [
        ":entry_list",
        ":input",
        ":number",
        "//field:status_macros",
        "//third_party/absl:status",
        "//third_party/absl:strings",
    ],
)

lacuna_library(
    name = "decode",
    visibility = PROJECT,
    deps = [
        ":gzip",
        "//field:status_macros",
        "//third_party/absl:statusor",
        "//third_party/absl:strings",
    ],
)

lacuna_library(
    name = "detect",
    visibility = PROJECT,
    deps = [
        ":commas",
        ":comments",
        ":decode",
        ":flint",
        ":input",
        ":number",
        ":preamble",
        ":read_options",
        ":tabs",
        ":triplets",
        "//field:status_macros",
        "//third_party/absl:statusor",
        "//third_party/absl:strings",
    ],
)

lacuna_library(
    name = "entry_list",
    deps = [
        ":input",
        ":number",
        "//blackbox:rational_matrix",
        "//field:status_macros",
        "//third_party/absl:statusor",
        "//third_party/absl:strings",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "formats",
    visibility = PROJECT,
    deps = [
        ":brackets",
        ":harwell_boeing",
        ":input",
        ":matrix_market",
        ":number",
        ":read_limits",
        ":sms",
        ":sparse_rows",
        ":table",
        ":triplets",
        ":value_sink",
        "//blackbox:rational_matrix",
        "//field:status_macros",
        "//third_party/absl:statusor",
        "//third_party/absl:strings",
    ],
)

lacuna_library(
    name = "fortran_fields",
    deps = [
        ":input",
        ":number",
        "//field:status_macros",
        "//third_party/absl:statusor",
        "//third_party/absl:strings",
    ],
)

lacuna_library(
    name = "gzip",
    deps = [
        ":read_limits",
        "//field:status_macros",
        "//third_party:zlib",
        "//third_party/absl:statusor",
        "//third_party/absl:strings",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "harwell_boeing",
    deps = [
        ":entry_list",
        ":fortran_fields",
        ":input",
        ":number",
        "//blackbox:rational_matrix",
        "//field:status_macros",
        "//third_party/absl:statusor",
        "//third_party/absl:strings",
    ],
)

lacuna_library(
    name = "input",
    deps = [
        ":line_reader",
        ":read_limits",
        ":read_options",
        "//blackbox:rational_matrix",
        "//field:status_macros",
        "//third_party/absl:statusor",
        "//third_party/absl:strings",
    ],
)

lacuna_library(
    name = "line_reader",
    visibility = PROJECT,
    deps = [
        ":number",
        "//third_party/absl:statusor",
        "//third_party/absl:strings",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "matrix_market",
    deps = [
        ":commas",
        ":coordinates",
        ":entry_list",
        ":input",
        ":number",
        "//blackbox:rational_matrix",
        "//field:buffer",
        "//field:status_macros",
        "//third_party/absl:statusor",
        "//third_party/absl:strings",
    ],
)

lacuna_library(
    name = "number",
    visibility = PROJECT,
    deps = [
        ":read_limits",
        "//blackbox:rational_matrix",
        "//field:status_macros",
        "//third_party:gmp",
        "//third_party/absl:statusor",
        "//third_party/absl:strings",
    ],
)

lacuna_library(
    name = "preamble",
    deps = [
        ":brackets",
        ":harwell_boeing",
        ":input",
        ":matrix_market",
        ":number",
        ":sms",
        ":sparse_rows",
        ":table",
        "//field:status_macros",
        "//third_party/absl:status",
        "//third_party/absl:strings",
    ],
)

lacuna_library(
    name = "read",
    visibility = PUBLIC,
    deps = [
        ":detect",
        ":formats",
        ":read_options",
        ":whole_file",
        "//blackbox:rational_matrix",
        "//field:status_macros",
        "//third_party/absl:statusor",
    ],
)

lacuna_library(
    name = "read_limits",
    srcs = [],
)

lacuna_library(
    name = "read_options",
    srcs = [],
    visibility = PUBLIC,
)

lacuna_library(
    name = "sms",
    deps = [
        ":coordinates",
        ":entry_list",
        ":input",
        ":number",
        "//blackbox:rational_matrix",
        "//field:status_macros",
        "//third_party/absl:statusor",
    ],
)

lacuna_library(
    name = "table",
    deps = [
        ":coordinates",
        ":flint",
        ":input",
        ":number",
        ":value_sink",
        "//field:status_macros",
        "//third_party/absl:statusor",
        "//third_party/absl:strings",
    ],
)

lacuna_library(
    name = "triplets",
    deps = [
        ":coordinates",
        ":entry_list",
        ":input",
        ":number",
        "//blackbox:rational_matrix",
        "//field:status_macros",
        "//third_party/absl:statusor",
        "//third_party/absl:strings",
    ],
)

lacuna_library(
    name = "value_sink",
    srcs = [],
    visibility = PROJECT,
    deps = [
        "//third_party/absl:status",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "whole_file",
    visibility = PROJECT,
    deps = [
        "//blackbox:rational_matrix",
        "//field:buffer",
        "//third_party/absl:statusor",
        "//third_party/absl:strings",
    ],
)

lacuna_library(
    name = "write",
    visibility = PUBLIC,
    deps = ["//blackbox:rational_matrix"],
)

lacuna_test(
    name = "formats_test",
    deps = [
        ":read",
        ":write",
        "//blackbox:test_matrices",
        "//third_party:zlib",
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

lacuna_library(
    name = "comments",
    visibility = PROJECT,
    deps = [
        ":line_reader",
        ":number",
        ":read_options",
        "//third_party/absl:status",
        "//third_party/absl:strings",
    ],
)

lacuna_library(
    name = "tabs",
    deps = [
        ":input",
        ":table",
        "//third_party/absl:status",
    ],
)

lacuna_library(
    name = "flint",
    deps = [
        ":input",
        ":number",
        "//third_party/absl:statusor",
        "//third_party/absl:strings",
    ],
)

lacuna_library(
    name = "sparse_rows",
    deps = [
        ":coordinates",
        ":entry_list",
        ":input",
        ":number",
        "//blackbox:rational_matrix",
        "//field:status_macros",
        "//third_party/absl:statusor",
        "//third_party/absl:strings",
    ],
)

lacuna_library(
    name = "sync_folder",
    visibility = PROJECT,
)
