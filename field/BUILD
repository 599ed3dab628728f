load("//bazel:rules.bzl", "PROJECT", "PUBLIC", "lacuna_library", "lacuna_test")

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
    name = "buffer",
    visibility = PROJECT,
)

lacuna_library(
    name = "costs",
    srcs = [],
    visibility = PROJECT,
    deps = [":kernels"],
)

lacuna_library(
    name = "dense_algebra",
    visibility = PUBLIC,
    deps = [
        ":dense_lu",
        ":dense_product",
        ":matrix",
        ":prime_field",
        ":status_macros",
        ":thread_pool",
        "//third_party/absl:statusor",
        "//third_party/absl:strings",
    ],
)

lacuna_library(
    name = "dense_lu",
    visibility = PROJECT,
    deps = [
        ":gauss_jordan",
        ":kernels",
        ":matrix",
        ":prepared_matrix",
        ":prime_field",
        ":stash",
        ":thread_pool",
        ":watch",
    ],
)

lacuna_library(
    name = "dense_product",
    visibility = PROJECT,
    deps = [
        ":costs",
        ":kernels",
        ":matrix",
        ":prepared_matrix",
        ":prime_field",
        ":split_product",
        ":thread_pool",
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
        ":random",
        "//third_party:gmp",
    ],
)

lacuna_library(
    name = "float_product",
    visibility = PROJECT,
    deps = [
        ":buffer",
        ":kernels",
        ":matrix",
        "//third_party:blis",
    ],
)

lacuna_library(
    name = "gauss_jordan",
    deps = [
        ":dense_product",
        ":kernels",
        ":matrix",
        ":prepared_matrix",
        ":prime_field",
        ":thread_pool",
        ":vector_arithmetic",
    ],
)

lacuna_library(
    name = "matrix",
    srcs = [],
    visibility = PUBLIC,
    deps = [":buffer"],
)

lacuna_library(
    name = "montgomery",
    srcs = [],
    visibility = PROJECT,
    deps = [":prime_field"],
)

lacuna_library(
    name = "polynomials",
    srcs = [],
    visibility = PROJECT,
    deps = [":vectors"],
)

lacuna_library(
    name = "prepared_matrix",
    visibility = PROJECT,
    deps = [
        ":buffer",
        ":costs",
        ":kernels",
        ":matrix",
        ":montgomery",
        ":prime_field",
        ":thread_pool",
    ],
)

lacuna_library(
    name = "prime_field",
    visibility = PUBLIC,
    deps = [
        ":random",
        "//third_party/absl:statusor",
        "//third_party/absl:strings",
    ],
)

lacuna_library(
    name = "random",
    srcs = [],
    visibility = PUBLIC,
)

lacuna_library(
    name = "split_product",
    deps = [
        ":float_product",
        ":kernels",
        ":matrix",
        ":prime_field",
    ],
)

lacuna_library(
    name = "status_macros",
    srcs = [],
    visibility = PROJECT,
    deps = ["//third_party/absl:status"],
)

lacuna_library(
    name = "thread_pool",
    visibility = PUBLIC,
    deps = [
        ":machine_limits",
        ":watch",
        "//third_party:threads",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "vector_arithmetic",
    srcs = [],
    visibility = PROJECT,
    deps = [
        ":kernels",
        ":matrix",
        ":prime_field",
    ],
)

lacuna_library(
    name = "vectors",
    visibility = PUBLIC,
    deps = [
        ":field",
        ":montgomery",
        ":prime_field",
        ":vector_arithmetic",
    ],
)

lacuna_library(
    name = "zech_field",
    visibility = PUBLIC,
    deps = [
        ":extension_field",
        ":field",
        ":status_macros",
        "//third_party/absl:statusor",
    ],
)

_KERNEL_FLAGS = {
    "avx2": ["-mavx2"],
    "avx512": [
        "-mavx512f",
        "-mavx512bw",
        "-mavx512dq",
        "-mavx512vl",
    ],
    "portable": [],
}

config_setting(
    name = "x86_64",
    constraint_values = ["@platforms//cpu:x86_64"],
)

lacuna_library(
    name = "kernels_body",
    srcs = [],
    hdrs = [
        "kernels.h",
        "kernels_arithmetic.h",
        "kernels_avx2_isa.h",
        "kernels_body.h",
        "kernels_dense_body.h",
        "kernels_float_body.h",
        "kernels_paired_body.h",
        "kernels_sparse_body.h",
        "kernels_vector_body.h",
    ],
    deps = [":matrix"],
)

# Optimised in every build mode, so that dependents get the tuned code.
[lacuna_library(
    name = "kernels_" + variant,
    hdrs = [],
    copts = ["-O3"] + select({
        ":x86_64": flags,
        "//conditions:default": [],
    }),
    deps = [":kernels_body"],
) for variant, flags in _KERNEL_FLAGS.items()]

lacuna_library(
    name = "kernels",
    visibility = PROJECT,
    deps = [
        ":kernels_avx2",
        ":kernels_avx512",
        ":kernels_portable",
        ":matrix",
        ":montgomery",
        ":prime_field",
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
        ":dense_lu",
        ":dense_product",
        ":split_product",
    ],
)

lacuna_test(
    name = "prime_field_test",
    deps = [
        ":montgomery",
        ":prime_field",
        "//third_party:gmp",
    ],
)

lacuna_test(
    name = "thread_pool_test",
    threaded = True,
    deps = [
        ":thread_pool",
        "//third_party:threads",
    ],
)

lacuna_library(
    name = "progress",
    srcs = [],
    visibility = PUBLIC,
)

lacuna_library(
    name = "watch",
    visibility = PROJECT,
    deps = [
        ":progress",
        "//third_party/absl:status",
    ],
)

lacuna_library(
    name = "dense_echelon",
    visibility = PROJECT,
    deps = [
        ":costs",
        ":dense_product",
        ":matrix",
        ":prime_field",
        ":thread_pool",
        ":vector_arithmetic",
    ],
)

lacuna_library(
    name = "probable",
    srcs = [],
    visibility = PUBLIC,
)

lacuna_library(
    name = "stash",
    srcs = [],
    visibility = PROJECT,
    deps = [
        ":matrix",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "team",
    visibility = PROJECT,
    deps = ["//third_party:gmp"],
)

lacuna_library(
    name = "phase_clock",
    visibility = PROJECT,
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
    name = "seed",
    visibility = PROJECT,
    deps = ["//third_party/absl:statusor"],
)

lacuna_library(
    name = "machine_limits",
    visibility = PROJECT,
)

lacuna_library(
    name = "test_team",
    testonly = True,
    srcs = [],
    visibility = PROJECT,
    deps = [":team"],
)

lacuna_test(
    name = "machine_limits_test",
    deps = [":machine_limits"],
)

lacuna_test(
    name = "float_product_test",
    deps = [
        ":float_product",
        ":random",
    ],
)

lacuna_test(
    name = "thread_pool_fork_test",
    deps = [":thread_pool"],
)
