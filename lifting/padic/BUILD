load("//bazel:rules.bzl", "PROJECT", "lacuna_library", "lacuna_test")

lacuna_library(
    name = "agreed_search",
    deps = [
        "//lifting:driver",
    ],
)

lacuna_library(
    name = "auxiliary_lifting",
    visibility = PROJECT,
    deps = [
        ":agreed_search",
        ":auxiliary_sides",
        ":digit_swap",
        ":padic",
        ":padic_steps",
        ":team_primes",
        "//blackbox:inner_solver",
        "//blackbox/stored:matrix_fingerprint",
        "//lifting:wide_integers",
        "//lifting/proof",
        "//lifting/proof:completion",
        "//lifting/proof:matrix_fraction",
        "//lifting/proof:modular_check",
        "//lifting/proof:team_completion",
        "//lifting/search:denominator_search",
        "//ratrecon:relations",
    ],
)

lacuna_library(
    name = "auxiliary_sides",
    visibility = PROJECT,
    deps = [
        "//lifting:lifting_task",
        "//ratrecon:relations",
    ],
)

lacuna_library(
    name = "digit_share",
    deps = [
        "//blackbox/stored:rearrange",
        "//lifting:digit_table",
        "//lifting/search:padic_probes",
        "//runtime:context",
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
        "//field/kernels",
        "//runtime:thread_pool",
    ],
)

lacuna_library(
    name = "operator_lifting",
    visibility = PROJECT,
    deps = [
        ":padic",
        "//blackbox:inner_solver",
        "//elimination/fractions:rational_solve",
        "//third_party:gmp",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "packed_integers",
    visibility = ["//lifting:__subpackages__"],
    deps = [
        "//blackbox/stored:integer_matrix",
        "//field/kernels",
        "//runtime:thread_pool",
    ],
)

lacuna_library(
    name = "padic",
    visibility = PROJECT,
    deps = [
        ":agreed_search",
        ":padic_steps",
        ":team_steps",
        "//blackbox:inner_solver",
        "//lifting:few_entries",
        "//lifting/proof:padic_proof",
        "//lifting/search:padic_search",
        "//runtime:failure",
    ],
)

lacuna_library(
    name = "padic_digits",
    visibility = PROJECT,
    deps = [
        ":digit_share",
        ":padic_entries",
        ":team_primes",
        "//blackbox/stored:rearrange",
        "//lifting:digit_table",
        "//lifting:driver",
        "//ratrecon:radix",
        "//runtime:sharing_trial",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "padic_entries",
    deps = [
        ":team_primes",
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
        "//field/kernels:costs",
        "//runtime:failure",
        "//runtime/checkpoint:step_log",
    ],
)

lacuna_library(
    name = "residual",
    visibility = PROJECT,
    deps = [
        ":fraction_products",
        ":packed_integers",
        "//elimination/fractions:rational_solve",
        "//field:montgomery",
        "//field/kernels:costs",
        "//lifting:wide_integers",
        "//ratrecon:radix",
        "//third_party:gmp",
    ],
)

lacuna_library(
    name = "team_primes",
    visibility = PROJECT,
    deps = [
        "//lifting:wide_integers",
        "//ratrecon:radix",
        "//runtime:team",
        "//runtime:team_messages",
        "//third_party:gmp",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "team_steps",
    deps = [
        ":padic_digits",
        ":padic_steps",
        "//blackbox:inner_solver",
        "//blackbox/stored:matrix_fingerprint",
        "//field/dense:team_sum",
    ],
)

lacuna_test(
    name = "auxiliary_lifting_test",
    threaded = True,
    deps = [
        ":auxiliary_lifting",
        "//blackbox:test_matrices",
        "//blackbox/stored:numerators",
        "//elimination/lu:modular_lu",
        "//lifting/proof:matrix_fraction",
        "//lifting/proof:team_completion",
        "//ratrecon:radix",
        "//runtime:test_team",
    ],
)
