load("//bazel:rules.bzl", "PROJECT", "lacuna_library")

lacuna_library(
    name = "fingerprint",
    visibility = PROJECT,
    deps = [
        "//blackbox:rational_matrix",
        "//blackbox/stored:integer_matrix",
        "//third_party:gmp",
    ],
)

lacuna_library(
    name = "journal",
    visibility = PROJECT,
    deps = [
        ":fingerprint",
        "//runtime:status_macros",
        "//runtime:sync_folder",
        "//runtime:watch",
        "//third_party:threads",
        "//third_party/absl:statusor",
        "//third_party/absl:strings",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "journal_stash",
    visibility = PROJECT,
    deps = [
        ":fingerprint",
        ":journal",
        ":stash",
        "//runtime:watch",
    ],
)

lacuna_library(
    name = "stash",
    srcs = [],
    visibility = PROJECT,
    deps = [
        "//field:matrix",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "step_log",
    visibility = PROJECT,
    deps = [
        ":fingerprint",
        ":journal",
        "//third_party/absl:types",
    ],
)
