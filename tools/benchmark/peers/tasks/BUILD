load("@rules_cc//cc:defs.bzl", "cc_library")

package(default_visibility = ["//tools/benchmark/peers:__subpackages__"])

cc_library(
    name = "common",
    hdrs = [
        "common.h",
        "sum.h",
        "unwrap.h",
        "written.h",
    ],
    tags = ["manual"],
    deps = [
        "//io:write",
        "//io:write_solution",
        "//third_party/absl:statusor",
    ],
)
