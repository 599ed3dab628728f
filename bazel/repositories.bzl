"""The repositories behind lacuna_dependencies and the module extension."""

# For each part of Abseil that lacuna uses: its targets, and Debian's libraries.
_ABSEIL = {
    "status": (
        ["status"],
        ["status", "cord", "raw_logging_internal", "str_format_internal", "strings"],
    ),
    "statusor": (["status", "status:statusor"], ["statusor", "status", "raw_logging_internal"]),
    "strings": (["strings", "strings:str_format"], ["str_format_internal", "strings"]),
    "types": (["functional:function_ref", "types:span"], ["throw_delegate"]),
}

def _library(name, deps = [], linkopts = []):
    return "cc_library(name = %r, deps = %r, linkopts = %r)" % (name, deps, linkopts)

def _libraries_impl(ctx):
    lines = [
        'load("@rules_cc//cc:defs.bzl", "cc_library")',
        'package(default_visibility = ["//visibility:public"])',
    ]
    if ctx.attr.gmp:
        lines.append(_library("gmp", deps = [ctx.attr.gmp]))
    else:
        lines.append(_library("gmp", linkopts = ["-lgmpxx", "-lgmp"]))
    for name, (targets, libraries) in _ABSEIL.items():
        if ctx.attr.abseil:
            deps = ["%s//absl/%s" % (ctx.attr.abseil, target) for target in targets]
            lines.append(_library("absl_" + name, deps = deps))
        else:
            deps = [":absl_status"] if name == "statusor" else []
            lines.append(_library("absl_" + name, deps, ["-labsl_" + part for part in libraries]))
    ctx.file("BUILD", "\n".join(lines) + "\n")

libraries = repository_rule(
    doc = "GMP and Abseil: the caller's own, or else the system's.",
    implementation = _libraries_impl,
    attrs = {"abseil": attr.string(), "gmp": attr.string()},
)

def _native_rules_impl(ctx):
    folder = ctx.path(Label("//bazel:repositories.bzl")).dirname.get_child("offline")
    for child in folder.readdir():
        ctx.symlink(child, child.basename)

native_rules = repository_rule(
    doc = "Stands in for a rule set that Bazel would download, by forwarding to its native rules.",
    implementation = _native_rules_impl,
    local = True,
)
