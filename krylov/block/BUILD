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
        "//field/packed:word_field",
        "//polymatrix:matrix_generator",
        "//polymatrix:poly_matrix",
        "//runtime:context",
        "//runtime:failure",
        "//runtime/checkpoint:snapshots",
    ],
)

lacuna_library(
    name = "block_kernel",
    visibility = PROJECT,
    deps = [
        ":block_run",
        "//blackbox/stored:rearrange",
        "//runtime:probable",
    ],
)

lacuna_library(
    name = "block_run",
    deps = [
        "//blackbox/stored:integer_matrix",
        "//blackbox/stored:rearrange",
        "//blackbox/stored:sparse_program",
        "//field/dense:dense_echelon",
        "//field/dense:kernel_basis",
        "//polymatrix:matrix_generator",
        "//runtime:context",
        "//runtime:free_pages",
        "//runtime/checkpoint:fingerprint",
        "//runtime/checkpoint:snapshots",
        "//third_party:gmp",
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
        "//field/packed:word_field",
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
    visibility = PROJECT,
    deps = [
        "//field:prime_field",
        "//field/dense:dense_product",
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

lacuna_library(
    name = "small_field",
    visibility = PROJECT,
    deps = [
        ":block_kernel",
        "//blackbox:compose",
        "//blackbox:operator",
        "//field:prime_field",
        "//field:vectors",
        "//field/packed:best_field",
        "//runtime:context",
        "//runtime:probable",
    ],
)
