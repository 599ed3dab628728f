load("@rules_cc//cc:defs.bzl", "cc_library")
load("//bazel:rules.bzl", "PROJECT", "PUBLIC", "lacuna_library", "lacuna_test")

lacuna_library(
    name = "answers",
    srcs = [],
    visibility = PROJECT,
    deps = [
        "//blackbox:function_matrix",
        "//blackbox:rational_matrix",
    ],
)

lacuna_library(
    name = "generic",
    visibility = PUBLIC,
    deps = [
        ":answers",
        ":parametric_call",
        ":problem",
        "//invariants:options",
        "//parametric/functions:by_lifting",
        "//parametric/functions:by_replay",
        "//parametric/functions:exact_product",
        "//runtime:probable",
        "//runtime:stats",
        "//solver:verify",
        "//third_party/absl:statusor",
    ],
)

lacuna_library(
    name = "learn",
    visibility = PROJECT,
    deps = [
        ":random_points",
        ":system",
        "//blackbox/stored:expression",
        "//elimination/echelon:row_by_row",
        "//elimination/structure:tearing",
        "//field:straight_line",
        "//runtime:context",
        "//runtime:outcome",
    ],
)

lacuna_library(
    name = "parametric_call",
    srcs = [],
    visibility = PROJECT,
    deps = [
        ":problem",
        "//invariants:options",
        "//runtime:call",
        "//solver:checks",
    ],
)

lacuna_library(
    name = "problem",
    srcs = [],
    visibility = PROJECT,
    deps = ["//blackbox:parametric_matrix"],
)

lacuna_library(
    name = "random_points",
    srcs = [],
    visibility = PROJECT,
    deps = [
        "//blackbox/stored:expression_size",
        "//field:embedding",
        "//field:random_primes",
        "//runtime:context",
        "//runtime:failure",
    ],
)

lacuna_library(
    name = "record",
    visibility = PUBLIC,
    deps = [
        ":answers",
        ":parametric_call",
        ":problem",
        "//blackbox/stored:reduce",
        "//invariants:invariant_call",
        "//invariants:options",
        "//parametric/points:afresh",
        "//parametric/points:rational_points",
        "//parametric/points:record_storage",
        "//runtime:probable",
        "//runtime:stats",
        "//runtime:status_macros",
        "//third_party:gmp",
        "//third_party/absl:statusor",
    ],
)

lacuna_library(
    name = "remainders",
    visibility = PROJECT,
    deps = [
        "//field:prime_field",
        "//ratrecon:crt",
        "//ratrecon:reconstruct",
        "//runtime:failure",
        "//third_party:gmp",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "system",
    visibility = PROJECT,
    deps = [
        ":problem",
        "//blackbox/stored:expression",
        "//blackbox/stored:expression_table",
        "//blackbox/stored:rearrange",
        "//invariants:echelon_options",
        "//solver:checks",
    ],
)

lacuna_test(
    name = "generic_test",
    threaded = True,
    deps = [
        ":generic",
        "//blackbox:test_matrices",
        "//parametric/functions:by_lifting",
        "//parametric/functions:by_replay",
        "//polymatrix:rational_function_field",
        "//third_party/absl:strings",
    ],
)

lacuna_test(
    name = "record_test",
    threaded = True,
    deps = [
        ":learn",
        ":record",
        "//blackbox:test_matrices",
        "//runtime/checkpoint:fingerprint",
        "//third_party/absl:strings",
    ],
)

cc_library(
    name = "parametric",
    visibility = PUBLIC,
    deps = [
        ":generic",
        ":record",
    ],
)
