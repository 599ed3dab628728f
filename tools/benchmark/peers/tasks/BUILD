load("@rules_cc//cc:defs.bzl", "cc_library")

package(default_visibility = ["//tools/benchmark/peers:__subpackages__"])

cc_library(
    name = "common",
    hdrs = [
        "common.h",
        "sum.h",
        "unwrap.h",
    ],
    tags = ["manual"],
    deps = ["//third_party/absl:statusor"],
)
