load("//bazel:rules.bzl", "PROJECT", "lacuna_library")

lacuna_library(
    name = "bareiss",
    visibility = PROJECT,
    deps = [
        "//runtime:watch",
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
        ":substitution",
        "//blackbox:rational_matrix",
        "//blackbox/stored:fraction_vector",
        "//blackbox/stored:integer_matrix",
        "//blackbox/stored:scaling",
        "//elimination/structure:block_form",
        "//runtime:status_macros",
        "//runtime:watch",
        "//third_party:gmp",
        "//third_party/absl:statusor",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "rational_solve",
    visibility = PROJECT,
    deps = [
        ":bareiss",
        ":substitution",
        "//blackbox/stored:fraction_vector",
        "//blackbox/stored:integer_matrix",
        "//elimination/lu:field_lu",
        "//elimination/structure:tearing",
        "//third_party:gmp",
    ],
)

lacuna_library(
    name = "small_solve",
    visibility = PROJECT,
    deps = [
        "//blackbox:rational_matrix",
        "//blackbox/stored:fraction_vector",
        "//field:garner",
        "//field:matrix",
        "//field:montgomery",
        "//field:prime_field",
    ],
)

lacuna_library(
    name = "substitution",
    visibility = PROJECT,
    deps = [
        "//blackbox/stored:fraction_vector",
        "//blackbox/stored:integer_matrix",
        "//elimination/structure:tearing",
        "//runtime:watch",
        "//third_party:gmp",
        "//third_party/absl:types",
    ],
)
