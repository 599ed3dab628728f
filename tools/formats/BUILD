load("//bazel:rules.bzl", "PROJECT", "lacuna_library", "lacuna_test")

lacuna_library(
    name = "choice",
    srcs = [],
    visibility = ["//tools:__pkg__"],
    deps = [
        "//third_party/absl:statusor",
        "//third_party/absl:strings",
        "//tools:arguments",
    ],
)

lacuna_library(
    name = "pattern_plot",
    visibility = ["//tools:__pkg__"],
    deps = [
        "//blackbox:rational_matrix",
        "//elimination:block_form",
        "//third_party/absl:strings",
    ],
)

lacuna_library(
    name = "read_flags",
    visibility = ["//tools:__pkg__"],
    deps = [
        ":choice",
        "//blackbox/io:read_options",
        "//field:status_macros",
        "//third_party/absl:statusor",
        "//tools:arguments",
    ],
)

lacuna_library(
    name = "solution_reader",
    visibility = ["//tools:__pkg__"],
    deps = [
        "//blackbox/io:detect",
        "//blackbox/io:formats",
        "//blackbox/io:number",
        "//blackbox/io:read",
        "//blackbox/io:read_options",
        "//blackbox/io:value_sink",
        "//blackbox/io:whole_file",
        "//elimination:fraction_vector",
        "//field:status_macros",
        "//third_party/absl:statusor",
        "//third_party/absl:strings",
    ],
)

lacuna_library(
    name = "write_flags",
    visibility = ["//tools:__pkg__"],
    deps = [
        ":choice",
        "//blackbox:rational_matrix",
        "//blackbox/io:write",
        "//third_party/absl:statusor",
        "//third_party/absl:strings",
        "//tools:arguments",
        "//tools:solution_text",
    ],
)

lacuna_test(
    name = "formats_test",
    threaded = True,
    deps = [
        ":pattern_plot",
        ":read_flags",
        ":solution_reader",
        ":write_flags",
        "//blackbox:test_matrices",
        "//blackbox/io:read",
        "//blackbox/io:write",
        "//tools:solution_text",
    ],
)

lacuna_library(
    name = "lists",
    visibility = PROJECT,
    deps = [
        "//blackbox/io:comments",
        "//blackbox/io:decode",
        "//blackbox/io:line_reader",
        "//blackbox/io:number",
        "//blackbox/io:read_options",
        "//blackbox/io:whole_file",
        "//field:status_macros",
        "//third_party/absl:statusor",
        "//third_party/absl:strings",
    ],
)

lacuna_library(
    name = "facet_text",
    deps = [
        "//blackbox/io:line_reader",
        "//blackbox/io:number",
        "//blackbox/io:read_options",
        "//field:status_macros",
        "//third_party/absl:statusor",
        "//third_party/absl:strings",
    ],
)

lacuna_library(
    name = "facets",
    visibility = ["//tools:__pkg__"],
    deps = [
        ":facet_text",
        ":lists",
        "//blackbox/io:comments",
        "//blackbox/io:number",
        "//blackbox/io:read_options",
        "//blackbox/io:whole_file",
        "//field:status_macros",
        "//integer:simplicial_complex",
        "//third_party/absl:statusor",
        "//third_party/absl:strings",
    ],
)
