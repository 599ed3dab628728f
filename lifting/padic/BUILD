load("//bazel:rules.bzl", "PROJECT", "lacuna_library", "lacuna_test")

lacuna_library(
    name = "auxiliary_lifting",
    visibility = PROJECT,
    deps = [
        ":auxiliary_sides",
        ":digit_swap",
        ":padic",
        ":padic_digits",
        ":padic_steps",
        ":team_primes",
        "//blackbox:inner_solver",
        "//blackbox/stored:fraction_vector",
        "//blackbox/stored:matrix_fingerprint",
        "//blackbox/stored:rearrange",
        "//elimination/fractions:rational_solve",
        "//lifting:bounds",
        "//lifting:digit_table",
        "//lifting:driver",
        "//lifting:lifting_task",
        "//lifting/proof",
        "//lifting/proof:matrix_fraction",
        "//lifting/proof:modular_check",
        "//lifting/proof:padic_proof",
        "//lifting/search:denominator_search",
        "//lifting/search:padic_probes",
        "//lifting/search:search_pace",
        "//ratrecon:relations",
        "//runtime:context",
        "//runtime:memory_budget",
        "//runtime:outcome",
        "//runtime:random",
        "//runtime:team",
        "//runtime:team_messages",
        "//runtime:thread_pool",
        "//runtime/checkpoint",
        "//runtime/checkpoint:fingerprint",
        "//third_party:gmp",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "auxiliary_sides",
    visibility = PROJECT,
    deps = [
        "//blackbox/stored:integer_matrix",
        "//lifting:bounds",
        "//lifting:lifting_task",
        "//ratrecon:relations",
        "//runtime:random",
        "//runtime:test_switches",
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
    name = "operator_lifting",
    visibility = PROJECT,
    deps = [
        ":padic",
        ":padic_digits",
        ":team_primes",
        "//blackbox:inner_solver",
        "//blackbox/stored:fraction_vector",
        "//blackbox/stored:rearrange",
        "//elimination/fractions:rational_solve",
        "//field:matrix",
        "//field:prime_field",
        "//lifting:bounds",
        "//lifting:driver",
        "//lifting/proof:padic_proof",
        "//runtime:context",
        "//runtime:thread_pool",
        "//third_party:gmp",
        "//third_party/absl:types",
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
        ":padic_digits",
        ":padic_entries",
        ":padic_steps",
        ":team_primes",
        "//blackbox:inner_solver",
        "//blackbox/stored:fraction_vector",
        "//blackbox/stored:rearrange",
        "//elimination/fractions:rational_solve",
        "//lifting:bounds",
        "//lifting:driver",
        "//lifting:few_entries",
        "//lifting:lifting_task",
        "//lifting/proof:padic_proof",
        "//lifting/search:padic_search",
        "//runtime:context",
        "//runtime:failure",
        "//runtime:outcome",
        "//runtime:team",
        "//third_party:gmp",
        "//third_party/absl:status",
    ],
)

lacuna_library(
    name = "padic_digits",
    visibility = PROJECT,
    deps = [
        ":padic_entries",
        ":team_primes",
        "//blackbox/stored:fraction_vector",
        "//blackbox/stored:rearrange",
        "//field:matrix",
        "//lifting:digit_table",
        "//lifting:driver",
        "//ratrecon:radix",
        "//runtime:thread_pool",
        "//third_party/absl:types",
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
        "//runtime:failure",
        "//third_party:gmp",
    ],
)

lacuna_library(
    name = "padic_steps",
    deps = [
        ":padic_digits",
        ":residual",
        "//blackbox:inner_solver",
        "//blackbox/stored:matrix_fingerprint",
        "//field:matrix",
        "//field:prime_field",
        "//lifting:lifting_task",
        "//runtime:failure",
        "//runtime:thread_pool",
        "//runtime/checkpoint",
        "//runtime/checkpoint:fingerprint",
        "//runtime/checkpoint:step_log",
        "//third_party/absl:types",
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
    name = "team_primes",
    visibility = PROJECT,
    deps = [
        "//runtime:team",
        "//runtime:team_messages",
        "//third_party:gmp",
    ],
)

lacuna_test(
    name = "auxiliary_lifting_test",
    threaded = True,
    deps = [
        ":auxiliary_lifting",
        ":auxiliary_sides",
        ":team_primes",
        "//blackbox:rational_matrix",
        "//blackbox:test_matrices",
        "//blackbox/stored:integer_matrix",
        "//blackbox/stored:numerators",
        "//elimination/fractions:rational_solve",
        "//elimination/lu:modular_lu",
        "//elimination/lu:reduction",
        "//elimination/structure:tearing",
        "//field:prime_field",
        "//lifting:bounds",
        "//lifting:digit_table",
        "//lifting:lifting_task",
        "//lifting/proof:matrix_fraction",
        "//ratrecon:radix",
        "//runtime:context",
        "//runtime:progress_meter",
        "//runtime:random",
        "//runtime:team",
        "//runtime:team_messages",
        "//runtime:test_team",
        "//runtime:thread_pool",
        "//runtime/checkpoint",
        "//runtime/checkpoint:fingerprint",
        "//third_party:gmp",
        "//third_party/absl:types",
    ],
)
