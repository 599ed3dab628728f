load("//bazel:rules.bzl", "PROJECT", "lacuna_library")

lacuna_library(
    name = "batch_combination",
    deps = [
        "//field:matrix",
        "//field/kernels",
        "//field/kernels:costs",
        "//runtime:thread_pool",
        "//third_party:gmp",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "equations",
    visibility = PROJECT,
    deps = [
        "//blackbox:rational_matrix",
        "//blackbox/stored:fraction_vector",
        "//blackbox/stored:scaling",
        "//elimination/fractions:substitution",
        "//runtime:watch",
        "//third_party:gmp",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "matrix_fraction",
    visibility = PROJECT,
    deps = [
        ":batch_combination",
        ":numerators",
        "//elimination/fractions:bareiss",
        "//field:matrix",
        "//lifting:digit_table",
        "//lifting/padic:team_primes",
        "//ratrecon:continued_fraction",
        "//ratrecon:radix",
        "//runtime:thread_pool",
        "//runtime:watch",
        "//third_party:gmp",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "modular_check",
    visibility = PROJECT,
    deps = [
        "//blackbox:rational_matrix",
        "//blackbox/stored:fraction_vector",
        "//blackbox/stored:row_residues",
        "//field:montgomery",
        "//field:prime_field",
        "//runtime:phase_clock",
        "//runtime:team",
        "//runtime:thread_pool",
        "//third_party/absl:statusor",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "numerators",
    visibility = PROJECT,
    deps = [
        ":batch_combination",
        "//lifting:digit_table",
        "//ratrecon:radix",
        "//runtime:thread_pool",
        "//third_party:gmp",
    ],
)

lacuna_library(
    name = "padic_candidate",
    visibility = PROJECT,
    deps = [
        ":modular_check",
        ":numerators",
        ":proof",
        "//blackbox/stored:fraction_vector",
        "//lifting:digit_table",
        "//lifting:lifting_task",
        "//lifting/search:denominator_search",
        "//ratrecon:radix",
        "//ratrecon:reconstruct",
        "//runtime:thread_pool",
    ],
)

lacuna_library(
    name = "proof",
    visibility = PROJECT,
    deps = [
        "//blackbox/stored:fraction_vector",
        "//blackbox/stored:integer_matrix",
        "//elimination/fractions:substitution",
        "//elimination/structure:tearing",
        "//lifting:bounds",
        "//runtime:phase_clock",
        "//runtime:thread_pool",
        "//third_party:gmp",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "real_candidate",
    visibility = PROJECT,
    deps = [
        ":modular_check",
        ":proof",
        "//blackbox/stored:fraction_vector",
        "//lifting:digit_table",
        "//lifting:lifting_task",
        "//lifting/numeric:approximation",
        "//ratrecon:continued_fraction",
        "//runtime:thread_pool",
        "//third_party:gmp",
    ],
)
