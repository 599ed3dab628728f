load("//bazel:rules.bzl", "PROJECT", "lacuna_library")

lacuna_library(
    name = "congruences",
    visibility = PROJECT,
    deps = [
        ":operations",
        "//ratrecon:half_gcd",
        "//third_party:gmp",
    ],
)

lacuna_library(
    name = "operations",
    visibility = PROJECT,
    deps = [
        "//blackbox:rational_matrix",
        "//elimination/echelon:active_rows",
        "//runtime/checkpoint:snapshots",
        "//third_party:gmp",
    ],
)

lacuna_library(
    name = "ring_echelon",
    visibility = PROJECT,
    deps = [
        ":congruences",
        ":operations",
        "//elimination/echelon:sparse_echelon",
        "//third_party:gmp",
    ],
)
