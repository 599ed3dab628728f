"""Keeps Bazel off the network."""

_DEFAULT_DOWNLOADS = [
    "bazel_skylib",
    "remote_coverage_tools",
    "rules_cc",
    "rules_java",
    "rules_python",
]

# buildifier: disable=unnamed-macro
def offline_rule_sets():
    """Replaces the repositories Bazel fetches by default with forwards to its native rules."""
    for name in _DEFAULT_DOWNLOADS:
        native.local_repository(name = name, path = "bazel/offline")
