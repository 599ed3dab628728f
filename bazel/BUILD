package_group(
    name = "project",
    packages = ["//..."],
)

config_setting(
    name = "fastbuild",
    values = {"compilation_mode": "fastbuild"},
    visibility = [":project"],
)
