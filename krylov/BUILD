load("//bazel:rules.bzl", "PROJECT", "PUBLIC", "lacuna_library", "lacuna_test")

lacuna_library(
    name = "attempts",
    srcs = [],
    deps = [
        ":krylov_matrix",
        "//blackbox:black_box",
        "//blackbox:compose",
        "//blackbox:operator",
        "//field",
        "//field:prime_field",
        "//field:vectors",
        "//krylov/block:block_generator",
        "//krylov/scalar:annihilator",
        "//runtime:context",
        "//runtime:memory_budget",
    ],
)

lacuna_library(
    name = "berlekamp_massey",
    srcs = [],
    visibility = PUBLIC,
    deps = ["//field:vectors"],
)

lacuna_library(
    name = "block_projection",
    visibility = PUBLIC,
    deps = [
        "//blackbox:black_box",
        "//blackbox:inner_solver",
        "//blackbox:lane_operator",
        "//field:prime_field",
        "//field/kernels:costs",
        "//field/kernels:machine_profile",
        "//krylov/block:block_cost",
        "//krylov/block:block_solver",
        "//runtime:call",
        "//runtime:context",
        "//runtime:failure",
        "//runtime:progress",
        "//runtime:thread_pool",
        "//third_party/absl:status",
        "//third_party/absl:statusor",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "krylov",
    srcs = [],
    visibility = PUBLIC,
    deps = [
        ":krylov_call",
        ":krylov_solver",
        ":options",
        "//blackbox:black_box",
        "//blackbox:matrix_operator",
        "//blackbox:operator",
        "//field:vectors",
        "//krylov/scalar:dense_fallbacks",
        "//runtime:failure",
        "//runtime:probable",
        "//runtime:seed",
        "//third_party/absl:status",
        "//third_party/absl:statusor",
    ],
)

lacuna_library(
    name = "krylov_call",
    srcs = [],
    deps = [
        ":krylov_solver",
        ":options",
        "//blackbox:black_box",
        "//runtime:call",
        "//runtime:call_options",
        "//runtime:context",
        "//third_party/absl:status",
        "//third_party/absl:statusor",
    ],
)

lacuna_library(
    name = "krylov_matrix",
    srcs = [],
    visibility = PROJECT,
    deps = [
        ":options",
        "//blackbox:black_box",
        "//blackbox:compose",
        "//blackbox:matrix_operator",
        "//blackbox:operator",
        "//field",
        "//field:extension_field",
        "//field:polynomials",
        "//field:prime_field",
        "//field:vectors",
        "//krylov/block:lane_map",
        "//runtime:context",
    ],
)

lacuna_library(
    name = "krylov_solver",
    visibility = PROJECT,
    deps = [
        ":attempts",
        ":krylov_matrix",
        ":options",
        "//blackbox:black_box",
        "//blackbox:operator",
        "//field",
        "//field:extension_field",
        "//field:polynomials",
        "//field:prime_field",
        "//field:vectors",
        "//krylov/scalar:annihilator",
        "//krylov/scalar:dense_fallbacks",
        "//runtime:context",
        "//runtime:probable",
    ],
)

lacuna_library(
    name = "options",
    srcs = [],
    visibility = PUBLIC,
    deps = [
        "//runtime:probable",
        "//runtime:progress",
        "//runtime:thread_pool",
    ],
)

lacuna_library(
    name = "sequence",
    srcs = [],
    visibility = PUBLIC,
    deps = [
        "//blackbox:operator",
        "//field",
        "//field:vectors",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "stored_operator",
    visibility = PROJECT,
    deps = [
        ":krylov_solver",
        "//blackbox:matrix_operator",
        "//blackbox:operator",
        "//blackbox:rational_matrix",
        "//blackbox:sparse",
        "//blackbox/stored:reduce",
        "//field:big_prime_field",
        "//field:prime_field",
        "//runtime:status_macros",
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
        "//polymatrix:product",
        "//runtime:random",
        "//third_party/absl:statusor",
    ],
)

lacuna_test(
    name = "block_projection_test",
    threaded = True,
    deps = [
        ":block_projection",
        "//blackbox:inner_solver",
        "//blackbox:matrix_operator",
        "//blackbox:test_matrices",
        "//blackbox/stored:numerators",
        "//elimination/lu:partial_lu",
        "//elimination/lu:reduction",
        "//elimination/lu:schur_complement",
        "//elimination/structure:tearing",
        "//field:matrix",
        "//field:prime_field",
        "//krylov/block:block_solver",
        "//runtime:context",
        "//runtime:random",
        "//runtime:thread_pool",
        "//third_party:gmp",
        "//third_party/absl:status",
    ],
)

lacuna_test(
    name = "krylov_test",
    threaded = True,
    deps = [
        ":krylov",
        ":options",
        ":toeplitz",
        "//blackbox:compose",
        "//blackbox:matrix_operator",
        "//blackbox:operator",
        "//blackbox:preconditioners",
        "//blackbox:rational_matrix",
        "//blackbox:sparse",
        "//field:prime_field",
        "//field:vectors",
        "//krylov/block:block_generator",
        "//krylov/block:lane_map",
        "//krylov/scalar:annihilator",
        "//krylov/scalar:dense_fallbacks",
        "//krylov/scalar:lanczos",
        "//runtime:context",
        "//runtime:random",
        "//runtime:thread_pool",
        "//third_party/absl:status",
    ],
)
