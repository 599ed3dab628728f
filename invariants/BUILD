load("@rules_cc//cc:defs.bzl", "cc_library")
load("//bazel:rules.bzl", "PROJECT", "PUBLIC", "lacuna_library", "lacuna_test")

lacuna_library(
    name = "block_determinant",
    deps = [
        ":determinant_images",
        "//blackbox/stored:integer_matrix",
        "//blackbox/stored:rearrange",
        "//field:garner",
        "//lifting:bounds",
        "//planner:cost_model",
        "//planner:job",
        "//planner:team_solve",
        "//runtime:probable",
        "//runtime:seed",
        "//runtime:status_macros",
        "//runtime:watch",
        "//runtime/checkpoint:journal",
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
        "//runtime:probable",
        "//solver:options",
        "//third_party:gmp",
        "//third_party/absl:statusor",
    ],
)

lacuna_library(
    name = "determinant_images",
    deps = [
        "//blackbox:rational_matrix",
        "//blackbox/stored:rearrange",
        "//elimination/echelon:minor",
        "//elimination/echelon:sparse_echelon",
        "//field:prime_field",
        "//krylov",
        "//planner:job",
        "//runtime:status_macros",
        "//runtime/checkpoint:fingerprint",
        "//runtime/checkpoint:journal",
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
        "//blackbox/stored:rearrange",
        "//blackbox/stored:reduce",
        "//blackbox/stored:scaling",
        "//elimination/fractions:bareiss",
        "//elimination/fractions:block_substitution",
        "//elimination/structure:block_form",
        "//krylov",
        "//krylov:stored_operator",
        "//planner:job",
        "//runtime:probable",
        "//solver:general_krylov",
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
        "//blackbox/stored:lowest_terms",
        "//runtime:seed",
        "//solver:options",
        "//third_party/absl:statusor",
        "//third_party/absl:strings",
    ],
)

lacuna_library(
    name = "echelon_images",
    deps = [
        ":kernel_vector",
        "//blackbox/stored:rearrange",
        "//elimination/echelon:ordered_echelon",
        "//field:garner",
        "//field:prime_field",
        "//ratrecon:reconstruct",
        "//runtime:thread_pool",
        "//runtime:watch",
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
        "//blackbox/stored:rearrange",
        "//blackbox/stored:reduce",
        "//elimination/echelon:ordered_echelon",
        "//planner:cost_model",
        "//planner:job",
        "//runtime:status_macros",
        "//solver:checks",
        "//third_party:gmp",
        "//third_party/absl:statusor",
    ],
)

lacuna_library(
    name = "kernel_check",
    deps = [
        ":kernel_vector",
        "//blackbox:rational_matrix",
        "//blackbox/stored:integer_matrix",
        "//blackbox/stored:rearrange",
        "//blackbox/stored:scaling",
        "//runtime:thread_pool",
        "//runtime:watch",
    ],
)

lacuna_library(
    name = "kernel_vector",
    srcs = [],
    deps = [
        "//blackbox/stored:rearrange",
        "//elimination/echelon:active_rows",
        "//third_party:gmp",
    ],
)

lacuna_library(
    name = "minor_kernel",
    deps = [
        ":kernel_vector",
        "//blackbox:rational_matrix",
        "//blackbox/stored:rearrange",
        "//field/dense:dense_echelon",
        "//planner:job",
        "//runtime:status_macros",
        "//solver:general",
        "//third_party:gmp",
        "//third_party/absl:statusor",
    ],
)

lacuna_library(
    name = "modular_polynomial",
    deps = [
        "//blackbox:rational_matrix",
        "//krylov",
        "//krylov:options",
        "//krylov:stored_operator",
        "//runtime:status_macros",
        "//third_party:gmp",
        "//third_party/absl:statusor",
    ],
)

lacuna_library(
    name = "options",
    srcs = [],
    visibility = PUBLIC,
    deps = [
        "//runtime:progress",
        "//third_party:gmp",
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
        "//lifting:bounds",
        "//ratrecon:crt",
        "//runtime:probable",
        "//runtime:status_macros",
        "//runtime:thread_pool",
        "//runtime:watch",
        "//solver:checks",
        "//solver:options",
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
        "//runtime:probable",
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
        "//blackbox/stored:reduce",
        "//blackbox/stored:scaling",
        "//elimination/echelon:minor",
        "//krylov",
        "//krylov:stored_operator",
        "//lifting:bounds",
        "//lifting/proof:equations",
        "//planner:job",
        "//runtime:probable",
        "//solver:general_krylov",
        "//third_party/absl:statusor",
    ],
)

lacuna_library(
    name = "run_job",
    srcs = [],
    visibility = PROJECT,
    deps = [
        ":options",
        "//planner:job",
        "//runtime:seed",
        "//runtime:status_macros",
        "//runtime:watch",
        "//solver:checks",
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
        "//io:read",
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
        "//krylov",
        "//runtime:test_team",
        "//solver:checkpointed",
        "//solver:pipeline",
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
