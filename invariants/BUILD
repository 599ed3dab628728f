load("@rules_cc//cc:defs.bzl", "cc_library")
load("//bazel:rules.bzl", "PROJECT", "PUBLIC", "lacuna_library", "lacuna_test")

lacuna_library(
    name = "modular_polynomial",
    deps = [
        "//blackbox:rational_matrix",
        "//field:status_macros",
        "//krylov",
        "//krylov:options",
        "//krylov:stored_operator",
        "//third_party:gmp",
        "//third_party/absl:statusor",
    ],
)

lacuna_library(
    name = "polynomials",
    visibility = PUBLIC,
    deps = [
        ":modular_polynomial",
        ":options",
        ":run_job",
        "//blackbox:rational_matrix",
        "//field:prime_field",
        "//field:probable",
        "//field:status_macros",
        "//field:thread_pool",
        "//field:watch",
        "//lifting:bounds",
        "//ratrecon:crt",
        "//solver:checks",
        "//solver:options",
        "//third_party:gmp",
        "//third_party/absl:statusor",
    ],
)

lacuna_test(
    name = "polynomials_test",
    threaded = True,
    deps = [
        ":polynomials",
        "//blackbox:test_matrices",
    ],
)

lacuna_library(
    name = "options",
    srcs = [],
    visibility = PUBLIC,
    deps = [
        "//field:progress",
        "//third_party:gmp",
    ],
)

lacuna_library(
    name = "block_determinant",
    deps = [
        ":determinant_images",
        "//blackbox:integer_matrix",
        "//blackbox:rearrange",
        "//field:garner",
        "//field:probable",
        "//field:seed",
        "//field:status_macros",
        "//field:watch",
        "//lifting:bounds",
        "//lifting/checkpoint:journal",
        "//solver:cost_model",
        "//solver:job",
        "//solver:team_solve",
        "//third_party:gmp",
        "//third_party/absl:statusor",
    ],
)

lacuna_library(
    name = "determinant",
    visibility = PUBLIC,
    deps = [
        ":determinant_search",
        ":options",
        ":run_job",
        "//blackbox:rational_matrix",
        "//field:probable",
        "//solver:options",
        "//third_party:gmp",
        "//third_party/absl:statusor",
    ],
)

lacuna_library(
    name = "determinant_search",
    visibility = PROJECT,
    deps = [
        ":block_determinant",
        ":determinant_images",
        ":run_job",
        "//blackbox:rational_matrix",
        "//blackbox:rearrange",
        "//blackbox:reduce",
        "//elimination:bareiss",
        "//elimination:block_form",
        "//elimination:block_substitution",
        "//elimination:scaling",
        "//field:probable",
        "//krylov",
        "//krylov:stored_operator",
        "//solver:general_krylov",
        "//solver:job",
        "//third_party:gmp",
        "//third_party/absl:statusor",
    ],
)

lacuna_library(
    name = "echelon",
    visibility = PUBLIC,
    deps = [
        ":kernel",
        ":options",
        ":run_job",
        "//blackbox:rational_matrix",
        "//field:seed",
        "//lifting:lowest_terms",
        "//solver:options",
        "//third_party/absl:statusor",
        "//third_party/absl:strings",
    ],
)

lacuna_library(
    name = "echelon_images",
    deps = [
        ":kernel_vector",
        "//blackbox:rearrange",
        "//elimination:ordered_echelon",
        "//field:garner",
        "//field:prime_field",
        "//field:thread_pool",
        "//field:watch",
        "//ratrecon:reconstruct",
        "//third_party:gmp",
    ],
)

lacuna_library(
    name = "kernel",
    visibility = PROJECT,
    deps = [
        ":echelon_images",
        ":kernel_check",
        ":kernel_vector",
        ":minor_kernel",
        "//blackbox:rational_matrix",
        "//blackbox:rearrange",
        "//blackbox:reduce",
        "//elimination:ordered_echelon",
        "//field:status_macros",
        "//solver:checks",
        "//solver:cost_model",
        "//solver:job",
        "//third_party:gmp",
        "//third_party/absl:statusor",
    ],
)

lacuna_library(
    name = "kernel_check",
    deps = [
        ":kernel_vector",
        "//blackbox:integer_matrix",
        "//blackbox:rational_matrix",
        "//blackbox:rearrange",
        "//elimination:scaling",
        "//field:thread_pool",
        "//field:watch",
    ],
)

lacuna_library(
    name = "minor_kernel",
    deps = [
        ":kernel_vector",
        "//blackbox:rational_matrix",
        "//blackbox:rearrange",
        "//field:dense_echelon",
        "//field:status_macros",
        "//solver:general",
        "//solver:job",
        "//third_party:gmp",
        "//third_party/absl:statusor",
    ],
)

lacuna_library(
    name = "rank",
    visibility = PUBLIC,
    deps = [
        ":options",
        ":rank_search",
        ":run_job",
        "//blackbox:rational_matrix",
        "//field:probable",
        "//solver:options",
        "//third_party/absl:statusor",
    ],
)

lacuna_library(
    name = "rank_search",
    visibility = PROJECT,
    deps = [
        ":kernel",
        ":run_job",
        "//blackbox:rational_matrix",
        "//blackbox:reduce",
        "//elimination:minor",
        "//elimination:scaling",
        "//field:probable",
        "//krylov",
        "//krylov:stored_operator",
        "//lifting:bounds",
        "//solver:equations",
        "//solver:general_krylov",
        "//solver:job",
        "//third_party/absl:statusor",
    ],
)

lacuna_library(
    name = "run_job",
    srcs = [],
    visibility = PROJECT,
    deps = [
        ":options",
        "//field:seed",
        "//field:status_macros",
        "//field:watch",
        "//solver:checks",
        "//solver:job",
    ],
)

lacuna_library(
    name = "kernel_vector",
    srcs = [],
    deps = [
        "//blackbox:rearrange",
        "//elimination:active_rows",
        "//third_party:gmp",
    ],
)

lacuna_library(
    name = "determinant_images",
    deps = [
        "//blackbox:rational_matrix",
        "//blackbox:rearrange",
        "//elimination:minor",
        "//elimination:sparse_echelon",
        "//field:prime_field",
        "//field:status_macros",
        "//krylov",
        "//lifting/checkpoint:fingerprint",
        "//lifting/checkpoint:journal",
        "//solver:job",
        "//third_party:gmp",
        "//third_party/absl:statusor",
    ],
)

lacuna_test(
    name = "echelon_test",
    threaded = True,
    deps = [
        ":determinant",
        ":determinant_search",
        ":echelon",
        ":kernel",
        ":rank",
        ":rank_search",
        ":run_job",
        "//blackbox:test_matrices",
        "//blackbox/io:read",
    ],
)

# All of its public targets.
cc_library(
    name = "invariants",
    visibility = PUBLIC,
    deps = [
        ":determinant",
        ":echelon",
        ":polynomials",
        ":rank",
    ],
)

lacuna_test(
    name = "probable_test",
    threaded = True,
    deps = [
        ":determinant",
        ":determinant_search",
        ":polynomials",
        ":rank",
        ":run_job",
        "//blackbox:test_matrices",
        "//field:test_team",
        "//krylov",
        "//solver:checkpointed",
        "//solver:pipeline",
    ],
)
