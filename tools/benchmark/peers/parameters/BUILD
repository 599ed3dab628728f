load("@rules_cc//cc:defs.bzl", "cc_binary")

# Built by `tools/bench parameters`, which compiles the peers' programs itself.
cc_binary(
    name = "lacuna",
    srcs = [
        "lacuna.cc",
        "task.h",
    ],
    tags = ["manual"],
    deps = [
        "//invariants:echelon",
        "//io:read",
        "//io:read_parametric",
        "//io:write_entries",
        "//parametric:generic",
        "//parametric:record",
        "//third_party:gmp",
        "//tools/benchmark/peers/tasks:common",
    ],
)
