load("//bazel:rules.bzl", "PROJECT", "lacuna_library", "lacuna_test")

lacuna_library(
    name = "arguments",
    deps = [
        "//runtime:status_macros",
        "//third_party:gmp",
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
    name = "chunk_queue",
    deps = [
        "//third_party:threads",
    ],
)

lacuna_library(
    name = "clear_denominators",
    deps = ["//blackbox:rational_matrix"],
)

lacuna_library(
    name = "command_line",
    visibility = PROJECT,
    deps = [
        ":commands",
        ":handlers",
        ":help",
        ":output_file",
        ":program",
        ":read_flags",
        "//io/text:whole_file",
        "//runtime:status_macros",
        "//third_party:threads",
        "//third_party/absl:strings",
    ],
)

lacuna_library(
    name = "commands",
    srcs = glob(["*_command.cc"]),
    deps = [
        ":clear_denominators",
        ":echelon_output",
        ":families",
        ":invocation",
        ":named_matrices",
        ":pattern_plot",
        ":write_flags",
        "//blackbox/stored:rearrange",
        "//elimination/structure:parts",
        "//field/kernels:kernels_body",
        "//field/packed:best_field",
        "//integer:complex_check",
        "//integer:diophantine",
        "//integer:hermite",
        "//integer:homology",
        "//integer:short_vectors",
        "//integer:simplicial_complex",
        "//integer:smith",
        "//invariants:determinant",
        "//invariants:echelon",
        "//invariants:echelon_options",
        "//invariants:polynomials",
        "//invariants:rank",
        "//io:facets",
        "//io:lists",
        "//io:points",
        "//io:read_solution",
        "//io/text:whole_file",
        "//parametric:generic",
        "//parametric:record",
        "//parametric:system",
        "//parametric/functions:exact_product",
        "//runtime:call",
        "//runtime:failure",
        "//runtime:status_macros",
        "//solver:forecast",
        "//solver:inverse",
        "//solver:lone_checkpoint",
        "//solver:verify",
        "//third_party:fplll_archive",
        "//third_party/absl:status",
        "//third_party/absl:strings",
    ],
)

lacuna_library(
    name = "echelon_output",
    deps = [
        ":invocation",
        "//io:write_entries",
        "//third_party/absl:status",
    ],
)

lacuna_library(
    name = "families",
    deps = [
        "//blackbox:rational_matrix",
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
        ":parameter_flags",
        ":read_flags",
        ":write_flags",
        "//field:matrix",
        "//third_party/absl:strings",
    ],
)

lacuna_library(
    name = "invocation",
    deps = [
        ":arguments",
        ":memory_ceiling",
        ":output_file",
        ":parameter_flags",
        ":program",
        ":progress_bar",
        ":read_flags",
        ":run_record",
        ":team_output",
        "//blackbox/stored:rearrange",
        "//invariants:options",
        "//io:lists",
        "//io:read",
        "//io:read_parametric",
        "//io:write",
        "//io:write_solution",
        "//io/text:whole_file",
        "//runtime:call",
        "//runtime:context",
        "//runtime:memory_budget",
        "//runtime:status_macros",
        "//third_party/absl:status",
        "//third_party/absl:statusor",
        "//third_party/absl:strings",
        "//third_party/absl:types",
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

lacuna_library(
    name = "memory_ceiling",
    deps = [
        "//runtime:free_pages",
        "//runtime:thread_pool",
        "//third_party:threads",
    ],
)

lacuna_library(
    name = "named_matrices",
    deps = [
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
    name = "parameter_flags",
    deps = [
        ":arguments",
        "//blackbox:parametric_matrix",
        "//io/text:unknown_names",
        "//runtime:status_macros",
        "//third_party:gmp",
        "//third_party/absl:statusor",
        "//third_party/absl:strings",
    ],
)

lacuna_library(
    name = "pattern_plot",
    deps = [
        "//blackbox:rational_matrix",
        "//elimination:factor",
        "//elimination/structure:block_form",
        "//third_party/absl:strings",
    ],
)

lacuna_library(
    name = "program",
    srcs = [],
    deps = [
        "//solver",
        "//third_party/absl:statusor",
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
        ":memory_ceiling",
        ":output_file",
        "//runtime:stats",
        "//third_party/absl:status",
        "//third_party/absl:strings",
    ],
)

lacuna_library(
    name = "team_output",
    deps = [
        ":chunk_queue",
        "//io:write_solution",
        "//runtime:free_pages",
        "//runtime:team",
        "//solver:deal_rows",
        "//third_party/absl:status",
    ],
)

lacuna_library(
    name = "write_flags",
    deps = [
        ":arguments",
        ":choice",
        "//io:write",
        "//io:write_solution",
        "//third_party/absl:statusor",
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
        "//blackbox/stored:solution_storage",
        "//io:read",
        "//io:read_solution",
    ],
)

lacuna_test(
    name = "team_output_test",
    threaded = True,
    deps = [
        ":chunk_queue",
        ":team_output",
        "//blackbox/stored:solution_storage",
        "//runtime:test_team",
    ],
)
