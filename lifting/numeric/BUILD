load("//bazel:rules.bzl", "PROJECT", "lacuna_library", "lacuna_test")

lacuna_library(
    name = "approximation",
    visibility = PROJECT,
    deps = [
        ":numeric_system",
        "//runtime:phase_clock",
        "//runtime:thread_pool",
        "//third_party:gmp",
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
    name = "refinement",
    visibility = PROJECT,
    deps = [
        ":approximation",
        ":numeric_system",
        ":real_entries",
        ":refinement_log",
        "//blackbox/stored:fraction_vector",
        "//lifting:few_entries",
        "//lifting:lifting_task",
        "//lifting/proof:real_candidate",
        "//lifting/search:real_search",
        "//runtime:phase_clock",
        "//runtime:random",
        "//runtime:status_macros",
        "//runtime:thread_pool",
        "//runtime:watch",
        "//third_party/absl:statusor",
    ],
)

lacuna_library(
    name = "refinement_log",
    deps = [
        ":approximation",
        ":real_entries",
        "//lifting:lifting_task",
        "//runtime:team",
        "//runtime/checkpoint:step_log",
        "//third_party:gmp",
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
        ":iterative_solver",
        ":refinement",
        ":sparse_float_lu",
        "//blackbox:test_matrices",
        "//elimination/lu:modular_lu",
        "//lifting:few_entries",
        "//lifting/padic",
    ],
)
