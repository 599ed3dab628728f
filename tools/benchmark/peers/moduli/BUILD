load("@rules_cc//cc:defs.bzl", "cc_binary")

# Built by `tools/bench moduli`, which compiles the peers' programs itself.
cc_binary(
    name = "lacuna",
    srcs = [
        "lacuna.cc",
        "task.h",
    ],
    tags = ["manual"],
    deps = [
        "//blackbox/stored:rearrange",
        "//invariants:echelon",
        "//io:read",
        "//solver",
        "//third_party:gmp",
        "//tools/benchmark/peers/tasks:common",
    ],
)
