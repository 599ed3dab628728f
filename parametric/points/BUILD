load("//bazel:rules.bzl", "PROJECT", "lacuna_library")

lacuna_library(
    name = "afresh",
    visibility = PROJECT,
    deps = [
        "//invariants:determinant",
        "//invariants:echelon",
        "//invariants:echelon_options",
        "//invariants:options",
        "//invariants:rank",
        "//parametric:answers",
        "//parametric:problem",
        "//runtime:probable",
        "//runtime:status_macros",
        "//solver",
        "//solver:inverse",
        "//third_party:gmp",
    ],
)

lacuna_library(
    name = "rational_points",
    visibility = PROJECT,
    deps = [
        ":record_storage",
        "//lifting:many_primes",
        "//parametric:random_points",
        "//parametric:remainders",
        "//third_party:gmp",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "record_storage",
    visibility = PROJECT,
    deps = [
        "//field:lane_program",
        "//parametric:learn",
        "//runtime:call",
        "//runtime/checkpoint:fingerprint",
        "//solver:checks",
        "//third_party:gmp",
        "//third_party/absl:statusor",
        "//third_party/absl:strings",
    ],
)
