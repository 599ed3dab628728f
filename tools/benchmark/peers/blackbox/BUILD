load("@rules_cc//cc:defs.bzl", "cc_binary")

# Built by `tools/bench blackbox`, which compiles the peers' programs itself.
cc_binary(
    name = "lacuna",
    srcs = [
        "lacuna.cc",
        "remaindering.h",
        "stream.h",
        "task.h",
    ],
    tags = ["manual"],
    deps = [
        "//blackbox:matrix_operator",
        "//blackbox:rational_matrix",
        "//field:prime_field",
        "//invariants:polynomials",
        "//io:read",
        "//krylov",
        "//ratrecon:crt",
        "//runtime:random",
        "//runtime:thread_pool",
        "//solver",
        "//third_party:gmp",
        "//tools/benchmark/peers/tasks:common",
    ],
)
