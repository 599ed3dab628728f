filegroup(
    name = "stored_runs",
    srcs = ["stored_runs.py"] + glob(["checkpoints-*.tar.xz"]),
    visibility = ["//tools:__subpackages__"],
)

sh_test(
    name = "compat_test",
    srcs = ["compat_test.py"],
    data = [
        "transcript.py",
        "transcript.txt",
        ":stored_runs",
        "//tools:fixture",
    ],
)
