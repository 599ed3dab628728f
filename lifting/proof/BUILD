load("//bazel:rules.bzl", "PROJECT", "lacuna_library", "lacuna_test")

lacuna_library(
    name = "completion",
    visibility = PROJECT,
    deps = [
        "//blackbox/stored:fraction_vector",
        "//blackbox/stored:integer_matrix",
        "//elimination/fractions:substitution",
        "//elimination/structure:tearing",
        "//runtime:context",
        "//third_party:gmp",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "equations",
    visibility = PROJECT,
    deps = [
        "//blackbox/stored:fraction_vector",
        "//blackbox/stored:scaling",
        "//elimination/fractions:substitution",
        "//runtime:progress_meter",
        "//third_party:gmp",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "matrix_fraction",
    visibility = PROJECT,
    deps = [
        ":numerators",
        "//elimination/fractions:bareiss",
        "//lifting:digit_table",
        "//lifting/padic:team_primes",
        "//ratrecon:continued_fraction",
        "//runtime:team_messages",
        "//runtime:thread_pool",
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
        "//blackbox/stored:integer_matrix",
        "//blackbox/stored:numerators",
        "//blackbox/stored:row_residues",
        "//field:montgomery",
        "//runtime:context",
        "//runtime:failure",
        "//third_party:gmp",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "numerators",
    visibility = PROJECT,
    deps = [
        "//field/lanes:lane_modulus",
        "//field/lanes:lane_radix",
        "//lifting:digit_table",
        "//lifting:wide_integers",
        "//ratrecon:radix",
        "//runtime:memory_budget",
        "//runtime:thread_pool",
        "//third_party:gmp",
    ],
)

lacuna_library(
    name = "padic_proof",
    visibility = PROJECT,
    deps = [
        ":completion",
        ":modular_check",
        ":numerators",
        ":proof",
        "//lifting/padic:padic_digits",
        "//third_party:gmp",
    ],
)

lacuna_library(
    name = "proof",
    visibility = PROJECT,
    deps = [
        "//elimination/fractions:substitution",
        "//lifting:bounds",
        "//third_party:gmp",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "real_candidate",
    visibility = PROJECT,
    deps = [
        ":completion",
        ":modular_check",
        ":proof",
        "//field/lanes:lane_multiplier",
        "//lifting:digit_table",
        "//lifting:lifting_task",
        "//lifting/numeric:approximation",
        "//ratrecon:continued_fraction",
        "//third_party:gmp",
    ],
)

lacuna_library(
    name = "team_completion",
    visibility = PROJECT,
    deps = [
        ":completion",
        "//blackbox/stored:fraction_vector",
        "//blackbox/stored:rearrange",
        "//lifting:lifting_task",
        "//runtime:context",
        "//runtime:team_messages",
        "//third_party:gmp",
    ],
)

lacuna_test(
    name = "completion_test",
    threaded = True,
    deps = [
        ":completion",
        "//blackbox:test_matrices",
        "//blackbox/stored:numerators",
    ],
)
