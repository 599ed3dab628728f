load("//bazel:rules.bzl", "PROJECT", "PUBLIC", "lacuna_library", "lacuna_test")

lacuna_library(
    name = "facet_text",
    deps = [
        ":read_options",
        "//io/text:line_reader",
        "//io/text:number",
        "//runtime:status_macros",
        "//third_party/absl:statusor",
        "//third_party/absl:strings",
    ],
)

lacuna_library(
    name = "facets",
    visibility = PROJECT,
    deps = [
        ":facet_text",
        ":lists",
        ":read_options",
        "//io/text:comments",
        "//io/text:number",
        "//io/text:whole_file",
        "//runtime:status_macros",
        "//third_party/absl:statusor",
        "//third_party/absl:strings",
    ],
)

lacuna_library(
    name = "lists",
    visibility = PROJECT,
    deps = [
        ":read_options",
        "//io/text:comments",
        "//io/text:decode",
        "//io/text:line_reader",
        "//io/text:number",
        "//io/text:whole_file",
        "//runtime:status_macros",
        "//third_party/absl:statusor",
        "//third_party/absl:strings",
    ],
)

lacuna_library(
    name = "read",
    visibility = PUBLIC,
    deps = [
        ":read_call",
        ":read_options",
        "//blackbox:rational_matrix",
        "//io/formats",
        "//io/formats:input",
        "//io/text:whole_file",
        "//runtime:status_macros",
        "//third_party/absl:status",
        "//third_party/absl:statusor",
    ],
)

lacuna_library(
    name = "read_call",
    srcs = [],
    deps = [
        ":read_options",
        "//io/formats:detect",
        "//io/formats:input",
        "//runtime:call",
        "//runtime:context",
        "//runtime:progress_meter",
        "//runtime:status_macros",
        "//third_party/absl:statusor",
    ],
)

lacuna_library(
    name = "read_options",
    srcs = [],
    visibility = PUBLIC,
    deps = ["//runtime:progress"],
)

lacuna_library(
    name = "read_solution",
    visibility = PUBLIC,
    deps = [
        ":read",
        ":read_call",
        ":read_options",
        "//blackbox:rational_matrix",
        "//blackbox:solution",
        "//blackbox/stored:fraction_vector",
        "//blackbox/stored:solution_storage",
        "//io/formats",
        "//io/formats:input",
        "//io/formats:value_sink",
        "//io/text:number",
        "//io/text:whole_file",
        "//runtime:status_macros",
        "//third_party:gmp",
        "//third_party/absl:status",
        "//third_party/absl:statusor",
        "//third_party/absl:strings",
    ],
)

lacuna_library(
    name = "write",
    visibility = PUBLIC,
    deps = [
        "//blackbox:rational_matrix",
        "//blackbox/stored:integer_array",
        "//blackbox/stored:integer_matrix",
        "//blackbox/stored:numerators",
        "//runtime:call",
        "//runtime:call_options",
        "//runtime:context",
        "//runtime:progress_meter",
        "//third_party/absl:status",
    ],
)

lacuna_library(
    name = "write_solution",
    visibility = PUBLIC,
    deps = [
        "//blackbox:solution",
        "//blackbox/stored:lowest_terms",
        "//runtime:call",
        "//runtime:context",
        "//runtime:progress",
        "//runtime:progress_meter",
        "//runtime:thread_pool",
        "//third_party:gmp",
        "//third_party/absl:status",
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
