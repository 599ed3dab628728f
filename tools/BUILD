load("@rules_cc//cc:defs.bzl", "cc_binary")
load("//bazel:rules.bzl", "PUBLIC")

cc_binary(
    name = "lacuna",
    visibility = PUBLIC,
    deps = ["//tools/cli:main"],
)

sh_test(
    name = "cli_test",
    srcs = ["cli_test.py"],
    data = [":fixture"],
    tags = ["threaded"],
)

sh_test(
    name = "long_run_test",
    srcs = ["long_run_test.py"],
    data = [":fixture"] + glob(["testdata/**"]),
    tags = ["threaded"],
)

filegroup(
    name = "fixture",
    srcs = [
        "cli_fixture.py",
        ":lacuna",
    ],
    visibility = ["//tools:__subpackages__"],
)

sh_test(
    name = "campaign_test",
    srcs = ["campaign_test.py"],
    data = [":fixture"] + glob(["differential/*.py"]),
    tags = ["threaded"],
)

sh_test(
    name = "parameters_test",
    srcs = ["parameters_test.py"],
    data = [
        "testdata/record-1",
        ":fixture",
    ],
)

sh_test(
    name = "process_test",
    srcs = ["process_test.py"],
    data = [":fixture"],
)

cc_binary(
    name = "experiment",
    srcs = ["experiment.cc"],
    deps = [
        "//runtime:thread_pool",
        "//tools/cli:command_line",
    ],
)
