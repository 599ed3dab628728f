load("@rules_cc//cc:defs.bzl", "cc_library")
load("//bazel:rules.bzl", "PROJECT", "PUBLIC", "lacuna_library", "lacuna_test")

lacuna_library(
    name = "block_determinant",
    deps = [
        ":modular_determinant",
        "//blackbox/stored:integer_matrix",
        "//blackbox/stored:matrix_fingerprint",
        "//blackbox/stored:numerators",
        "//blackbox/stored:rearrange",
        "//field:garner",
        "//lifting:many_primes",
        "//planner:cost_model",
        "//planner:regular",
        "//runtime:context",
        "//runtime:failure",
        "//runtime:probable",
        "//runtime:seed",
        "//runtime/checkpoint",
        "//third_party:gmp",
    ],
)

lacuna_library(
    name = "characteristic_methods",
    deps = [
        "//blackbox:rational_matrix",
        "//blackbox/stored:numerators",
        "//blackbox/stored:reduce",
        "//elimination/fractions:frontal_determinant",
        "//elimination/structure:fronts",
        "//field:random_primes",
        "//krylov:krylov_solver",
        "//krylov:stored_operator",
        "//krylov/characteristic:dense_krylov",
        "//krylov/characteristic:torn_pencil",
        "//polymatrix:integer_polynomial",
        "//third_party:gmp",
    ],
)

lacuna_library(
    name = "determinant",
    visibility = PUBLIC,
    deps = [
        ":determinant_search",
        ":invariant_call",
        ":options",
        "//blackbox:rational_matrix",
        "//runtime:probable",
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
        ":invariant_call",
        ":modular_determinant",
        ":thin_determinant",
        "//blackbox:rational_matrix",
        "//blackbox/stored:numerators",
        "//elimination/fractions:bareiss",
        "//elimination/fractions:block_substitution",
        "//elimination/integer:ring_echelon",
        "//elimination/integer:unit_pivots",
        "//elimination/structure:parts",
        "//field/packed:best_field",
        "//planner:minors",
        "//ratrecon:balanced_product",
        "//runtime:context",
        "//runtime:probable",
        "//runtime/checkpoint:saved_choice",
        "//third_party:gmp",
    ],
)

lacuna_library(
    name = "echelon",
    visibility = PUBLIC,
    deps = [
        ":echelon_options",
        ":few_rows",
        ":invariant_call",
        ":kernel",
        ":kernel_sample",
        ":modular_kernel",
        ":options",
        "//blackbox:rational_matrix",
        "//blackbox/stored:lowest_terms",
        "//field/packed:best_field",
        "//runtime:seed",
        "//solver:options",
        "//third_party/absl:statusor",
    ],
)

lacuna_library(
    name = "echelon_images",
    deps = [
        ":kernel_vector",
        "//field:garner",
        "//lifting:many_primes",
        "//planner/modular:modular_echelon",
        "//ratrecon:reconstruct",
        "//third_party:gmp",
    ],
)

lacuna_library(
    name = "echelon_options",
    visibility = PROJECT,
    deps = [
        "//blackbox/stored:rearrange",
        "//solver:checks",
    ],
)

lacuna_library(
    name = "exact_polynomial",
    deps = [
        ":modular_polynomial",
        ":polynomial_images",
        "//blackbox:rational_matrix",
        "//blackbox/stored:numerators",
        "//elimination/structure:parts",
        "//field:polynomials",
        "//field:random_primes",
        "//krylov:krylov_matrix",
        "//krylov/characteristic:dense_krylov",
        "//lifting:bounds",
        "//lifting:few_entries",
        "//polymatrix:integer_polynomial",
        "//runtime:context",
        "//runtime:probable",
    ],
)

lacuna_library(
    name = "few_rows",
    deps = [
        ":kernel",
        ":minor_kernel",
        "//blackbox:rational_matrix",
        "//blackbox/stored:numerators",
        "//blackbox/stored:rearrange",
        "//blackbox/stored:reduce",
        "//elimination/echelon:row_by_row",
        "//planner:minors",
        "//runtime:context",
    ],
)

lacuna_library(
    name = "invariant_call",
    srcs = [],
    visibility = PROJECT,
    deps = [
        ":options",
        "//blackbox/stored:matrix_fingerprint",
        "//runtime:call",
        "//solver:checks",
        "//third_party/absl:statusor",
        "//third_party/absl:types",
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
        "//blackbox/stored:matrix_fingerprint",
        "//blackbox/stored:reduce",
        "//elimination/structure:parts",
        "//lifting:driver",
        "//planner:cost_model",
        "//planner:minors",
        "//planner/modular:modular_echelon",
        "//runtime:context",
        "//runtime:outcome",
        "//third_party:gmp",
    ],
)

lacuna_library(
    name = "kernel_check",
    deps = [
        ":kernel_vector",
        "//blackbox/stored:scaling",
        "//runtime:context",
    ],
)

