load("//bazel:rules.bzl", "PROJECT", "lacuna_library", "lacuna_test")

lacuna_library(
    name = "block_cost",
    visibility = PROJECT,
    deps = [
        ":hankel_inverse",
        "//field/kernels:costs",
        "//field/kernels:machine_profile",
    ],
)

lacuna_library(
    name = "block_generator",
    visibility = PROJECT,
    deps = [
        ":lane_map",
        ":polynomial_determinant",
        ":projection",
        "//field/dense:dense_product",
        "//field/dense:prepared_matrix",
        "//polymatrix:poly_matrix",
        "//polymatrix:sigma_basis",
        "//runtime:context",
        "//runtime:failure",
        "//runtime/checkpoint:snapshots",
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
        "//field/dense:saved_set_up",
        "//field/kernels:costs",
        "//field/kernels:vector_arithmetic",
        "//runtime:context",
    ],
)

lacuna_library(
    name = "hankel_inverse",
    deps = [
        "//field/dense:dense_lu",
        "//field/dense:dense_product",
        "//field/dense:prepared_matrix",
        "//field/dense:saved_set_up",
        "//field/kernels:costs",
        "//field/kernels:machine_profile",
        "//polymatrix:combiner",
        "//polymatrix:m_basis",
    ],
)

lacuna_library(
    name = "lane_map",
    visibility = PROJECT,
    deps = [
        "//blackbox:compose",
        "//blackbox:matrix_operator",
        "//blackbox:operator",
        "//field/kernels:vector_arithmetic",
        "//runtime:buffer",
    ],
)

lacuna_library(
    name = "polynomial_determinant",
    deps = [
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
