load("@rules_cc//cc:defs.bzl", "cc_binary")

# Built by `tools/bench polymatrix`, which compiles the peers' programs itself.
cc_binary(
    name = "lacuna",
    srcs = [
        "lacuna.cc",
        "task.h",
    ],
    tags = ["manual"],
    deps = [
        "//polymatrix:product",
        "//polymatrix:sigma_basis",
        "//tools/benchmark/peers/tasks:common",
    ],
)
