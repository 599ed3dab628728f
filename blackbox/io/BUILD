load("//compat:moved.bzl", "moved_targets")

moved_targets()
