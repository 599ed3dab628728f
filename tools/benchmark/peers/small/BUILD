load("@rules_cc//cc:defs.bzl", "cc_binary")

# Built by `tools/bench small`, which compiles the peer's program itself.
cc_binary(
    name = "lacuna",
    srcs = [
        "lacuna.cc",
        "task.h",
    ],
    tags = ["manual"],
    deps = [
        "//c",
        "//third_party:gmp",
        "//tools/benchmark/peers/tasks:common",
    ],
)
