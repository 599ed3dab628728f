load("//bazel:rules.bzl", "PROJECT", "lacuna_library", "lacuna_test")

lacuna_library(
    name = "approximation",
    visibility = PROJECT,
    deps = [
        ":numeric_system",
        "//third_party:gmp",
    ],
)

lacuna_library(
    name = "dense_float_lu",
    deps = [
        ":float_solver",
        "//field/dense:float_product",
    ],
)

lacuna_library(
    name = "dominance",
    deps = [":float_solver"],
)

lacuna_library(
    name = "float_matrix",
    deps = [
        "//blackbox/stored:integer_matrix",
        "//field/kernels",
        "//runtime:thread_pool",
    ],
)

lacuna_library(
    name = "float_solver",
    srcs = [],
    deps = [":float_matrix"],
)

lacuna_library(
    name = "iterative_solver",
    deps = [
        ":dense_float_lu",
        ":dominance",
    ],
)

lacuna_library(
    name = "numeric_lifting",
    visibility = PROJECT,
    deps = [
        ":numeric_system",
        ":refinement_log",
        "//lifting:driver",
        "//lifting:few_entries",
        "//lifting:lifting_task",
        "//lifting/proof:real_candidate",
        "//lifting/search:real_search",
        "//runtime:sharing_trial",
    ],
)

lacuna_library(
    name = "numeric_system",
    visibility = PROJECT,
    deps = [
        ":dense_float_lu",
        ":dominance",
        ":iterative_solver",
        ":sparse_float_lu",
        "//lifting:few_entries",
    ],
)

lacuna_library(
    name = "real_entries",
    deps = [
        ":approximation",
        "//lifting:few_entries",
        "//lifting:lifting_task",
        "//ratrecon:continued_fraction",
        "//third_party:gmp",
    ],
)

lacuna_library(
    name = "refinement_log",
    deps = [
        ":real_entries",
        "//blackbox/stored:matrix_fingerprint",
        "//runtime/checkpoint:step_log",
        "//third_party:gmp",
    ],
)

lacuna_library(
    name = "sparse_float_lu",
    deps = [
        ":float_solver",
        "//third_party:klu",
    ],
)

lacuna_test(
    name = "refinement_test",
    threaded = True,
    deps = [
        ":dense_float_lu",
        ":iterative_solver",
        ":numeric_lifting",
        ":sparse_float_lu",
        "//blackbox:test_matrices",
        "//blackbox/stored:numerators",
        "//elimination/lu:modular_lu",
        "//field:random_primes",
        "//lifting:few_entries",
        "//lifting:refinement",
        "//lifting/padic",
    ],
)
