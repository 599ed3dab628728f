load("//bazel:rules.bzl", "PUBLIC", "lacuna_library", "lacuna_test")

lacuna_library(
    name = "words",
    srcs = [],
    deps = ["//third_party:gmp"],
)

lacuna_library(
    name = "half_gcd",
    deps = [
        ":words",
        "//third_party:gmp",
    ],
)

lacuna_library(
    name = "reconstruct",
    visibility = PUBLIC,
    deps = [
        ":half_gcd",
        ":words",
        "//third_party:gmp",
        "//third_party/absl:statusor",
    ],
)

lacuna_library(
    name = "radix",
    visibility = PUBLIC,
    deps = [
        ":words",
        "//third_party:gmp",
        "//third_party/absl:statusor",
        "//third_party/absl:types",
    ],
)

lacuna_test(
    name = "reconstruct_test",
    deps = [
        ":half_gcd",
        ":reconstruct",
        ":words",
    ],
)

lacuna_test(
    name = "conversion_test",
    deps = [":radix"],
)
