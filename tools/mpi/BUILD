load("@rules_cc//cc:defs.bzl", "cc_binary")
load("//bazel:rules.bzl", "PUBLIC")

# Optional: it needs Debian's libopenmpi-dev, which nothing else does.
cc_binary(
    name = "lacuna-mpi",
    srcs = ["main.cc"],
    tags = ["manual"],
    visibility = PUBLIC,
    deps = [
        "//field:team",
        "//third_party:mpi",
        "//tools:command_line",
    ],
)
