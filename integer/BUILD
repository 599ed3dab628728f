load("@rules_cc//cc:defs.bzl", "cc_library")
load("//bazel:rules.bzl", "PROJECT", "PUBLIC", "lacuna_library", "lacuna_test")

lacuna_library(
    name = "complex_check",
    visibility = PROJECT,
    deps = [
        "//blackbox:rational_matrix",
        "//blackbox/stored:numerators",
        "//runtime:progress_meter",
        "//third_party:gmp",
        "//third_party/absl:status",
        "//third_party/absl:strings",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "coprime_base",
    deps = [
        "//ratrecon:balanced_product",
        "//runtime:progress_meter",
        "//third_party:gmp",
    ],
)

lacuna_library(
    name = "dense_hermite",
    deps = [
        "//blackbox/stored:rearrange",
        "//elimination/integer:operations",
        "//runtime:context",
        "//third_party:gmp",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "diagonalize",
    deps = [
        ":dense_hermite",
        "//elimination/integer:peeling",
    ],
)

lacuna_library(
    name = "diophantine",
    visibility = PUBLIC,
    deps = [
        ":diophantine_call",
        "//blackbox:rational_matrix",
        "//blackbox:solution",
        "//invariants:options",
        "//solver:options",
        "//third_party/absl:statusor",
    ],
)

lacuna_library(
    name = "diophantine_call",
    deps = [
        ":integer_kernel",
        ":integer_solve",
        "//blackbox:rational_matrix",
        "//blackbox:solution",
        "//blackbox/stored:fraction_vector",
        "//invariants:invariant_call",
        "//invariants:options",
        "//runtime:context",
        "//runtime:seed",
        "//solver:options",
        "//solver:solve_call",
        "//third_party/absl:statusor",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "hermite",
    visibility = PUBLIC,
    deps = [
        ":hermite_search",
        ":integer_call",
        "//blackbox:rational_matrix",
        "//invariants:options",
        "//solver:options",
        "//third_party/absl:statusor",
    ],
)

lacuna_library(
    name = "hermite_search",
    deps = [
        ":dense_hermite",
        ":row_lattice",
        ":smith_search",
        ":sparse_hermite",
        "//blackbox:rational_matrix",
        "//blackbox/stored:numerators",
        "//elimination/integer:congruences",
        "//elimination/integer:operations",
        "//elimination/integer:peeling",
        "//elimination/structure:parts",
        "//invariants:kernel",
        "//planner:minors",
        "//runtime:context",
    ],
)

lacuna_library(
    name = "homology",
    visibility = PUBLIC,
    deps = [
        ":complex_check",
        ":diagonalize",
        ":integer_call",
        ":integer_kernel",
        ":morse_complex",
        ":simplicial_complex",
        ":smith",
        ":smith_search",
        "//blackbox:rational_matrix",
        "//blackbox/stored:numerators",
        "//elimination/integer:unit_tearing",
        "//invariants:invariant_call",
        "//invariants:modular_kernel",
        "//invariants:options",
        "//invariants:rank_search",
        "//planner:minors",
        "//runtime:probable",
        "//runtime:seed",
        "//solver:options",
        "//third_party/absl:statusor",
    ],
)

lacuna_library(
    name = "integer_call",
    srcs = [],
    deps = [
        "//invariants:invariant_call",
        "//runtime:seed",
    ],
)

lacuna_library(
    name = "integer_certificate",
    deps = [
        ":coprime_base",
        "//blackbox:rational_matrix",
        "//blackbox/stored:fraction_vector",
        "//blackbox/stored:lowest_terms",
        "//blackbox/stored:rearrange",
        "//blackbox/stored:solution_storage",
        "//lifting/proof:equations",
        "//ratrecon:balanced_product",
        "//runtime:context",
        "//runtime:failure",
        "//third_party:gmp",
        "//third_party/absl:strings",
    ],
)

lacuna_library(
    name = "integer_kernel",
    deps = [
        "//blackbox:rational_matrix",
        "//blackbox/stored:scaling",
        "//elimination/integer:congruences",
        "//elimination/integer:peeling",
        "//invariants:kernel",
        "//runtime:context",
    ],
)

lacuna_library(
    name = "integer_solve",
    deps = [
        ":integer_certificate",
        ":least_denominator",
        ":regular_integer_solve",
        "//blackbox:rational_matrix",
        "//elimination/integer:peeling",
        "//lifting/proof:equations",
        "//planner:minors",
        "//runtime:context",
        "//solver:solved",
    ],
)

lacuna_library(
    name = "lattice_reduction",
    deps = [
        "//blackbox:rational_matrix",
        "//blackbox/stored:fraction_vector",
        "//blackbox/stored:numerators",
        "//elimination/integer:operations",
        "//elimination/structure:parts",
        "//runtime:context",
        "//runtime:failure",
        "//third_party:fplll",
        "//third_party/absl:strings",
    ],
)

lacuna_library(
    name = "least_denominator",
    deps = [
        "//blackbox/stored:numerators",
        "//blackbox/stored:rearrange",
        "//elimination/echelon:minor",
        "//elimination/integer:congruences",
        "//planner:regular",
        "//solver:general",
        "//third_party:gmp",
    ],
)

lacuna_library(
    name = "local_smith",
    deps = [
        ":residue_rings",
        "//elimination/echelon:rising_fill",
        "//elimination/integer:operations",
        "//runtime:context",
        "//third_party:gmp",
    ],
)

lacuna_library(
    name = "modular_smith",
    deps = [
        ":coprime_base",
        ":local_smith",
        ":prime_part",
        "//blackbox:rational_matrix",
        "//blackbox/stored:numerators",
        "//blackbox/stored:rearrange",
        "//invariants:determinant_search",
        "//invariants:invariant_call",
        "//invariants:rank_search",
        "//planner:regular",
        "//runtime:context",
        "//runtime:probable",
        "//solver:general",
    ],
)

lacuna_library(
    name = "morse_complex",
    deps = [
        "//blackbox:rational_matrix",
        "//blackbox/stored:numerators",
        "//blackbox/stored:rearrange",
        "//elimination/integer:unit_tearing",
        "//elimination/structure:tearing",
        "//elimination/structure:waves",
        "//runtime:context",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "prime_part",
    deps = [
        ":local_smith",
        ":residue_rings",
        "//blackbox:rational_matrix",
        "//blackbox/stored:numerators",
        "//blackbox/stored:rearrange",
        "//elimination/echelon:minor",
        "//invariants:invariant_call",
        "//planner:minors",
        "//planner:set_up",
        "//runtime:context",
        "//runtime:probable",
    ],
)

lacuna_library(
    name = "regular_integer_solve",
    deps = [
        ":integer_certificate",
        "//blackbox:rational_matrix",
        "//blackbox/stored:fraction_vector",
        "//blackbox/stored:rearrange",
        "//lifting/proof:modular_check",
        "//planner:regular",
        "//runtime:context",
        "//runtime/checkpoint:saved_choice",
    ],
)

lacuna_library(
    name = "residue_rings",
    srcs = [],
    deps = ["//third_party:gmp"],
)

lacuna_library(
    name = "row_lattice",
    deps = [
        ":dense_hermite",
        "//blackbox:rational_matrix",
        "//blackbox/stored:numerators",
        "//blackbox/stored:rearrange",
        "//elimination/integer:congruences",
        "//elimination/integer:operations",
        "//invariants:determinant_search",
        "//planner:minors",
        "//planner:regular",
        "//runtime:probable",
        "//solver:general",
    ],
)

lacuna_library(
    name = "short_vectors",
    visibility = PUBLIC,
    deps = [
        ":diophantine_call",
        ":integer_kernel",
        ":lattice_reduction",
        "//blackbox:rational_matrix",
        "//blackbox:solution",
        "//invariants:options",
        "//solver:options",
        "//third_party/absl:statusor",
    ],
)

lacuna_library(
    name = "simplicial_complex",
    visibility = PUBLIC,
    deps = [
        "//blackbox:rational_matrix",
        "//blackbox/stored:rearrange",
        "//third_party/absl:statusor",
        "//third_party/absl:strings",
    ],
)

lacuna_library(
    name = "smith",
    visibility = PUBLIC,
    deps = [
        ":diagonalize",
        ":integer_call",
        ":smith_search",
        ":torsion_generators",
        "//blackbox:rational_matrix",
        "//blackbox/stored:numerators",
        "//invariants:options",
        "//runtime:probable",
        "//solver:options",
        "//third_party:gmp",
        "//third_party/absl:statusor",
    ],
)

lacuna_library(
    name = "smith_search",
    deps = [
        ":coprime_base",
        ":dense_hermite",
        ":diagonalize",
        ":modular_smith",
        "//blackbox:rational_matrix",
        "//blackbox/stored:numerators",
        "//elimination/integer:unit_tearing",
        "//elimination/structure:parts",
        "//invariants:determinant_search",
        "//invariants:thin_determinant",
        "//runtime:context",
        "//runtime:probable",
    ],
)

lacuna_library(
    name = "sparse_hermite",
    deps = [
        "//elimination/integer:congruences",
        "//elimination/integer:operations",
        "//runtime:context",
    ],
)

lacuna_library(
    name = "torsion_generators",
    deps = [
        ":coprime_base",
        ":dense_hermite",
        ":diagonalize",
        ":local_smith",
        ":row_lattice",
        ":smith_search",
        "//blackbox:rational_matrix",
        "//blackbox/stored:numerators",
        "//elimination/integer:operations",
        "//elimination/structure:parts",
        "//invariants:rank_search",
        "//ratrecon:balanced_product",
        "//runtime:context",
        "//runtime:probable",
        "//third_party:gmp",
    ],
)

lacuna_test(
    name = "every_call_test",
    threaded = True,
    deps = [
        ":diophantine",
        ":hermite",
        ":smith",
        "//blackbox:test_matrices",
        "//elimination/structure:parts",
        "//invariants:determinant",
        "//invariants:echelon",
        "//invariants:polynomials",
        "//invariants:rank",
        "//runtime:context",
        "//runtime:test_team",
        "//solver",
        "//solver:inverse",
        "//third_party/absl:status",
        "//third_party/absl:strings",
    ],
)

lacuna_test(
    name = "integer_test",
    threaded = True,
    deps = [
        ":diophantine",
        ":homology",
        ":integer_solve",
        ":modular_smith",
        ":simplicial_complex",
        "//blackbox:test_matrices",
        "//runtime:call",
    ],
)

lacuna_test(
    name = "lattice_test",
    threaded = True,
    deps = [
        ":coprime_base",
        ":dense_hermite",
        ":diophantine",
        ":hermite",
        ":modular_smith",
        ":smith",
        ":sparse_hermite",
        "//blackbox:test_matrices",
        "//blackbox/stored:numerators",
        "//invariants:determinant",
    ],
)

# All of its public targets but :short_vectors, which would bring in fplll.
cc_library(
    name = "integer",
    visibility = PUBLIC,
    deps = [
        ":diophantine",
        ":hermite",
        ":homology",
        ":simplicial_complex",
        ":smith",
    ],
)
