load("@rules_cc//cc:defs.bzl", "cc_library")
load("//bazel:rules.bzl", "PROJECT", "PUBLIC", "lacuna_library", "lacuna_test")

lacuna_library(
    name = "checks",
    srcs = [],
    deps = [
        ":poly_matrix",
        "//field:prime_field",
        "//runtime:status_macros",
        "//third_party/absl:status",
        "//third_party/absl:strings",
    ],
)

lacuna_library(
    name = "combiner",
    visibility = PROJECT,
    deps = [
        "//field:prime_field",
        "//field/dense:dense_product",
        "//field/kernels",
    ],
)

# Links FFTW, which is under the GPL. Only a build that opts in may have another
# library depend on it.
lacuna_library(
    name = "fft_product",
    visibility = PUBLIC,
    deps = [
        ":checks",
        ":fft_split",
        ":multiplier",
        ":poly_matrix",
        ":product",
        ":product_plan",
        "//field:prime_field",
        "//runtime:buffer",
        "//runtime:call",
        "//runtime:call_options",
        "//runtime:context",
        "//runtime:random",
        "//runtime:status_macros",
        "//runtime:thread_pool",
        "//third_party:fftw",
        "//third_party/absl:statusor",
    ],
)

lacuna_library(
    name = "fft_split",
    srcs = [],
    deps = [
        ":poly_matrix",
        ":product_plan",
        "//field:prime_field",
        "//runtime:thread_pool",
    ],
)

lacuna_library(
    name = "integer_polynomial",
    visibility = PROJECT,
    deps = [
        "//field:polynomials",
        "//runtime:progress_meter",
        "//third_party:gmp",
    ],
)

lacuna_library(
    name = "m_basis",
    visibility = PROJECT,
    deps = [
        "//field/dense:dense_echelon",
        "//field/packed:packed_field",
        "//runtime:thread_pool",
    ],
)

lacuna_library(
    name = "matrix_generator",
    visibility = PROJECT,
    deps = [
        ":packed_product",
        ":pm_basis",
        "//field/kernels:costs",
        "//field/packed:packed_field",
        "//field/packed:residue_system",
        "//runtime:context",
    ],
)

lacuna_library(
    name = "multiplier",
    deps = [
        ":combiner",
        ":poly_matrix",
        ":product_plan",
        "//field/dense:dense_lu",
        "//field/dense:dense_product",
        "//runtime:thread_pool",
    ],
)

lacuna_library(
    name = "packed_product",
    deps = [
        ":poly_product",
        ":word_product",
        "//field/packed:limb_field",
    ],
)

lacuna_library(
    name = "pade",
    visibility = PROJECT,
    deps = [
        ":sigma_basis",
        "//field:polynomials",
        "//runtime:failure",
        "//runtime:thread_pool",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "pm_basis",
    srcs = [],
    deps = [
        ":m_basis",
        ":poly_product",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "poly_matrix",
    srcs = [],
    visibility = PUBLIC,
    deps = [
        "//field:matrix",
        "//runtime:buffer",
    ],
)

lacuna_library(
    name = "poly_product",
    srcs = [],
    deps = [
        ":poly_matrix",
        ":product_plan",
        "//field/packed:packed_field",
    ],
)

lacuna_library(
    name = "polynomial_ring",
    visibility = PROJECT,
    deps = [
        ":integer_polynomial",
        "//field:big_prime_field",
        "//field:embedding",
        "//field:polynomials",
        "//field:prime_field",
        "//field:rational_function",
        "//third_party:gmp",
    ],
)

lacuna_library(
    name = "product",
    visibility = PUBLIC,
    deps = [
        ":checks",
        ":multiplier",
        ":poly_matrix",
        ":product_method",
        "//field:prime_field",
        "//runtime:call",
        "//runtime:call_options",
        "//runtime:thread_pool",
        "//third_party/absl:statusor",
    ],
)

lacuna_library(
    name = "product_method",
    srcs = [],
)

lacuna_library(
    name = "product_plan",
    deps = [
        ":product_method",
        "//field/kernels:costs",
    ],
)

lacuna_library(
    name = "rational_function_field",
    visibility = PUBLIC,
    deps = [
        ":polynomial_ring",
        "//field",
        "//field:rational_function",
        "//runtime:status_macros",
        "//third_party:gmp",
        "//third_party/absl:statusor",
    ],
)

lacuna_library(
    name = "sigma_basis",
    visibility = PUBLIC,
    deps = [
        ":checks",
        ":m_basis",
        ":multiplier",
        ":pm_basis",
        ":poly_matrix",
        ":word_product",
        "//field:prime_field",
        "//field/packed:word_field",
        "//runtime:call",
        "//runtime:progress",
        "//runtime:thread_pool",
        "//third_party/absl:statusor",
    ],
)

config_setting(
    name = "with_fftw",
    define_values = {"lacuna_fftw": "on"},
)

lacuna_library(
    name = "word_product",
    srcs = select({
        ":with_fftw": ["fft_word_product.cc"],
        "//conditions:default": ["word_product.cc"],
    }),
    deps = [
        ":multiplier",
        ":poly_product",
        "//field:prime_field",
    ] + select({
        ":with_fftw": [
            ":fft_product",
            ":fft_split",
            "//runtime:failure",
            "//runtime:seed",
        ],
        "//conditions:default": [],
    }),
)

lacuna_library(
    name = "test_oracles",
    testonly = True,
    srcs = [],
    deps = [
        ":poly_matrix",
        "//field:prime_field",
    ],
)

lacuna_test(
    name = "integer_polynomial_test",
    deps = [
        ":integer_polynomial",
        "//blackbox:test_matrices",
    ],
)

lacuna_test(
    name = "matrix_generator_test",
    threaded = True,
    deps = [
        ":matrix_generator",
        ":packed_product",
        "//field/packed:test_fields",
    ],
)

lacuna_test(
    name = "pade_test",
    deps = [
        ":pade",
        ":rational_function_field",
    ],
)

lacuna_test(
    name = "product_test",
    threaded = True,
    deps = [
        ":fft_product",
        ":fft_split",
        ":product",
        ":test_oracles",
        "//third_party/absl:status",
    ],
)

lacuna_test(
    name = "sigma_basis_test",
    threaded = True,
    deps = [
        ":sigma_basis",
        ":test_oracles",
    ],
)

# All of its public targets but fft_product.
cc_library(
    name = "polymatrix",
    visibility = PUBLIC,
    deps = [
        ":poly_matrix",
        ":product",
        ":sigma_basis",
    ],
)
