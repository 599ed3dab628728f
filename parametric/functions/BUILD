load("//bazel:rules.bzl", "PROJECT", "lacuna_library")

lacuna_library(
    name = "by_lifting",
    visibility = PROJECT,
    deps = [
        ":exact_product",
        ":reconstruction",
        ":series",
        "//elimination/structure:tearing",
        "//invariants:invariant_call",
        "//invariants:modular_determinant",
        "//parametric:answers",
        "//parametric:system",
        "//runtime:context",
        "//runtime:probable",
    ],
)

lacuna_library(
    name = "by_replay",
    visibility = PROJECT,
    deps = [
        ":exact_product",
        ":reconstruction",
        "//field:lane_program",
        "//invariants:invariant_call",
        "//invariants:rank",
        "//parametric:answers",
        "//parametric:learn",
        "//parametric:parametric_call",
        "//parametric:system",
        "//runtime:context",
        "//runtime:probable",
    ],
)

lacuna_library(
    name = "denominators",
    deps = ["//polymatrix:polynomial_ring"],
)

lacuna_library(
    name = "exact_product",
    visibility = PROJECT,
    deps = [
        ":denominators",
        ":polynomial_matrix",
        "//blackbox:function_matrix",
    ],
)

lacuna_library(
    name = "fit",
    deps = [
        ":samples",
        "//blackbox/stored:rearrange",
        "//polymatrix:pade",
    ],
)

lacuna_library(
    name = "high_order",
    deps = [
        "//field:matrix",
        "//field:prime_field",
        "//field/dense:dense_product",
        "//field/kernels:costs",
        "//runtime:thread_pool",
    ],
)

lacuna_library(
    name = "over_primes",
    deps = [
        ":fit",
        "//blackbox/stored:expression_size",
        "//field:rational_function",
        "//lifting:many_primes",
        "//parametric:remainders",
        "//runtime/checkpoint:fingerprint",
    ],
)

lacuna_library(
    name = "polynomial_matrix",
    deps = [
        ":denominators",
        "//blackbox/stored:expression",
        "//blackbox/stored:expression_table",
        "//field:polynomials",
        "//parametric:system",
        "//polymatrix:polynomial_ring",
        "//runtime:context",
        "//runtime:failure",
    ],
)

lacuna_library(
    name = "reconstruction",
    deps = [
        ":fit",
        ":over_primes",
        "//parametric:random_points",
        "//parametric:system",
        "//runtime/checkpoint",
    ],
)

lacuna_library(
    name = "samples",
    srcs = [],
    deps = [
        "//field:polynomials",
        "//field/dense:dense_product",
        "//field/kernels:kernels_body",
        "//runtime:context",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "series",
    deps = [
        ":high_order",
        ":polynomial_matrix",
        ":samples",
        "//blackbox:inner_solver",
        "//blackbox:matrix_operator",
        "//elimination/lu:quick_lu",
        "//field:embedding",
        "//polymatrix:product",
        "//runtime:failure",
    ],
)
