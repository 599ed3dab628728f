"""What a MODULE.bazel file loads to bring its own Abseil or GMP. See docs/using.md."""

load(":repositories.bzl", "libraries")

def _dependencies_impl(ctx):
    abseil, gmp = "", ""
    for tag in [tag for module in ctx.modules if module.is_root for tag in module.tags.use]:
        if tag.abseil:
            abseil = str(tag.abseil).split("//")[0]
        if tag.gmp:
            gmp = str(tag.gmp)
    libraries(name = "lacuna_deps", abseil = abseil, gmp = gmp)

dependencies = module_extension(
    implementation = _dependencies_impl,
    tag_classes = {
        "use": tag_class(attrs = {
            "abseil": attr.label(doc = "Any target in Abseil's repository."),
            "gmp": attr.label(doc = "A target with gmp.h and gmpxx.h."),
        }),
    },
)
