load("@rules_cc//cc:defs.bzl", "cc_binary")
load("//bazel:rules.bzl", "PUBLIC", "lacuna_library")

lacuna_library(
    name = "arguments",
    visibility = ["//tools/formats:__pkg__"],
    deps = [
        "//field:status_macros",
        "//third_party/absl:statusor",
        "//third_party/absl:strings",
    ],
)

lacuna_library(
    name = "command_line",
    deps = [
        ":commands",
        ":families",
        ":output_file",
        "//field:status_macros",
        "//solver:dispatcher",
        "//third_party:gmp",
        "//third_party/absl:strings",
    ],
)

lacuna_library(
    name = "families",
    deps = [
        "//blackbox:rational_matrix",
        "//field:prime_field",
        "//field:random",
        "//field:status_macros",
        "//third_party/absl:statusor",
        "//third_party/absl:strings",
    ],
)

lacuna_library(
    name = "inputs",
    deps = [
        ":arguments",
        "//blackbox:rational_matrix",
        "//blackbox/io:read",
        "//field:status_macros",
        "//solver:options",
        "//third_party/absl:statusor",
    ],
)

lacuna_library(
    name = "output_file",
    deps = [
        "//third_party/absl:status",
        "//third_party/absl:strings",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "run_record",
    deps = [
        ":output_file",
        "//solver:options",
        "//third_party/absl:status",
        "//third_party/absl:strings",
    ],
)

lacuna_library(
    name = "solution_text",
    visibility = ["//tools/formats:__pkg__"],
    deps = [
        "//field:thread_pool",
        "//lifting:solution",
    ],
)

lacuna_library(
    name = "commands",
    srcs = [
        "generate_command.cc",
        "info_command.cc",
        "polynomial_command.cc",
        "solve_command.cc",
        "verify_command.cc",
    ],
    deps = [
        ":arguments",
        ":families",
        ":inputs",
        ":output_file",
        ":run_record",
        ":solution_text",
        "//blackbox:rational_matrix",
        "//blackbox/io:matrix_market",
        "//blackbox/io:number",
        "//blackbox/io:plain",
        "//blackbox/io:read",
        "//blackbox/io:sms",
        "//blackbox/io:whole_file",
        "//blackbox/io:write",
        "//elimination:scaling",
        "//elimination:substitution",
        "//field:status_macros",
        "//invariants:polynomials",
        "//solver:dispatcher",
        "//solver:options",
        "//solver:pipeline",
        "//third_party/absl:statusor",
        "//third_party/absl:strings",
    ],
)

cc_binary(
    name = "lacuna",
    srcs = ["main.cc"],
    visibility = PUBLIC,
    deps = [":command_line"],
)

sh_test(
    name = "cli_test",
    srcs = ["cli_test.py"],
    data = [":lacuna"],
    tags = ["threaded"],
)

cc_binary(
    name = "experiment",
    srcs = ["experiment.cc"],
    deps = [":command_line"],
)
