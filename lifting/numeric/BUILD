load("//bazel:rules.bzl", "PROJECT", "lacuna_library", "lacuna_test")

lacuna_library(
    name = "approximation",
    visibility = PROJECT,
    deps = [
        ":dominance",
        ":float_matrix",
        ":numeric_system",
        "//blackbox/stored:integer_matrix",
        "//runtime:thread_pool",
        "//third_party:gmp",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "dense_float_lu",
    deps = [
        ":float_solver",
        "//blackbox/stored:integer_matrix",
        "//field:matrix",
        "//field/dense:float_product",
    ],
)

lacuna_library(
    name = "dominance",
    deps = [
        ":float_solver",
        "//blackbox/stored:integer_matrix",
    ],
)

lacuna_library(
    name = "float_matrix",
    deps = [
        "//blackbox/stored:integer_matrix",
        "//field/kernels",
        "//runtime:buffer",
        "//runtime:thread_pool",
    ],
)

lacuna_library(
    name = "float_solver",
    srcs = [],
    deps = [
        ":float_matrix",
        "//runtime:thread_pool",
    ],
)

lacuna_library(
    name = "iterative_solver",
    deps = [
        ":dense_float_lu",
        ":dominance",
        ":float_matrix",
        ":float_solver",
        "//blackbox/stored:integer_matrix",
        "//field:matrix",
    ],
)

lacuna_library(
    name = "numeric_lifting",
    visibility = PROJECT,
    deps = [
        ":approximation",
        ":numeric_system",
        ":real_entries",
        ":refinement_log",
        "//blackbox/stored:fraction_vector",
        "//lifting:digit_table",
        "//lifting:driver",
        "//lifting:few_entries",
        "//lifting:lifting_task",
        "//lifting/proof:real_candidate",
        "//lifting/search:real_search",
        "//lifting/search:search_pace",
        "//runtime:context",
        "//runtime:outcome",
        "//runtime:progress_meter",
        "//runtime:thread_pool",
        "//third_party:gmp",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "numeric_system",
    visibility = PROJECT,
    deps = [
        ":dense_float_lu",
        ":dominance",
        ":float_matrix",
        ":float_solver",
        ":iterative_solver",
        ":sparse_float_lu",
        "//blackbox/stored:integer_matrix",
        "//lifting:few_entries",
        "//runtime:random",
        "//runtime:thread_pool",
    ],
)

lacuna_library(
    name = "real_entries",
    deps = [
        ":approximation",
        ":numeric_system",
        "//blackbox/stored:fraction_vector",
        "//lifting:few_entries",
        "//lifting:lifting_task",
        "//ratrecon:continued_fraction",
        "//third_party:gmp",
    ],
)

lacuna_library(
    name = "refinement_log",
    deps = [
        ":approximation",
        ":real_entries",
        "//blackbox/stored:matrix_fingerprint",
        "//lifting:lifting_task",
        "//runtime:team_messages",
        "//runtime:thread_pool",
        "//runtime/checkpoint",
        "//runtime/checkpoint:fingerprint",
        "//runtime/checkpoint:step_log",
        "//third_party:gmp",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "sparse_float_lu",
    deps = [
        ":float_solver",
        "//blackbox/stored:integer_matrix",
        "//third_party:klu",
    ],
)

lacuna_test(
    name = "refinement_test",
    threaded = True,
    deps = [
        ":dense_float_lu",
        ":dominance",
        ":float_matrix",
        ":float_solver",
        ":iterative_solver",
        ":numeric_lifting",
        ":numeric_system",
        ":sparse_float_lu",
        "//blackbox:rational_matrix",
        "//blackbox:test_matrices",
        "//blackbox/stored:fraction_vector",
        "//blackbox/stored:integer_matrix",
        "//blackbox/stored:numerators",
        "//elimination/fractions:rational_solve",
        "//elimination/lu:modular_lu",
        "//elimination/structure:tearing",
        "//field:prime_field",
        "//field:random_primes",
        "//lifting:bounds",
        "//lifting:few_entries",
        "//lifting:lifting_task",
        "//lifting:refinement",
        "//lifting/padic",
        "//lifting/padic:team_primes",
        "//runtime:context",
        "//runtime:memory_budget",
        "//runtime:outcome",
        "//runtime:progress",
        "//runtime:random",
        "//runtime:test_switches",
        "//runtime:thread_pool",
        "//third_party:gmp",
        "//third_party/absl:status",
    ],
)
