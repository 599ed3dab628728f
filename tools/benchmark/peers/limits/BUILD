load("@rules_cc//cc:defs.bzl", "cc_binary")

# Built by `tools/bench limits`.
cc_binary(
    name = "limits",
    srcs = ["limits.cc"],
    tags = ["manual"],
    deps = [
        "//field:float_product",
        "//field:kernels",
        "//field:prepared_matrix",
        "//lifting:lowest_terms",
        "//tools/benchmark/peers/tasks:common",
    ],
)
