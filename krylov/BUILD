load("//bazel:rules.bzl", "PROJECT", "PUBLIC", "lacuna_library", "lacuna_test")

lacuna_library(
    name = "attempts",
    srcs = [],
    deps = [
        ":krylov_matrix",
        "//krylov/block:block_generator",
        "//krylov/scalar:annihilator",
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
        "//field:prime_field",
        "//field/kernels:costs",
        "//krylov/block:block_cost",
        "//krylov/block:block_solver",
        "//runtime:call",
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
        ":options",
        "//blackbox:black_box",
        "//blackbox:matrix_operator",
        "//blackbox:operator",
        "//field:vectors",
        "//runtime:failure",
        "//runtime:probable",
        "//third_party/absl:status",
        "//third_party/absl:statusor",
    ],
)

lacuna_library(
    name = "krylov_call",
    srcs = [],
    deps = [
        ":krylov_solver",
        "//runtime:call",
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
        "//blackbox:compose",
        "//field:extension_field",
        "//krylov/block:lane_map",
        "//runtime:context",
    ],
)

lacuna_library(
    name = "krylov_solver",
    visibility = PROJECT,
    deps = [
        ":attempts",
        "//krylov/block:small_field",
        "//krylov/scalar:dense_fallbacks",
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
        "//blackbox/stored:reduce",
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
    name = "block_kernel_test",
    threaded = True,
    deps = [
        ":krylov",
        "//blackbox:matrix_operator",
        "//blackbox/stored:integer_residues",
        "//blackbox/stored:rearrange",
        "//elimination/lu:schur_complement",
        "//field/packed:test_fields",
        "//krylov/block:block_kernel",
        "//krylov/block:small_field",
    ],
)

lacuna_test(
    name = "block_projection_test",
    threaded = True,
    deps = [
        ":block_projection",
        "//blackbox:matrix_operator",
        "//blackbox:test_matrices",
        "//blackbox/stored:numerators",
        "//elimination/lu:partial_lu",
        "//elimination/lu:schur_complement",
        "//krylov/block:block_solver",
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
