"""What a WORKSPACE file that uses lacuna loads. See docs/using.md."""

load(":repositories.bzl", "libraries", "native_rules")

_DEFAULT_DOWNLOADS = [
    "bazel_skylib",
    "remote_coverage_tools",
    "rules_cc",
    "rules_java",
    "rules_python",
]

def _declared(names):
    found = ["@" + name for name in names if native.existing_rule(name)]
    return found[0] if found else ""

# buildifier: disable=unnamed-macro
def lacuna_dependencies(abseil = None, gmp = None, offline = True):
    """Declares all that lacuna needs. Nothing is downloaded.

    Args:
      abseil: Abseil's repository, such as "@abseil-cpp". By default that one or
        @com_google_absl if it is declared already, and else the system's.
      gmp: a target with gmp.h and gmpxx.h. By default @gmp if it is declared
        already, and else the system's.
      offline: whether to stand in for the rule sets that Bazel 4 to 7 download
        by default, unless they are declared already.
    """
    libraries(
        name = "lacuna_deps",
        abseil = abseil or _declared(["abseil-cpp", "com_google_absl"]),
        gmp = gmp or _declared(["gmp"]),
    )
    has_native_rules = int((native.bazel_version or "4").split(".")[0]) < 8
    for name in _DEFAULT_DOWNLOADS:
        if offline and has_native_rules and not native.existing_rule(name):
            native_rules(name = name)
