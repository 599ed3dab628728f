load("@rules_cc//cc:defs.bzl", "cc_binary")

# Built by `run`, with clang.
[cc_binary(
    name = name,
    srcs = [
        "fuzz_case.h",
        name + "_fuzzer.cc",
    ],
    linkopts = ["-fsanitize=fuzzer"],
    tags = ["manual"],
    deps = [
        "//blackbox/stored:numerators",
        "//io:read",
        "//io:read_parametric",
        "//io:read_solution",
        "//io:write",
    ],
) for name in [
    "matrix",
    "parametric",
    "vectors",
]]
