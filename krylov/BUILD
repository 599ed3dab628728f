load("//bazel:rules.bzl", "PROJECT", "PUBLIC", "lacuna_library", "lacuna_test")

lacuna_library(
    name = "attempts",
    srcs = [],
    deps = [
        ":box",
        "//krylov/block:block_generator",
        "//krylov/scalar:annihilator",
        "//runtime:thread_pool",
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
        "//runtime:thread_pool",
        "//third_party/absl:statusor",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "box",
    srcs = [],
    deps = [
        "//blackbox:compose",
        "//field:extension_field",
        "//krylov/block:lane_map",
    ],
)

lacuna_library(
    name = "engine",
    deps = [
        ":attempts",
        ":options",
    ],
)

lacuna_library(
    name = "krylov",
    srcs = [],
    visibility = PUBLIC,
    deps = [
        ":engine",
        ":options",
        "//blackbox:matrix_operator",
        "//blackbox:operator",
        "//krylov/scalar:dense_fallbacks",
        "//runtime:seed",
        "//third_party/absl:statusor",
    ],
)

lacuna_library(
    name = "options",
    srcs = [],
    visibility = PUBLIC,
    deps = ["//runtime:probable"],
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
    name = "block_projection_test",
    threaded = True,
    deps = [
        ":block_projection",
        "//blackbox:matrix_operator",
        "//blackbox:test_matrices",
        "//elimination/lu:partial_lu",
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