lacuna_library(
    name = "kernel_sample",
    deps = [
        ":kernel_check",
        ":kernel_vector",
        ":minor_kernel",
        "//blackbox/stored:numerators",
        "//blackbox/stored:rearrange",
        "//elimination/structure:parts",
        "//planner:minors",
        "//runtime:context",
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
        "//planner:regular",
        "//runtime:context",
        "//solver:general",
        "//third_party:gmp",
    ],
)

lacuna_library(
    name = "modular_determinant",
    visibility = PROJECT,
    deps = [
        "//blackbox:rational_matrix",
        "//blackbox/stored:rearrange",
        "//blackbox/stored:reduce",
        "//krylov:stored_operator",
        "//planner:minors",
        "//runtime:context",
        "//third_party:gmp",
    ],
)

lacuna_library(
    name = "modular_kernel",
    visibility = PROJECT,
    deps = [
        ":kernel_sample",
        ":minor_kernel",
        "//blackbox/stored:numerators",
        "//elimination/integer:ring_echelon",
        "//elimination/structure:parts",
        "//field/packed:best_field",
        "//planner:minors",
        "//planner/modular:core_method",
        "//planner/modular:modular_echelon",
        "//planner/modular:rational_cost",
        "//runtime:failure",
        "//runtime:free_pages",
    ],
)

lacuna_library(
    name = "modular_polynomial",
    deps = [
        ":characteristic_methods",
        "//blackbox:rational_matrix",
        "//blackbox/stored:reduce",
        "//elimination/structure:parts",
        "//krylov:krylov_solver",
        "//krylov:stored_operator",
        "//polymatrix:integer_polynomial",
        "//runtime:context",
        "//runtime:probable",
        "//runtime:team_loads",
        "//third_party:gmp",
    ],
)

lacuna_library(
    name = "options",
    srcs = [],
    visibility = PUBLIC,
    deps = [
        "//runtime:progress",
        "//runtime:team",
        "//runtime:thread_pool",
        "//third_party:gmp",
    ],
)

lacuna_library(
    name = "polynomial_images",
    deps = [
        ":characteristic_methods",
        ":invariant_call",
        ":modular_polynomial",
        "//blackbox:rational_matrix",
        "//blackbox/stored:numerators",
        "//krylov:krylov_matrix",
        "//lifting:bounds",
        "//lifting:many_primes",
        "//polymatrix:integer_polynomial",
        "//ratrecon:crt",
        "//runtime:context",
        "//runtime:probable",
        "//runtime/checkpoint",
    ],
)

lacuna_library(
    name = "polynomials",
    visibility = PUBLIC,
    deps = [
        ":exact_polynomial",
        ":invariant_call",
        ":modular_polynomial",
        ":options",
        "//blackbox:rational_matrix",
        "//runtime:probable",
        "//solver:options",
        "//third_party:gmp",
        "//third_party/absl:statusor",
    ],
)

lacuna_library(
    name = "rank",
    visibility = PUBLIC,
    deps = [
        ":invariant_call",
        ":options",
        ":rank_search",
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
        ":invariant_call",
        ":kernel",
        "//blackbox:rational_matrix",
        "//blackbox/stored:reduce",
        "//elimination/echelon:minor",
        "//krylov:stored_operator",
        "//lifting:many_primes",
        "//lifting/proof:equations",
        "//planner:cost_model",
        "//planner:minors",
        "//planner:regular",
        "//runtime:context",
        "//runtime:probable",
        "//runtime/checkpoint:saved_choice",
    ],
)

lacuna_library(
    name = "thin_determinant",
    visibility = PROJECT,
    deps = [
        "//blackbox/stored:integer_matrix",
        "//elimination/fractions:frontal_determinant",
        "//elimination/structure:matching",
        "//lifting:bounds",
        "//polymatrix:integer_polynomial",
        "//runtime:context",
        "//third_party:gmp",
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
        "//blackbox:test_matrices",
        "//io:read",
    ],
)

lacuna_test(
    name = "few_rows_test",
    threaded = True,
    deps = [
        ":few_rows",
        "//blackbox:test_matrices",
    ],
)

lacuna_test(
    name = "moduli_test",
    threaded = True,
    deps = [
        ":determinant",
        ":echelon",
        ":rank",
        "//blackbox:test_matrices",
        "//runtime:thread_pool",
        "//solver",
        "//solver:verify",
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
        ":invariant_call",
        ":polynomials",
        ":rank",
        "//blackbox:test_matrices",
        "//field:random_primes",
        "//krylov",
        "//runtime:test_team",
        "//solver",
        "//solver:solve_call",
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
    name = "structure_test",
    deps = [
        ":determinant",
        ":polynomials",
        "//blackbox:test_matrices",
        "//blackbox/stored:numerators",
        "//elimination/fractions:frontal_determinant",
        "//krylov:krylov_solver",
        "//krylov:stored_operator",
        "//krylov/characteristic:dense_krylov",
        "//krylov/characteristic:torn_pencil",
    ],
)

lacuna_test(
    name = "team_test",
    threaded = True,
    deps = [
        ":polynomials",
        ":rank_search",
        "//blackbox:test_matrices",
        "//runtime:call",
        "//runtime:test_team",
    ],
)
