load("//bazel:rules.bzl", "PROJECT", "PUBLIC", "lacuna_library", "lacuna_test")

lacuna_library(
    name = "buffer",
    visibility = PROJECT,
)

lacuna_library(
    name = "call",
    visibility = PROJECT,
    deps = [
        ":call_options",
        ":context",
        ":failure",
        ":seed",
        "//runtime/checkpoint",
        "//runtime/checkpoint:fingerprint",
        "//third_party:gmp",
        "//third_party/absl:status",
        "//third_party/absl:statusor",
        "//third_party/absl:strings",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "call_options",
    srcs = [],
    visibility = PUBLIC,
    deps = [
        ":progress",
        ":thread_pool",
    ],
)

lacuna_library(
    name = "context",
    visibility = PROJECT,
    deps = [
        ":memory_budget",
        ":progress_meter",
        ":random",
        ":stats",
        ":team_messages",
        ":test_switches",
        ":thread_pool",
        "//third_party:gmp",
    ],
)

lacuna_library(
    name = "failure",
    srcs = [],
    visibility = PROJECT,
    deps = [
        ":memory_budget",
        "//third_party/absl:status",
        "//third_party/absl:statusor",
    ],
)

lacuna_library(
    name = "free_pages",
    srcs = [],
    visibility = PROJECT,
)

lacuna_library(
    name = "machine_limits",
    visibility = PROJECT,
)

lacuna_library(
    name = "memory_budget",
    visibility = PROJECT,
    deps = [
        ":machine_limits",
        "//third_party/absl:strings",
    ],
)

lacuna_library(
    name = "method",
    visibility = PUBLIC,
    deps = [
        "//third_party/absl:status",
        "//third_party/absl:statusor",
        "//third_party/absl:strings",
    ],
)

lacuna_library(
    name = "outcome",
    srcs = [],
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
    name = "progress_meter",
    visibility = PROJECT,
    deps = [
        ":progress",
        "//third_party:threads",
    ],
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
    name = "stats",
    srcs = [],
    visibility = PUBLIC,
    deps = [
        ":method",
        "//third_party:gmp",
    ],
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
    srcs = [],
    visibility = PUBLIC,
)

lacuna_library(
    name = "team_loads",
    srcs = [],
    visibility = PROJECT,
    deps = [
        ":team",
    ],
)

lacuna_library(
    name = "team_messages",
    visibility = PROJECT,
    deps = [
        ":team",
        "//third_party:gmp",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "test_switches",
    srcs = [],
)

lacuna_library(
    name = "test_team",
    testonly = True,
    srcs = [],
    visibility = PROJECT,
    deps = [":team"],
)

lacuna_library(
    name = "scoped_value",
    srcs = [],
)

lacuna_library(
    name = "sharing_trial",
    visibility = PROJECT,
    deps = [
        ":scoped_value",
        ":thread_pool",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "thread_pool",
    hdrs = [
        "critical_path.h",
        "thread_pool.h",
    ],
    visibility = PUBLIC,
    deps = [
        ":machine_limits",
        ":scoped_value",
        "//third_party:threads",
        "//third_party/absl:types",
    ],
)

lacuna_test(
    name = "call_test",
    threaded = True,
    deps = [
        ":call",
        ":failure",
        "//runtime/checkpoint:snapshots",
    ],
)

lacuna_test(
    name = "machine_limits_test",
    deps = [":machine_limits"],
)

lacuna_test(
    name = "free_pages_test",
    deps = [":free_pages"],
)

lacuna_test(
    name = "sharing_trial_test",
    threaded = True,
    deps = [":sharing_trial"],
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
