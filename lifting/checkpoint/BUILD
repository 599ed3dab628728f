load("//bazel:rules.bzl", "PROJECT", "lacuna_library")

lacuna_library(
    name = "fingerprint",
    visibility = PROJECT,
    deps = [
        "//blackbox:integer_matrix",
        "//blackbox:rational_matrix",
        "//third_party:gmp",
    ],
)

lacuna_library(
    name = "journal",
    visibility = PROJECT,
    deps = [
        ":fingerprint",
        "//blackbox/io:sync_folder",
        "//field:status_macros",
        "//field:watch",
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
        "//field:stash",
        "//field:watch",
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
