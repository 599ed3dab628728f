load("//bazel:rules.bzl", "PROJECT", "lacuna_library")

lacuna_library(
    name = "dense_krylov",
    visibility = PROJECT,
    deps = [
        "//blackbox/stored:integer_matrix",
        "//blackbox/stored:rearrange",
        "//field:matrix",
        "//field:polynomials",
        "//field:random_primes",
        "//field/dense:dense_echelon",
        "//field/dense:dense_product",
        "//field/dense:gauss_jordan",
        "//field/dense:prepared_matrix",
        "//field/dense:zero_matrix",
        "//field/kernels:vector_arithmetic",
        "//field/packed:word_field",
        "//krylov/block:polynomial_determinant",
        "//runtime:context",
    ],
)

lacuna_library(
    name = "torn_pencil",
    visibility = PROJECT,
    deps = [
        "//blackbox/stored:integer_matrix",
        "//elimination/structure:parts",
        "//elimination/structure:tearing",
        "//field:vectors",
        "//field/kernels:vector_arithmetic",
        "//krylov/block:polynomial_determinant",
        "//runtime:context",
    ],
)
