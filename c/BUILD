load("@rules_cc//cc:defs.bzl", "cc_test")
load("//bazel:rules.bzl", "PUBLIC", "lacuna_library")

lacuna_library(
    name = "c",
    srcs = ["lacuna.cc"],
    hdrs = ["lacuna.h"],
    visibility = PUBLIC,
    deps = [
        "//blackbox/stored:lowest_terms",
        "//runtime:call",
        "//runtime:status_macros",
        "//solver",
        "//solver:factored_matrix",
        "//third_party:gmp",
        "//third_party/absl:strings",
    ],
)

cc_test(
    name = "lacuna_test",
    srcs = ["lacuna_test.c"],
    deps = [":c"],
)
