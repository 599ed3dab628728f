load("//bazel:rules.bzl", "PROJECT", "lacuna_library", "lacuna_test")

lacuna_library(
    name = "arguments",
    deps = [
        "//runtime:status_macros",
        "//third_party/absl:statusor",
        "//third_party/absl:strings",
    ],
)

lacuna_library(
    name = "choice",
    srcs = [],
    deps = [
        ":arguments",
        "//third_party/absl:statusor",
        "//third_party/absl:strings",
    ],
)

lacuna_library(
    name = "clear_denominators",
    deps = [
        "//blackbox:rational_matrix",
        "//blackbox/stored:rearrange",
        "//blackbox/stored:scaling",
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
        ":read_flags",
        "//io/text:whole_file",
        "//planner:dispatcher",
        "//runtime:status_macros",
        "//third_party:threads",
        "//third_party/absl:strings",
    ],
)

lacuna_library(
    name = "families",
    deps = [
        "//blackbox:rational_matrix",
        "//field:prime_field",
        "//runtime:random",
        "//runtime:status_macros",
        "//third_party/absl:statusor",
        "//third_party/absl:strings",
    ],
)

lacuna_library(
    name = "handlers",
    deps = [
        ":output_file",
        "//runtime:machine_limits",
        "//third_party:gmp",
    ],
)

lacuna_library(
    name = "help",
    deps = [
        ":families",
        ":named_matrices",
        ":read_flags",
        ":write_flags",
        "//third_party/absl:strings",
    ],
)

lacuna_library(
    name = "invocation",
    deps = [
        ":arguments",
        ":output_file",
        ":progress_bar",
        ":read_flags",
        ":run_record",
        "//blackbox:rational_matrix",
        "//invariants:options",
        "//io:read",
        "//io/text:whole_file",
        "//planner:dispatcher",
        "//runtime:memory_budget",
        "//runtime:status_macros",
        "//runtime:thread_pool",
        "//solver:options",
        "//third_party/absl:statusor",
        "//third_party/absl:strings",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "named_matrices",
    deps = [
        "//blackbox:rational_matrix",
        "//integer:simplicial_complex",
        "//runtime:status_macros",
        "//third_party/absl:statusor",
        "//third_party/absl:strings",
    ],
)

lacuna_library(
    name = "output_file",
    deps = [
        ":output_target",
        "//runtime:sync_folder",
        "//third_party/absl:status",
        "//third_party/absl:strings",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "output_target",
    deps = [
        "//runtime:sync_folder",
        "//third_party/absl:strings",
    ],
)

lacuna_library(
    name = "pattern_plot",
    deps = [
        "//blackbox:rational_matrix",
        "//elimination/structure:block_form",
        "//third_party/absl:strings",
    ],
)

lacuna_library(
    name = "progress_bar",
    deps = [
        "//runtime:progress",
        "//third_party/absl:strings",
    ],
)

lacuna_library(
    name = "read_flags",
    deps = [
        ":arguments",
        ":choice",
        "//io:read_options",
        "//runtime:status_macros",
        "//third_party/absl:statusor",
    ],
)

lacuna_library(
    name = "run_record",
    deps = [
        ":output_file",
        "//runtime:phase_clock",
        "//solver:options",
        "//third_party/absl:status",
        "//third_party/absl:strings",
    ],
)

lacuna_library(
    name = "team_output",
    deps = [
        "//blackbox:solution",
        "//io:write_solution",
        "//runtime:team",
        "//runtime:thread_pool",
        "//third_party/absl:status",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "write_flags",
    deps = [
        ":arguments",
        ":choice",
        "//blackbox:rational_matrix",
        "//io:write",
        "//io:write_solution",
        "//third_party/absl:statusor",
        "//third_party/absl:strings",
    ],
)

lacuna_test(
    name = "flags_test",
    threaded = True,
    deps = [
        ":pattern_plot",
        ":read_flags",
        ":write_flags",
        "//blackbox:test_matrices",
        "//io:read",
        "//io:read_solution",
        "//io:write",
        "//io:write_solution",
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
    hdrs = ["commands.h"],
    deps = [
        ":clear_denominators",
        ":families",
        ":invocation",
        ":named_matrices",
        ":output_file",
        ":pattern_plot",
        ":team_output",
        ":write_flags",
        "//blackbox/stored:rearrange",
        "//blackbox/stored:reduce",
        "//integer:diophantine",
        "//integer:homology",
        "//integer:simplicial_complex",
        "//integer:smith",
        "//invariants:determinant_search",
        "//invariants:echelon",
        "//invariants:polynomials",
        "//invariants:rank",
        "//io:facets",
        "//io:lists",
        "//io:read_solution",
        "//io:write",
        "//io:write_solution",
        "//lifting/proof:equations",
        "//planner:regular",
        "//runtime:seed",
        "//runtime:status_macros",
        "//runtime:thread_pool",
        "//solver:checkpointed",
        "//solver:checks",
        "//solver:pipeline",
        "//third_party/absl:status",
        "//third_party/absl:strings",
    ],
)

lacuna_library(
    name = "main",
    srcs = ["main.cc"],
    hdrs = [],
    visibility = ["//tools:__pkg__"],
    deps = [":command_line"],
    alwayslink = True,
)
