workspace(name = "lacuna")

load("//bazel:offline.bzl", "offline_rule_sets")

offline_rule_sets()
