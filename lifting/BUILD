load("@rules_cc//cc:defs.bzl", "cc_library")
load("//bazel:rules.bzl", "PROJECT", "PUBLIC", "lacuna_library", "lacuna_test")

lacuna_library(
    name = "batch_combination",
    visibility = PROJECT,
    deps = [
        "//field:costs",
        "//field:kernels",
        "//field:matrix",
        "//field:thread_pool",
        "//third_party:gmp",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "bounds",
    visibility = PROJECT,
    deps = [
        "//blackbox:integer_matrix",
        "//elimination:rational_solve",
        "//field:team",
        "//field:thread_pool",
        "//third_party:gmp",
    ],
)

lacuna_library(
    name = "denominator_search",
    deps = [
        ":padic_probes",
        ":search_pace",
        ":team_primes",
        "//field:random",
        "//ratrecon:radix",
        "//ratrecon:reconstruct",
        "//ratrecon:vector_reconstruct",
        "//third_party:gmp",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "digit_table",
    visibility = PROJECT,
    deps = [
        "//field:buffer",
        "//field:matrix",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "dixon",
    visibility = PUBLIC,
    deps = [
        ":modular_check",
        ":padic",
        ":solution",
        "//blackbox:inner_solver",
        "//blackbox:rational_matrix",
        "//field:seed",
        "//field:status_macros",
        "//field:thread_pool",
        "//third_party/absl:statusor",
    ],
)

lacuna_library(
    name = "few_entries",
    visibility = PROJECT,
    deps = [
        ":lifting_task",
        ":wide_integers",
        "//third_party:gmp",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "fraction_products",
    deps = [
        "//blackbox:integer_matrix",
        "//blackbox:row_residues",
        "//field:buffer",
        "//field:kernels",
        "//field:matrix",
        "//field:prime_field",
        "//field:thread_pool",
    ],
)

lacuna_library(
    name = "lifting_task",
    srcs = [],
    visibility = PROJECT,
    deps = [
        ":bounds",
        "//blackbox:integer_matrix",
        "//elimination:rational_solve",
        "//elimination:tearing",
        "//third_party/absl:status",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "numerators",
    visibility = PROJECT,
    deps = [
        ":batch_combination",
        ":digit_table",
        "//field:thread_pool",
        "//ratrecon:radix",
        "//third_party:gmp",
    ],
)

lacuna_library(
    name = "packed_integers",
    deps = [
        "//blackbox:integer_matrix",
        "//field:buffer",
        "//field:kernels",
        "//field:thread_pool",
    ],
)

lacuna_library(
    name = "padic",
    visibility = PROJECT,
    deps = [
        ":denominator_search",
        ":digit_table",
        ":few_entries",
        ":lifting_task",
        ":padic_candidate",
        ":padic_entries",
        ":padic_steps",
        "//blackbox:inner_solver",
        "//elimination:fraction_vector",
        "//field:phase_clock",
        "//field:random",
        "//field:status_macros",
        "//field:thread_pool",
        "//field:watch",
        "//ratrecon:radix",
        "//third_party/absl:statusor",
    ],
)

lacuna_library(
    name = "padic_candidate",
    deps = [
        ":denominator_search",
        ":digit_table",
        ":lifting_task",
        ":modular_check",
        ":numerators",
        ":proof",
        "//elimination:fraction_vector",
        "//field:thread_pool",
        "//ratrecon:radix",
        "//ratrecon:reconstruct",
    ],
)

lacuna_library(
    name = "padic_entries",
    deps = [
        ":few_entries",
        ":lifting_task",
        "//elimination:fraction_vector",
        "//field:matrix",
        "//field:status_macros",
        "//ratrecon:radix",
        "//ratrecon:reconstruct",
        "//third_party:gmp",
    ],
)

lacuna_library(
    name = "proof",
    visibility = PROJECT,
    deps = [
        ":bounds",
        "//blackbox:integer_matrix",
        "//elimination:fraction_vector",
        "//elimination:substitution",
        "//elimination:tearing",
        "//field:phase_clock",
        "//field:thread_pool",
        "//third_party:gmp",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "residual",
    visibility = PROJECT,
    deps = [
        ":fraction_products",
        ":packed_integers",
        ":wide_integers",
        "//blackbox:integer_matrix",
        "//elimination:rational_solve",
        "//field:costs",
        "//field:matrix",
        "//field:montgomery",
        "//field:prime_field",
        "//field:thread_pool",
        "//ratrecon:radix",
        "//third_party:gmp",
    ],
)

lacuna_library(
    name = "search_pace",
    visibility = PROJECT,
    deps = ["//ratrecon:vector_reconstruct"],
)

lacuna_library(
    name = "solution",
    srcs = [],
    visibility = PUBLIC,
    deps = [
        "//elimination:fraction_vector",
        "//third_party:gmp",
    ],
)

lacuna_library(
    name = "wide_integers",
    srcs = [],
    visibility = PROJECT,
    deps = ["//third_party:gmp"],
)

lacuna_test(
    name = "dixon_test",
    threaded = True,
    deps = [
        ":bounds",
        ":dixon",
        ":lowest_terms",
        ":modular_check",
        ":numerators",
        ":proof",
        "//blackbox:test_matrices",
        "//elimination:bareiss",
        "//elimination:modular_lu",
    ],
)

lacuna_library(
    name = "padic_probes",
    deps = [
        ":search_pace",
        "//field:random",
        "//ratrecon:radix",
        "//third_party:gmp",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "padic_steps",
    deps = [
        ":lifting_task",
        ":residual",
        "//blackbox:inner_solver",
        "//field:matrix",
        "//field:phase_clock",
        "//field:thread_pool",
        "//field:watch",
        "//lifting/checkpoint:step_log",
    ],
)

lacuna_library(
    name = "team_lifting",
    visibility = PROJECT,
    deps = [
        ":denominator_search",
        ":digit_table",
        ":lifting_task",
        ":numerators",
        ":padic_candidate",
        ":padic_steps",
        ":team_primes",
        "//blackbox:inner_solver",
        "//elimination:fraction_vector",
        "//field:phase_clock",
        "//field:random",
        "//field:team",
        "//field:watch",
        "//ratrecon:reconstruct",
        "//third_party/absl:statusor",
    ],
)

lacuna_library(
    name = "lowest_terms",
    visibility = PROJECT,
    deps = [
        ":solution",
        "//field:thread_pool",
        "//field:watch",
        "//third_party:gmp",
    ],
)

# All of its public targets.
cc_library(
    name = "lifting",
    visibility = PUBLIC,
    deps = [
        ":dixon",
        ":solution",
    ],
)

lacuna_library(
    name = "team_primes",
    deps = [
        "//field:team",
        "//third_party:gmp",
    ],
)

lacuna_library(
    name = "companion_lifting",
    visibility = PROJECT,
    deps = [
        ":companions",
        ":denominator_search",
        ":digit_swap",
        ":few_entries",
        ":lifting_task",
        ":matrix_fraction",
        ":modular_check",
        ":padic_candidate",
        ":padic_steps",
        ":proof",
        ":team_primes",
        "//blackbox:inner_solver",
        "//blackbox:rearrange",
        "//elimination:fraction_vector",
        "//field:phase_clock",
        "//field:random",
        "//field:thread_pool",
        "//field:watch",
        "//lifting/checkpoint:fingerprint",
        "//lifting/checkpoint:journal",
        "//ratrecon:relations",
    ],
)

lacuna_library(
    name = "companions",
    visibility = PROJECT,
    deps = [
        ":lifting_task",
        "//field:random",
        "//ratrecon:relations",
    ],
)

lacuna_library(
    name = "matrix_fraction",
    visibility = PROJECT,
    deps = [
        ":batch_combination",
        ":digit_table",
        ":numerators",
        ":team_primes",
        "//elimination:bareiss",
        "//field:matrix",
        "//field:thread_pool",
        "//field:watch",
        "//ratrecon:continued_fraction",
        "//ratrecon:radix",
        "//third_party:gmp",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "digit_swap",
    deps = [
        ":digit_table",
        "//field:team",
    ],
)

lacuna_test(
    name = "companion_lifting_test",
    threaded = True,
    deps = [
        ":companion_lifting",
        ":matrix_fraction",
        "//blackbox:test_matrices",
        "//elimination:modular_lu",
        "//elimination:reduction",
        "//field:test_team",
        "//lifting/checkpoint:journal",
        "//ratrecon:radix",
    ],
)

lacuna_library(
    name = "modular_check",
    visibility = PROJECT,
    deps = [
        "//blackbox:rational_matrix",
        "//blackbox:row_residues",
        "//elimination:fraction_vector",
        "//field:montgomery",
        "//field:phase_clock",
        "//field:prime_field",
        "//field:team",
        "//field:thread_pool",
        "//third_party/absl:statusor",
        "//third_party/absl:types",
    ],
)
