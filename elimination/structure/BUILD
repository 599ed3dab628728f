load("//bazel:rules.bzl", "PROJECT", "lacuna_library")

lacuna_library(
    name = "block_form",
    visibility = PROJECT,
    deps = [
        ":matching",
        "//blackbox/stored:integer_matrix",
        "//runtime:progress_meter",
        "//third_party:btf",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "fronts",
    visibility = PROJECT,
    deps = [
        "//blackbox/stored:rearrange",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "matching",
    visibility = PROJECT,
    deps = [
        "//blackbox/stored:integer_matrix",
        "//runtime:progress_meter",
    ],
)

lacuna_library(
    name = "parts",
    visibility = PROJECT,
    deps = [
        ":block_form",
        "//blackbox/stored:numerators",
        "//blackbox/stored:rearrange",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "tearing",
    visibility = PROJECT,
    deps = [
        "//blackbox/stored:integer_matrix",
        "//elimination/lu:count_buckets",
        "//runtime:thread_pool",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "waves",
    visibility = PROJECT,
    deps = [
        ":tearing",
        "//third_party/absl:types",
    ],
)
