"""Released targets that have moved. Each keeps its old label, and its old header."""

load("@rules_cc//cc:defs.bzl", "cc_library")

# From the old package and name to the new package.
MOVED = {
    "blackbox/io/read": "io",
    "blackbox/io/read_options": "io",
    "blackbox/io/write": "io",
    "field/probable": "runtime",
    "field/progress": "runtime",
    "field/random": "runtime",
    "field/thread_pool": "runtime",
    "lifting/solution": "blackbox",
}

# buildifier: disable=unnamed-macro
def moved_targets():
    """Declares the old labels of the calling package."""
    public = ["//visibility:public"]
    for old, package in MOVED.items():
        folder, _, name = old.rpartition("/")
        if folder == native.package_name():
            native.alias(name = name, actual = "//%s:%s" % (package, name), visibility = public)

    # As released, it has the readers and writers too.
    if native.package_name() == "blackbox":
        cc_library(
            name = "blackbox",
            visibility = public,
            deps = [":operators_and_matrices", "//io:read", "//io:write"],
        )

def old_header(name):
    """The forwarding header of a target in the calling package, if it has moved here.

    Args:
      name: the target.

    Returns:
      Further deps, so that whatever could include the old header still can.
    """
    moved = [old for old, package in MOVED.items() if package == native.package_name() and old.endswith("/" + name)]
    return ["//compat:headers"] if moved else []
