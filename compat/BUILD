load("@rules_cc//cc:defs.bzl", "cc_library")
load(":moved.bzl", "MOVED")

# The moved targets depend on this, not the other way round: see old_header.
cc_library(
    name = "headers",
    hdrs = [old + ".h" for old in MOVED],
    include_prefix = "lacuna",
    strip_include_prefix = "/compat",
    visibility = ["//bazel:project"],
)
