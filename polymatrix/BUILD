load("//bazel:rules.bzl", "PROJECT", "lacuna_library")

lacuna_library(
    name = "combiner",
    visibility = PROJECT,
    deps = [
        "//field:dense_product",
        "//field:kernels",
        "//field:matrix",
        "//field:prime_field",
        "//field:thread_pool",
    ],
)

lacuna_library(
    name = "echelon",
    deps = [
        "//field:dense_product",
        "//field:kernels",
        "//field:matrix",
        "//field:prime_field",
        "//field:thread_pool",
    ],
)

lacuna_library(
    name = "m_basis",
    visibility = PROJECT,
    deps = [
        ":echelon",
        "//field:dense_product",
        "//field:matrix",
        "//field:prime_field",
        "//field:thread_pool",
    ],
)
