load("//bazel:rules.bzl", "PUBLIC", "lacuna_library")

lacuna_library(
    name = "thread_pool",
    visibility = PUBLIC,
    deps = [
        "//third_party:threads",
        "//third_party/absl:types",
    ],
)
