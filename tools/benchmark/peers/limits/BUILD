load("@rules_cc//cc:defs.bzl", "cc_binary")

# Built by `tools/bench limits`.
cc_binary(
    name = "limits",
    srcs = ["limits.cc"],
    tags = ["manual"],
    deps = [
        "//blackbox/stored:lowest_terms",
        "//field/dense:float_product",
        "//field/dense:prepared_matrix",
        "//field/kernels",
        "//third_party:gmp",
        "//tools/benchmark/peers/tasks:common",
    ],
)
