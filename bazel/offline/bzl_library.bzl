"""Bazel's own BUILD files load this rule, and nothing here depends on its targets."""

def bzl_library(**_kwargs):
    pass
