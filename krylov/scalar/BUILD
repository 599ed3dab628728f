load("//bazel:rules.bzl", "PROJECT", "lacuna_library")

lacuna_library(
    name = "annihilator",
    srcs = [],
    visibility = PROJECT,
    deps = [
        ":lanczos",
        "//field:big_prime_field",
        "//field:polynomials",
        "//krylov:berlekamp_massey",
        "//krylov:sequence",
        "//runtime:context",
        "//runtime/checkpoint:snapshots",
        "//third_party:gmp",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "dense_fallbacks",
    srcs = [],
    visibility = PROJECT,
    deps = [":annihilator"],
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
        "//field/kernels:vector_arithmetic",
        "//krylov:berlekamp_massey",
        "//runtime:context",
    ],
)
