load("//bazel:rules.bzl", "PROJECT", "PUBLIC", "lacuna_library", "lacuna_test")

lacuna_library(
    name = "block_cost",
    visibility = PROJECT,
    deps = [
        ":hankel_inverse",
        "//field:costs",
    ],
)

lacuna_library(
    name = "block_projection",
    visibility = PUBLIC,
    deps = [
        ":block_cost",
        ":block_solver",
        "//blackbox:black_box",
        "//blackbox:inner_solver",
        "//field:costs",
        "//field:prime_field",
        "//field:thread_pool",
        "//third_party/absl:statusor",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "block_solver",
    visibility = PROJECT,
    deps = [
        ":hankel_inverse",
        ":projection",
        "//blackbox:inner_solver",
        "//blackbox:lane_operator",
        "//field:buffer",
        "//field:prime_field",
        "//field:random",
        "//field:thread_pool",
        "//field:vector_arithmetic",
    ],
)

lacuna_library(
    name = "hankel_inverse",
    deps = [
        "//field:costs",
        "//field:dense_lu",
        "//field:dense_product",
        "//field:kernels",
        "//field:matrix",
        "//field:prepared_matrix",
        "//field:prime_field",
        "//field:thread_pool",
        "//polymatrix:combiner",
        "//polymatrix:m_basis",
    ],
)

lacuna_library(
    name = "projection",
    deps = [
        "//blackbox:row_program",
        "//field:dense_product",
        "//field:prime_field",
        "//field:random",
        "//field:vector_arithmetic",
    ],
)

lacuna_test(
    name = "block_projection_test",
    threaded = True,
    deps = [
        ":block_projection",
        ":block_solver",
        "//blackbox:matrix_operator",
        "//blackbox:test_matrices",
        "//elimination:partial_lu",
    ],
)

lacuna_test(
    name = "hankel_inverse_test",
    threaded = True,
    deps = [
        ":hankel_inverse",
        "//field:dense_algebra",
    ],
)
