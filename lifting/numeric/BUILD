load("//bazel:rules.bzl", "PROJECT", "lacuna_library", "lacuna_test")

lacuna_library(
    name = "approximation",
    deps = [
        ":numeric_system",
        "//field:phase_clock",
        "//field:thread_pool",
        "//third_party:gmp",
    ],
)

lacuna_library(
    name = "dense_float_lu",
    deps = [
        ":float_solver",
        "//blackbox:integer_matrix",
        "//field:float_product",
        "//field:matrix",
    ],
)

lacuna_library(
    name = "dominance",
    deps = [
        ":float_solver",
        "//blackbox:integer_matrix",
    ],
)

lacuna_library(
    name = "float_matrix",
    deps = [
        "//blackbox:integer_matrix",
        "//field:buffer",
        "//field:kernels",
        "//field:thread_pool",
    ],
)

lacuna_library(
    name = "float_solver",
    srcs = [],
    deps = [
        ":float_matrix",
        "//field:thread_pool",
    ],
)

lacuna_library(
    name = "iterative_solver",
    deps = [
        ":dense_float_lu",
        ":dominance",
        ":float_matrix",
        ":float_solver",
        "//blackbox:integer_matrix",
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
        "//blackbox:integer_matrix",
        "//field:random",
        "//field:thread_pool",
        "//lifting:few_entries",
    ],
)

lacuna_library(
    name = "real_candidate",
    deps = [
        ":approximation",
        "//elimination:fraction_vector",
        "//field:thread_pool",
        "//lifting:digit_table",
        "//lifting:lifting_task",
        "//lifting:modular_check",
        "//lifting:proof",
        "//ratrecon:continued_fraction",
        "//third_party:gmp",
    ],
)

lacuna_library(
    name = "real_entries",
    deps = [
        ":approximation",
        ":numeric_system",
        "//elimination:fraction_vector",
        "//lifting:few_entries",
        "//lifting:lifting_task",
        "//ratrecon:continued_fraction",
        "//third_party:gmp",
    ],
)

lacuna_library(
    name = "real_search",
    deps = [
        "//field:random",
        "//lifting:search_pace",
        "//lifting:wide_integers",
        "//ratrecon:continued_fraction",
        "//ratrecon:vector_reconstruct",
        "//third_party:gmp",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "refinement",
    visibility = PROJECT,
    deps = [
        ":approximation",
        ":numeric_system",
        ":real_candidate",
        ":real_entries",
        ":real_search",
        ":refinement_log",
        "//elimination:fraction_vector",
        "//field:phase_clock",
        "//field:random",
        "//field:status_macros",
        "//field:thread_pool",
        "//field:watch",
        "//lifting:few_entries",
        "//lifting:lifting_task",
        "//third_party/absl:statusor",
    ],
)

lacuna_library(
    name = "sparse_float_lu",
    deps = [
        ":float_solver",
        "//blackbox:integer_matrix",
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
        "//elimination:modular_lu",
        "//lifting:few_entries",
        "//lifting:padic",
    ],
)

lacuna_library(
    name = "refinement_log",
    deps = [
        ":approximation",
        ":real_entries",
        "//field:team",
        "//lifting:lifting_task",
        "//lifting/checkpoint:step_log",
        "//third_party:gmp",
    ],
)
