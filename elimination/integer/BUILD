load("//bazel:rules.bzl", "PROJECT", "lacuna_library")

lacuna_library(
    name = "congruences",
    visibility = PROJECT,
    deps = [
        ":operations",
        "//ratrecon:balanced_product",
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
    name = "peeled",
    srcs = [],
    deps = [
        ":operations",
        "//blackbox/stored:rearrange",
        "//third_party:gmp",
    ],
)

lacuna_library(
    name = "peeling",
    visibility = PROJECT,
    deps = [
        ":peeled",
        ":unit_pivots",
        "//runtime:context",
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

lacuna_library(
    name = "unit_pivots",
    visibility = PROJECT,
    deps = [
        ":peeled",
        ":unit_tearing",
        "//elimination/echelon:rising_fill",
        "//runtime:context",
    ],
)

lacuna_library(
    name = "unit_tearing",
    visibility = PROJECT,
    deps = [
        ":operations",
        "//elimination/structure:tearing",
        "//runtime:context",
        "//third_party:gmp",
        "//third_party/absl:types",
    ],
)
