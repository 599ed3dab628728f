load("//bazel:rules.bzl", "PROJECT", "PUBLIC", "lacuna_library", "lacuna_test")
load("//compat:moved.bzl", "moved_targets")

lacuna_library(
    name = "any_field",
    srcs = [],
    visibility = PUBLIC,
    deps = [
        ":field",
        "//third_party:gmp",
    ],
)

lacuna_library(
    name = "big_prime_field",
    visibility = PUBLIC,
    deps = [
        ":field",
        "//third_party:gmp",
        "//third_party/absl:statusor",
        "//third_party/absl:strings",
    ],
)

lacuna_library(
    name = "dense_algebra",
    visibility = PUBLIC,
    deps = [
        ":matrix",
        ":prime_field",
        "//field/dense:dense_lu",
        "//field/dense:dense_product",
        "//runtime:call",
        "//runtime:call_options",
        "//runtime:failure",
        "//runtime:status_macros",
        "//runtime:thread_pool",
        "//third_party/absl:statusor",
        "//third_party/absl:strings",
    ],
)

lacuna_library(
    name = "embedding",
    srcs = [],
    visibility = PROJECT,
    deps = [
        ":big_prime_field",
        ":extension_field",
        ":prime_field",
        "//third_party:gmp",
    ],
)

lacuna_library(
    name = "extension_field",
    srcs = [],
    visibility = PUBLIC,
    deps = [
        ":field",
        ":polynomials",
        ":vectors",
        "//third_party:gmp",
        "//third_party/absl:statusor",
    ],
)

lacuna_library(
    name = "field",
    srcs = [],
    visibility = PUBLIC,
    deps = [
        "//runtime:random",
        "//third_party:gmp",
    ],
)

lacuna_library(
    name = "garner",
    srcs = [],
    visibility = PROJECT,
    deps = [
        ":prime_field",
        "//third_party:gmp",
    ],
)

lacuna_library(
    name = "lane_program",
    visibility = PROJECT,
    deps = [
        ":montgomery",
        ":straight_line",
        "//field/kernels:kernels_body",
        "//runtime:context",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "matrix",
    srcs = [],
    visibility = PUBLIC,
    deps = ["//runtime:buffer"],
)

lacuna_library(
    name = "montgomery",
    srcs = [],
    visibility = PROJECT,
    deps = [":prime_field"],
)

lacuna_library(
    name = "polynomials",
    visibility = PROJECT,
    deps = [
        ":vectors",
        "//field/kernels:vector_arithmetic",
    ],
)

lacuna_library(
    name = "prime_field",
    visibility = PUBLIC,
    deps = [
        "//runtime:random",
        "//third_party/absl:statusor",
        "//third_party/absl:strings",
    ],
)

lacuna_library(
    name = "random_primes",
    visibility = PROJECT,
    deps = [
        ":prime_field",
        "//runtime:context",
    ],
)

lacuna_library(
    name = "rational_function",
    visibility = PROJECT,
    deps = ["//third_party:gmp"],
)

lacuna_library(
    name = "straight_line",
    visibility = PROJECT,
    deps = [
        ":embedding",
        "//third_party:gmp",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "vectors",
    visibility = PUBLIC,
    deps = [
        ":field",
        ":montgomery",
        ":prime_field",
        "//field/kernels:vector_arithmetic",
    ],
)

lacuna_library(
    name = "zech_field",
    visibility = PUBLIC,
    deps = [
        ":extension_field",
        ":field",
        "//runtime:status_macros",
        "//third_party/absl:statusor",
    ],
)

lacuna_test(
    name = "axioms_test",
    deps = [
        ":any_field",
        ":big_prime_field",
        ":extension_field",
        ":zech_field",
    ],
)

lacuna_test(
    name = "dense_algebra_test",
    threaded = True,
    deps = [
        ":dense_algebra",
        "//field/dense:dense_lu",
        "//field/dense:dense_product",
        "//field/dense:split_product",
    ],
)

lacuna_test(
    name = "lane_program_test",
    threaded = True,
    deps = [":lane_program"],
)

lacuna_test(
    name = "prime_field_test",
    deps = [
        ":montgomery",
        "//third_party:gmp",
    ],
)

moved_targets()
