load("//bazel:rules.bzl", "PROJECT", "lacuna_library", "lacuna_test")

lacuna_library(
    name = "block_cost",
    visibility = PROJECT,
    deps = [
        ":hankel_inverse",
        "//field/kernels:costs",
    ],
)

lacuna_library(
    name = "block_generator",
    visibility = PROJECT,
    deps = [
        ":lane_map",
        ":polynomial_determinant",
        ":projection",
        "//blackbox:operator",
        "//field:prime_field",
        "//field/dense:dense_product",
        "//field/dense:prepared_matrix",
        "//field/kernels",
        "//polymatrix:poly_matrix",
        "//polymatrix:sigma_basis",
        "//runtime:random",
        "//runtime:thread_pool",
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
        "//field:prime_field",
        "//field/kernels:vector_arithmetic",
        "//runtime:buffer",
        "//runtime:random",
        "//runtime:thread_pool",
        "//runtime:watch",
        "//runtime/checkpoint:stash",
    ],
)

lacuna_library(
    name = "hankel_inverse",
    deps = [
        "//field:matrix",
        "//field:prime_field",
        "//field/dense:dense_lu",
        "//field/dense:dense_product",
        "//field/dense:prepared_matrix",
        "//field/kernels",
        "//field/kernels:costs",
        "//polymatrix:combiner",
        "//polymatrix:m_basis",
        "//runtime:thread_pool",
        "//runtime/checkpoint:stash",
    ],
)

lacuna_library(
    name = "lane_map",
    visibility = PROJECT,
    deps = [
        "//blackbox:compose",
        "//blackbox:matrix_operator",
        "//blackbox:operator",
        "//field:prime_field",
        "//field/kernels:vector_arithmetic",
        "//runtime:buffer",
    ],
)

lacuna_library(
    name = "polynomial_determinant",
    deps = [
        "//field:matrix",
        "//field:prime_field",
        "//field/dense:prepared_matrix",
        "//field/kernels:vector_arithmetic",
        "//polymatrix:poly_matrix",
        "//runtime:thread_pool",
    ],
)

lacuna_library(
    name = "projection",
    deps = [
        "//blackbox/stored:row_program",
        "//field:matrix",
        "//field:prime_field",
        "//field/dense:dense_product",
        "//field/kernels:vector_arithmetic",
        "//runtime:random",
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
