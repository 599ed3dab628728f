load("//bazel:rules.bzl", "PROJECT", "PUBLIC", "lacuna_library", "lacuna_test")

lacuna_library(
    name = "buffer",
    visibility = PROJECT,
)

lacuna_library(
    name = "machine_limits",
    visibility = PROJECT,
)

lacuna_library(
    name = "memory_budget",
    visibility = PROJECT,
    deps = [":machine_limits"],
)

lacuna_library(
    name = "phase_clock",
    visibility = PROJECT,
)

lacuna_library(
    name = "probable",
    srcs = [],
    visibility = PUBLIC,
)

lacuna_library(
    name = "progress",
    srcs = [],
    visibility = PUBLIC,
)

lacuna_library(
    name = "random",
    srcs = [],
    visibility = PUBLIC,
)

lacuna_library(
    name = "seed",
    visibility = PROJECT,
    deps = ["//third_party/absl:statusor"],
)

lacuna_library(
    name = "status_macros",
    srcs = [],
    visibility = PROJECT,
    deps = ["//third_party/absl:status"],
)

lacuna_library(
    name = "sync_folder",
    visibility = PROJECT,
)

lacuna_library(
    name = "team",
    visibility = PROJECT,
    deps = ["//third_party:gmp"],
)

lacuna_library(
    name = "test_team",
    testonly = True,
    srcs = [],
    visibility = PROJECT,
    deps = [
        ":team",
        "//third_party:threads",
    ],
)

lacuna_library(
    name = "thread_pool",
    visibility = PUBLIC,
    deps = [
        ":machine_limits",
        ":watch",
        "//third_party:threads",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "watch",
    visibility = PROJECT,
    deps = [
        ":progress",
        "//third_party/absl:status",
    ],
)

lacuna_test(
    name = "machine_limits_test",
    deps = [":machine_limits"],
)

lacuna_test(
    name = "thread_pool_fork_test",
    deps = [":thread_pool"],
)

lacuna_test(
    name = "thread_pool_test",
    threaded = True,
    deps = [
        ":thread_pool",
        "//third_party:threads",
    ],
)
