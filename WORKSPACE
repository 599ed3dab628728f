workspace(name = "lacuna")

load("//bazel:deps.bzl", "lacuna_dependencies")

lacuna_dependencies()
