load("//bazel:rules.bzl", "PROJECT", "lacuna_library")

lacuna_library(
    name = "bareiss",
    visibility = PROJECT,
    deps = [
        "//runtime:progress_meter",
        "//third_party:gmp",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "block_substitution",
    visibility = PROJECT,
    deps = [
        ":bareiss",
        ":rational_solve",
        ":small_solve",
        ":substitution",
        "//blackbox/stored:numerators",
        "//blackbox/stored:scaling",
        "//elimination/structure:block_form",
        "//third_party:gmp",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "frontal_determinant",
    srcs = [],
    visibility = PROJECT,
    deps = [
        "//elimination/structure:fronts",
        "//runtime:progress_meter",
    ],
)

lacuna_library(
    name = "rational_solve",
    visibility = PROJECT,
    deps = [
        ":bareiss",
        ":substitution",
        "//blackbox/stored:fraction_vector",
        "//elimination/lu:field_lu",
        "//elimination/structure:tearing",
        "//runtime:context",
        "//runtime:outcome",
        "//third_party:gmp",
    ],
)

lacuna_library(
    name = "small_solve",
    visibility = PROJECT,
    deps = [
        "//blackbox:rational_matrix",
        "//blackbox/stored:fraction_vector",
        "//blackbox/stored:numerators",
        "//field:garner",
        "//field:matrix",
        "//field:montgomery",
    ],
)

lacuna_library(
    name = "substitution",
    visibility = PROJECT,
    deps = [
        "//blackbox/stored:fraction_vector",
        "//elimination/structure:tearing",
        "//runtime:progress_meter",
        "//third_party:gmp",
        "//third_party/absl:types",
    ],
)
