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
        "//blackbox/io:read",
        "//field:prime_field",
        "//field:random",
        "//field:thread_pool",
        "//invariants:polynomials",
        "//krylov",
        "//ratrecon:crt",
        "//solver",
        "//third_party:gmp",
        "//tools/benchmark/peers/tasks:common",
    ],
)
