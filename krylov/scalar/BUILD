load("//bazel:rules.bzl", "PROJECT", "lacuna_library")

lacuna_library(
    name = "annihilator",
    srcs = [],
    visibility = PROJECT,
    deps = [
        ":lanczos",
        "//blackbox:black_box",
        "//blackbox:operator",
        "//field",
        "//field:big_prime_field",
        "//field:polynomials",
        "//field:prime_field",
        "//field:vectors",
        "//krylov:berlekamp_massey",
        "//krylov:sequence",
        "//runtime:context",
        "//runtime:progress_meter",
        "//runtime:random",
        "//runtime/checkpoint:fingerprint",
        "//runtime/checkpoint:snapshots",
        "//third_party:gmp",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "dense_fallbacks",
    srcs = [],
    visibility = PROJECT,
    deps = [
        ":annihilator",
        "//blackbox:black_box",
        "//blackbox:operator",
        "//field",
        "//field:vectors",
        "//runtime:context",
        "//runtime:progress_meter",
        "//runtime/checkpoint:snapshots",
    ],
)

lacuna_library(
    name = "lanczos",
    srcs = [],
    visibility = PROJECT,
    deps = ["//blackbox:operator"],
)

lacuna_library(
    name = "wiedemann_solver",
    visibility = PROJECT,
    deps = [
        "//blackbox:inner_solver",
        "//blackbox:lane_operator",
        "//field:matrix",
        "//field:prime_field",
        "//field:vectors",
        "//field/kernels:vector_arithmetic",
        "//krylov:berlekamp_massey",
        "//runtime:buffer",
        "//runtime:context",
        "//runtime:progress_meter",
        "//runtime:thread_pool",
    ],
)
