load("@rules_cc//cc:defs.bzl", "cc_library")
load("//bazel:rules.bzl", "PUBLIC", "lacuna_library", "lacuna_test")

lacuna_library(
    name = "coprime_base",
    deps = [
        "//runtime:progress_meter",
        "//third_party:gmp",
    ],
)

lacuna_library(
    name = "diagonalize",
    deps = [
        ":peeling",
        "//ratrecon:half_gcd",
    ],
)

lacuna_library(
    name = "diophantine",
    visibility = PUBLIC,
    deps = [
        ":integer_kernel",
        ":integer_solve",
        "//blackbox:rational_matrix",
        "//blackbox:solution",
        "//invariants:invariant_call",
        "//invariants:options",
        "//runtime:seed",
        "//solver:options",
        "//solver:solve_call",
        "//third_party/absl:statusor",
    ],
)

lacuna_library(
    name = "homology",
    visibility = PUBLIC,
    deps = [
        ":diagonalize",
        ":integer_kernel",
        ":smith",
        ":smith_search",
        "//blackbox:rational_matrix",
        "//blackbox/stored:numerators",
        "//invariants:invariant_call",
        "//invariants:kernel",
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
    name = "integer_kernel",
    deps = [
        ":peeling",
        "//blackbox:rational_matrix",
        "//blackbox/stored:scaling",
        "//elimination/integer:congruences",
        "//invariants:kernel",
        "//runtime:context",
    ],
)

lacuna_library(
    name = "integer_solve",
    deps = [
        ":least_denominator",
        ":peeling",
        "//blackbox:rational_matrix",
        "//lifting/proof:equations",
        "//planner:minors",
        "//runtime:context",
        "//solver:solved",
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
    name = "peeling",
    deps = [
        "//blackbox/stored:rearrange",
        "//elimination/integer:operations",
        "//runtime:context",
        "//third_party:gmp",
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
    name = "residue_rings",
    srcs = [],
    deps = ["//third_party:gmp"],
)

lacuna_library(
    name = "simplicial_complex",
    visibility = PUBLIC,
    deps = [
        "//blackbox:rational_matrix",
        "//third_party/absl:statusor",
        "//third_party/absl:strings",
    ],
)

lacuna_library(
    name = "smith",
    visibility = PUBLIC,
    deps = [
        ":diagonalize",
        ":smith_search",
        "//blackbox:rational_matrix",
        "//blackbox/stored:numerators",
        "//invariants:invariant_call",
        "//invariants:options",
        "//runtime:probable",
        "//runtime:seed",
        "//solver:options",
        "//third_party:gmp",
        "//third_party/absl:statusor",
    ],
)

lacuna_library(
    name = "smith_search",
    deps = [
        ":coprime_base",
        ":diagonalize",
        ":modular_smith",
        "//blackbox:rational_matrix",
        "//blackbox/stored:numerators",
        "//elimination/structure:parts",
        "//runtime:context",
        "//runtime:probable",
        "//solver:checks",
    ],
)

lacuna_test(
    name = "every_call_test",
    threaded = True,
    deps = [
        ":diophantine",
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

# All of its public targets.
cc_library(
    name = "integer",
    visibility = PUBLIC,
    deps = [
        ":diophantine",
        ":homology",
        ":simplicial_complex",
        ":smith",
    ],
)
