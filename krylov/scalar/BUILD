load("//bazel:rules.bzl", "PROJECT", "lacuna_library")

lacuna_library(
    name = "annihilator",
    srcs = [],
    visibility = PROJECT,
    deps = [
        ":lanczos",
        "//blackbox:operator",
        "//field:polynomials",
        "//krylov:berlekamp_massey",
        "//krylov:sequence",
    ],
)

lacuna_library(
    name = "dense_fallbacks",
    srcs = [],
    visibility = PROJECT,
    deps = ["//blackbox:operator"],
)

lacuna_library(
    name = "lanczos",
    srcs = [],
    deps = ["//blackbox:operator"],
)

lacuna_library(
    name = "wiedemann_solver",
    visibility = PROJECT,
    deps = [
        "//blackbox:inner_solver",
        "//blackbox:lane_operator",
        "//field:prime_field",
        "//field/kernels:vector_arithmetic",
        "//krylov:berlekamp_massey",
        "//runtime:buffer",
        "//runtime:random",
        "//runtime:watch",
    ],
)
