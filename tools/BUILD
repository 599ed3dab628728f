load("@rules_cc//cc:defs.bzl", "cc_binary")
load("//bazel:rules.bzl", "PROJECT", "PUBLIC", "lacuna_library")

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
    visibility = PROJECT,
    deps = [
        ":commands",
        ":handlers",
        ":help",
        ":output_file",
        "//blackbox/io:whole_file",
        "//field:status_macros",
        "//solver:dispatcher",
        "//third_party:threads",
        "//third_party/absl:strings",
        "//tools/formats:read_flags",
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
    name = "output_file",
    deps = [
        ":output_target",
        "//blackbox/io:sync_folder",
        "//third_party/absl:status",
        "//third_party/absl:strings",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "run_record",
    deps = [
        ":output_file",
        "//field:phase_clock",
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
        "//lifting:lowest_terms",
        "//lifting:solution",
    ],
)

lacuna_library(
    name = "commands",
    srcs = [
        "convert_command.cc",
        "echelon_command.cc",
        "generate_command.cc",
        "homology_command.cc",
        "info_command.cc",
        "invariant_command.cc",
        "smith_command.cc",
        "solve_command.cc",
        "verify_command.cc",
    ],
    deps = [
        ":clear_denominators",
        ":families",
        ":invocation",
        ":named_matrices",
        ":output_file",
        ":solution_text",
        ":team_output",
        "//blackbox:rearrange",
        "//blackbox:reduce",
        "//blackbox/io:write",
        "//field:seed",
        "//field:status_macros",
        "//field:thread_pool",
        "//integer:diophantine",
        "//integer:homology",
        "//integer:simplicial_complex",
        "//integer:smith",
        "//invariants:determinant_search",
        "//invariants:echelon",
        "//invariants:polynomials",
        "//invariants:rank",
        "//solver:checkpointed",
        "//solver:checks",
        "//solver:equations",
        "//solver:pipeline",
        "//solver:regular",
        "//third_party/absl:status",
        "//third_party/absl:strings",
        "//tools/formats:facets",
        "//tools/formats:lists",
        "//tools/formats:pattern_plot",
        "//tools/formats:solution_reader",
        "//tools/formats:write_flags",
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
    data = [":fixture"],
    tags = ["threaded"],
)

sh_test(
    name = "long_run_test",
    srcs = ["long_run_test.py"],
    data = [":fixture"] + glob(["testdata/**"]),
    tags = ["threaded"],
)

filegroup(
    name = "fixture",
    srcs = [
        "cli_fixture.py",
        ":lacuna",
    ],
    visibility = ["//tools:__subpackages__"],
)

cc_binary(
    name = "experiment",
    srcs = ["experiment.cc"],
    deps = [":command_line"],
)

lacuna_library(
    name = "handlers",
    deps = [
        ":output_file",
        "//field:machine_limits",
        "//third_party:gmp",
    ],
)

lacuna_library(
    name = "help",
    deps = [
        ":families",
        ":named_matrices",
        "//third_party/absl:strings",
        "//tools/formats:read_flags",
        "//tools/formats:write_flags",
    ],
)

lacuna_library(
    name = "invocation",
    deps = [
        ":arguments",
        ":output_file",
        ":progress_bar",
        ":run_record",
        "//blackbox:rational_matrix",
        "//blackbox/io:read",
        "//blackbox/io:whole_file",
        "//field:status_macros",
        "//field:thread_pool",
        "//invariants:options",
        "//solver:dispatcher",
        "//solver:memory_budget",
        "//solver:options",
        "//third_party/absl:statusor",
        "//third_party/absl:strings",
        "//third_party/absl:types",
        "//tools/formats:read_flags",
    ],
)

lacuna_library(
    name = "named_matrices",
    deps = [
        "//blackbox:rational_matrix",
        "//field:status_macros",
        "//integer:simplicial_complex",
        "//third_party/absl:statusor",
        "//third_party/absl:strings",
    ],
)

lacuna_library(
    name = "progress_bar",
    deps = [
        "//field:progress",
        "//third_party/absl:strings",
    ],
)

lacuna_library(
    name = "team_output",
    deps = [
        ":solution_text",
        "//field:team",
        "//field:thread_pool",
        "//lifting:solution",
        "//third_party/absl:status",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "output_target",
    deps = [
        "//blackbox/io:sync_folder",
        "//third_party/absl:strings",
    ],
)

lacuna_library(
    name = "clear_denominators",
    deps = [
        "//blackbox:rational_matrix",
        "//blackbox:rearrange",
        "//elimination:scaling",
    ],
)

sh_test(
    name = "campaign_test",
    srcs = ["campaign_test.py"],
    data = [":fixture"] + glob(["differential/*.py"]),
    tags = ["threaded"],
)

sh_test(
    name = "process_test",
    srcs = ["process_test.py"],
    data = [":fixture"],
)
