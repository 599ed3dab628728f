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
        ":read_options",
        "//blackbox:rational_matrix",
        "//io/formats",
        "//io/formats:detect",
        "//io/text:whole_file",
        "//runtime:status_macros",
        "//third_party/absl:statusor",
    ],
)

lacuna_library(
    name = "read_options",
    srcs = [],
    visibility = PUBLIC,
)

lacuna_library(
    name = "read_solution",
    visibility = PROJECT,
    deps = [
        ":read",
        ":read_options",
        "//blackbox/stored:fraction_vector",
        "//io/formats",
        "//io/formats:detect",
        "//io/formats:value_sink",
        "//io/text:number",
        "//io/text:whole_file",
        "//runtime:status_macros",
        "//third_party/absl:statusor",
        "//third_party/absl:strings",
    ],
)

lacuna_library(
    name = "write",
    visibility = PUBLIC,
    deps = ["//blackbox:rational_matrix"],
)

lacuna_library(
    name = "write_solution",
    visibility = PROJECT,
    deps = [
        "//blackbox:solution",
        "//blackbox/stored:lowest_terms",
        "//runtime:thread_pool",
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
