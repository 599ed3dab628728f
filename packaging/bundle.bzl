"""Gathers libraries for use outside Bazel."""

def _bundle_impl(ctx):
    merged = cc_common.merge_cc_infos(cc_infos = [dep[CcInfo] for dep in ctx.attr.deps])
    inputs = merged.linking_context.linker_inputs.to_list()
    archives = [
        library.pic_static_library or library.static_library
        for item in inputs
        for library in item.libraries
    ]
    flags = [flag for item in inputs for flag in item.user_link_flags]
    listing = ctx.actions.declare_file(ctx.label.name + ".json")
    ctx.actions.write(listing, json.encode({
        "archives": [archive.path for archive in archives],
        "flags": flags,
        "headers": [
            header.path
            for dep in ctx.attr.deps
            for header in dep[CcInfo].compilation_context.headers.to_list()
            if header.is_source
        ],
    }))
    return [DefaultInfo(files = depset([listing] + archives))]

bundle = rule(
    doc = "Builds `deps`, and lists their archives, link flags and headers in NAME.json.",
    implementation = _bundle_impl,
    attrs = {"deps": attr.label_list(providers = [CcInfo])},
)
