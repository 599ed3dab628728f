load("//bazel:rules.bzl", "PROJECT", "PUBLIC", "lacuna_library", "lacuna_test")

lacuna_library(
    name = "annihilator",
    srcs = [],
    deps = [
        ":berlekamp_massey",
        ":lanczos",
        ":sequence",
        "//blackbox:operator",
        "//field:polynomials",
    ],
)

lacuna_library(
    name = "attempts",
    srcs = [],
    deps = [
        ":annihilator",
        ":block_generator",
        ":box",
        "//field:thread_pool",
    ],
)

lacuna_library(
    name = "berlekamp_massey",
    srcs = [],
    visibility = PUBLIC,
    deps = ["//field:vectors"],
)

lacuna_library(
    name = "block_cost",
    visibility = PROJECT,
    deps = [
        ":hankel_inverse",
        "//field:costs",
    ],
)

lacuna_library(
    name = "block_generator",
    deps = [
        ":lane_map",
        ":polynomial_determinant",
        ":projection",
        "//blackbox:operator",
        "//field:dense_product",
        "//field:kernels",
        "//field:prepared_matrix",
        "//field:prime_field",
        "//field:random",
        "//field:thread_pool",
        "//polymatrix:poly_matrix",
        "//polymatrix:sigma_basis",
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
        "//field:stash",
        "//field:thread_pool",
        "//field:vector_arithmetic",
        "//field:watch",
    ],
)

lacuna_library(
    name = "box",
    srcs = [],
    deps = [
        ":lane_map",
        "//blackbox:compose",
        "//field:extension_field",
    ],
)

lacuna_library(
    name = "dense_fallbacks",
    srcs = [],
    deps = ["//blackbox:operator"],
)

lacuna_library(
    name = "engine",
    deps = [
        ":attempts",
        ":options",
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
        "//field:stash",
        "//field:thread_pool",
        "//polymatrix:combiner",
        "//polymatrix:m_basis",
    ],
)

lacuna_library(
    name = "krylov",
    srcs = [],
    visibility = PUBLIC,
    deps = [
        ":dense_fallbacks",
        ":engine",
        ":options",
        "//blackbox:matrix_operator",
        "//blackbox:operator",
        "//field:seed",
        "//third_party/absl:statusor",
    ],
)

lacuna_library(
    name = "lanczos",
    srcs = [],
    deps = ["//blackbox:operator"],
)

lacuna_library(
    name = "lane_map",
    deps = [
        "//blackbox:compose",
        "//blackbox:matrix_operator",
        "//blackbox:operator",
        "//field:buffer",
        "//field:prime_field",
        "//field:vector_arithmetic",
    ],
)

lacuna_library(
    name = "options",
    srcs = [],
    visibility = PUBLIC,
    deps = ["//field:probable"],
)

lacuna_library(
    name = "polynomial_determinant",
    deps = [
        "//field:matrix",
        "//field:prepared_matrix",
        "//field:prime_field",
        "//field:thread_pool",
        "//field:vector_arithmetic",
        "//polymatrix:poly_matrix",
    ],
)

lacuna_library(
    name = "projection",
    deps = [
        "//blackbox:row_program",
        "//field:dense_product",
        "//field:matrix",
        "//field:prime_field",
        "//field:random",
        "//field:vector_arithmetic",
    ],
)

lacuna_library(
    name = "sequence",
    srcs = [],
    visibility = PUBLIC,
    deps = ["//blackbox:operator"],
)

lacuna_library(
    name = "stored_operator",
    visibility = PROJECT,
    deps = [
        ":engine",
        "//blackbox:matrix_operator",
        "//blackbox:reduce",
        "//field:status_macros",
        "//third_party/absl:statusor",
    ],
)

lacuna_library(
    name = "toeplitz",
    visibility = PUBLIC,
    deps = [
        "//blackbox:compose",
        "//blackbox:operator",
        "//field:prime_field",
        "//field:random",
        "//polymatrix:product",
        "//third_party/absl:statusor",
    ],
)

lacuna_library(
    name = "wiedemann_solver",
    visibility = PROJECT,
    deps = [
        ":berlekamp_massey",
        "//blackbox:inner_solver",
        "//blackbox:lane_operator",
        "//field:buffer",
        "//field:prime_field",
        "//field:random",
        "//field:vector_arithmetic",
        "//field:watch",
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

lacuna_test(
    name = "krylov_test",
    threaded = True,
    deps = [
        ":krylov",
        ":toeplitz",
        "//blackbox:preconditioners",
    ],
)
