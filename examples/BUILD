load("@rules_cc//cc:defs.bzl", "cc_test")

# Each example checks its own answer, so it runs as a test.
cc_test(
    name = "solve",
    srcs = ["solve.cc"],
    deps = ["//solver"],
)

cc_test(
    name = "own_black_box",
    srcs = ["own_black_box.cc"],
    deps = ["//krylov:block_projection"],
)

cc_test(
    name = "own_field",
    srcs = ["own_field.cc"],
    deps = [
        "//blackbox:compose",
        "//krylov",
    ],
)
