load("@rules_cc//cc:defs.bzl", "cc_binary")

# Built by `tools/bench invariants`, which compiles the peers' programs itself.
cc_binary(
    name = "lacuna",
    srcs = [
        "lacuna.cc",
        "task.h",
    ],
    tags = ["manual"],
    deps = [
        "//integer:diophantine",
        "//integer:hermite",
        "//integer:homology",
        "//integer:simplicial_complex",
        "//integer:smith",
        "//invariants:determinant",
        "//invariants:echelon",
        "//invariants:polynomials",
        "//invariants:rank",
        "//io:read",
        "//solver",
        "//solver:inverse",
        "//third_party:gmp",
        "//tools/benchmark/peers/tasks:common",
    ],
)
