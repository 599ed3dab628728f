load("@rules_cc//cc:defs.bzl", "cc_test")

# Each example checks its own answer, so it runs as a test.
cc_test(
    name = "solve",
    srcs = ["solve.cc"],
    deps = ["//solver"],
)
