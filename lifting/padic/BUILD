load("//bazel:rules.bzl", "PROJECT", "lacuna_library", "lacuna_test")

lacuna_library(
    name = "companion_lifting",
    visibility = PROJECT,
    deps = [
        ":companions",
        ":digit_swap",
        ":padic_steps",
        ":team_primes",
        "//blackbox:inner_solver",
        "//blackbox/stored:fraction_vector",
        "//blackbox/stored:rearrange",
        "//lifting:few_entries",
        "//lifting:lifting_task",
        "//lifting/proof",
        "//lifting/proof:matrix_fraction",
        "//lifting/proof:modular_check",
        "//lifting/proof:padic_candidate",
        "//lifting/search:denominator_search",
        "//ratrecon:relations",
        "//runtime:phase_clock",
        "//runtime:random",
        "//runtime:thread_pool",
        "//runtime:watch",
        "//runtime/checkpoint:fingerprint",
        "//runtime/checkpoint:journal",
    ],
)

lacuna_library(
    name = "companions",
    visibility = PROJECT,
    deps = [
        "//lifting:lifting_task",
        "//ratrecon:relations",
        "//runtime:random",
    ],
)

lacuna_library(
    name = "digit_swap",
    deps = [
        "//lifting:digit_table",
        "//runtime:team",
    ],
)

lacuna_library(
    name = "fraction_products",
    deps = [
        "//blackbox/stored:integer_matrix",
        "//blackbox/stored:row_residues",
        "//field:matrix",
        "//field:prime_field",
        "//field/kernels",
        "//runtime:buffer",
        "//runtime:thread_pool",
    ],
)

lacuna_library(
    name = "packed_integers",
    deps = [
        "//blackbox/stored:integer_matrix",
        "//field/kernels",
        "//runtime:buffer",
        "//runtime:thread_pool",
    ],
)

lacuna_library(
    name = "padic",
    visibility = PROJECT,
    deps = [
        ":padic_entries",
        ":padic_steps",
        "//blackbox:inner_solver",
        "//blackbox/stored:fraction_vector",
        "//lifting:digit_table",
        "//lifting:few_entries",
        "//lifting:lifting_task",
        "//lifting/proof:padic_candidate",
        "//lifting/search:denominator_search",
        "//ratrecon:radix",
        "//runtime:phase_clock",
        "//runtime:random",
        "//runtime:status_macros",
        "//runtime:thread_pool",
        "//runtime:watch",
        "//third_party/absl:statusor",
    ],
)

lacuna_library(
    name = "padic_entries",
    deps = [
        "//blackbox/stored:fraction_vector",
        "//field:matrix",
        "//lifting:few_entries",
        "//lifting:lifting_task",
        "//ratrecon:radix",
        "//ratrecon:reconstruct",
        "//runtime:status_macros",
        "//third_party:gmp",
    ],
)

lacuna_library(
    name = "padic_steps",
    deps = [
        ":residual",
        "//blackbox:inner_solver",
        "//field:matrix",
        "//lifting:lifting_task",
        "//runtime:phase_clock",
        "//runtime:thread_pool",
        "//runtime:watch",
        "//runtime/checkpoint:step_log",
    ],
)

lacuna_library(
    name = "residual",
    visibility = PROJECT,
    deps = [
        ":fraction_products",
        ":packed_integers",
        "//blackbox/stored:integer_matrix",
        "//elimination/fractions:rational_solve",
        "//field:matrix",
        "//field:montgomery",
        "//field:prime_field",
        "//field/kernels:costs",
        "//lifting:wide_integers",
        "//ratrecon:radix",
        "//runtime:thread_pool",
        "//third_party:gmp",
    ],
)

lacuna_library(
    name = "team_lifting",
    visibility = PROJECT,
    deps = [
        ":padic_steps",
        ":team_primes",
        "//blackbox:inner_solver",
        "//blackbox/stored:fraction_vector",
        "//lifting:digit_table",
        "//lifting:lifting_task",
        "//lifting/proof:numerators",
        "//lifting/proof:padic_candidate",
        "//lifting/search:denominator_search",
        "//ratrecon:reconstruct",
        "//runtime:phase_clock",
        "//runtime:random",
        "//runtime:team",
        "//runtime:watch",
        "//third_party/absl:statusor",
    ],
)

lacuna_library(
    name = "team_primes",
    visibility = PROJECT,
    deps = [
        "//runtime:team",
        "//third_party:gmp",
    ],
)

lacuna_test(
    name = "companion_lifting_test",
    threaded = True,
    deps = [
        ":companion_lifting",
        "//blackbox:test_matrices",
        "//elimination/lu:modular_lu",
        "//elimination/lu:reduction",
        "//lifting/proof:matrix_fraction",
        "//ratrecon:radix",
        "//runtime:test_team",
        "//runtime/checkpoint:journal",
    ],
)
