load("//bazel:rules.bzl", "PUBLIC", "lacuna_library", "lacuna_test")

lacuna_library(
    name = "modular_polynomial",
    deps = [
        "//blackbox:rational_matrix",
        "//field:status_macros",
        "//krylov",
        "//krylov:options",
        "//krylov:stored_operator",
        "//third_party:gmp",
        "//third_party/absl:statusor",
    ],
)

lacuna_library(
    name = "polynomials",
    visibility = PUBLIC,
    deps = [
        ":modular_polynomial",
        ":options",
        "//blackbox:rational_matrix",
        "//field:prime_field",
        "//field:status_macros",
        "//field:thread_pool",
        "//field:watch",
        "//lifting:bounds",
        "//ratrecon:crt",
        "//solver:checks",
        "//solver:memory_budget",
        "//third_party:gmp",
        "//third_party/absl:statusor",
    ],
)

lacuna_test(
    name = "polynomials_test",
    threaded = True,
    deps = [
        ":polynomials",
        "//blackbox:test_matrices",
    ],
)

lacuna_library(
    name = "options",
    srcs = [],
    visibility = PUBLIC,
    deps = [
        "//field:progress",
        "//third_party:gmp",
    ],
)
