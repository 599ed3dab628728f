load("//bazel:rules.bzl", "PROJECT", "lacuna_library")

lacuna_library(
    name = "checkpoint",
    visibility = PROJECT,
    deps = [
        ":fingerprint",
        "//runtime:call_options",
        "//runtime:failure",
        "//runtime:progress_meter",
        "//runtime:status_macros",
        "//runtime:sync_folder",
        "//third_party/absl:status",
        "//third_party/absl:statusor",
        "//third_party/absl:strings",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "fingerprint",
    visibility = PROJECT,
    deps = ["//third_party:gmp"],
)

lacuna_library(
    name = "saved_choice",
    srcs = [],
    visibility = PROJECT,
    deps = [
        ":checkpoint",
    ],
)

lacuna_library(
    name = "snapshots",
    visibility = PROJECT,
    deps = [
        ":checkpoint",
        "//runtime:failure",
        "//third_party:gmp",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "step_log",
    visibility = PROJECT,
    deps = [
        ":checkpoint",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "team_snapshots",
    visibility = PROJECT,
    deps = [
        ":snapshots",
        "//runtime:team",
        "//runtime:team_messages",
    ],
)
