load("//bazel:rules.bzl", "PROJECT", "lacuna_library", "lacuna_test")

lacuna_library(
    name = "hankel_inverse",
    visibility = PROJECT,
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

lacuna_test(
    name = "hankel_inverse_test",
    threaded = True,
    deps = [
        ":hankel_inverse",
        "//field:dense_algebra",
    ],
)
