load("@rules_cc//cc:defs.bzl", "cc_library")
load("//bazel:rules.bzl", "PUBLIC", "lacuna_library", "lacuna_test")

lacuna_library(
    name = "congruences",
    deps = [
        ":operations",
        "//ratrecon:half_gcd",
        "//runtime:progress_meter",
        "//third_party:gmp",
    ],
)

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
        ":operations",
        ":peeling",
        "//blackbox/stored:integer_matrix",
        "//blackbox/stored:rearrange",
        "//ratrecon:half_gcd",
        "//runtime:context",
        "//runtime:progress_meter",
        "//runtime/checkpoint",
        "//runtime/checkpoint:fingerprint",
        "//runtime/checkpoint:snapshots",
        "//third_party:gmp",
        "//third_party/absl:types",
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
        "//blackbox/stored:fraction_vector",
        "//blackbox/stored:solution_storage",
        "//invariants:invariant_call",
        "//invariants:options",
        "//runtime:context",
        "//runtime:seed",
        "//runtime:stats",
        "//solver:options",
        "//solver:solve_call",
        "//solver:solved",
        "//third_party:gmp",
        "//third_party/absl:status",
        "//third_party/absl:statusor",
    ],
)

lacuna_library(
    name = "homology",
    visibility = PUBLIC,
    deps = [
        ":diagonalize",
        ":integer_kernel",
        ":operations",
        ":peeling",
        ":smith",
        ":smith_search",
        "//blackbox:rational_matrix",
        "//blackbox/stored:integer_matrix",
        "//blackbox/stored:numerators",
        "//blackbox/stored:rearrange",
        "//elimination/echelon:minor",
        "//invariants:invariant_call",
        "//invariants:kernel",
        "//invariants:kernel_vector",
        "//invariants:options",
        "//invariants:rank_search",
        "//planner:minors",
        "//runtime:context",
        "//runtime:probable",
        "//runtime:progress_meter",
        "//runtime:seed",
        "//runtime:stats",
        "//solver:checks",
        "//solver:options",
        "//third_party:gmp",
        "//third_party/absl:statusor",
    ],
)

lacuna_library(
    name = "integer_kernel",
    deps = [
        ":congruences",
        ":operations",
        ":peeling",
        "//blackbox:rational_matrix",
        "//blackbox/stored:rearrange",
        "//blackbox/stored:scaling",
        "//invariants:kernel",
        "//invariants:kernel_vector",
        "//runtime:context",
        "//third_party:gmp",
    ],
)

lacuna_library(
    name = "integer_solve",
    deps = [
        ":least_denominator",
        ":operations",
        ":peeling",
        "//blackbox:rational_matrix",
        "//blackbox/stored:integer_matrix",
        "//blackbox/stored:rearrange",
        "//blackbox/stored:scaling",
        "//elimination/echelon:minor",
        "//lifting/proof:equations",
        "//planner:minors",
        "//runtime:context",
        "//runtime:failure",
        "//runtime:progress_meter",
        "//solver:general",
        "//solver:solved",
        "//third_party:gmp",
        "//third_party/absl:status",
        "//third_party/absl:strings",
    ],
)

lacuna_library(
    name = "least_denominator",
    deps = [
        ":congruences",
        ":operations",
        "//blackbox:rational_matrix",
        "//blackbox/stored:fraction_vector",
        "//blackbox/stored:integer_matrix",
        "//blackbox/stored:numerators",
        "//blackbox/stored:rearrange",
        "//elimination/echelon:minor",
        "//planner:regular",
        "//runtime:context",
        "//solver:general",
        "//third_party:gmp",
    ],
)

lacuna_library(
    name = "local_smith",
    deps = [
        ":operations",
        ":residue_rings",
        "//blackbox/stored:integer_matrix",
        "//elimination/echelon:active_rows",
        "//runtime:context",
        "//runtime:progress_meter",
        "//third_party:gmp",
    ],
)

lacuna_library(
    name = "modular_smith",
    deps = [
        ":coprime_base",
        ":local_smith",
        ":operations",
        ":prime_part",
        "//blackbox:rational_matrix",
        "//blackbox/stored:fraction_vector",
        "//blackbox/stored:integer_matrix",
        "//blackbox/stored:numerators",
        "//blackbox/stored:rearrange",
        "//elimination/echelon:minor",
        "//field:prime_field",
        "//invariants:determinant_search",
        "//invariants:invariant_call",
        "//invariants:rank_search",
        "//planner:regular",
        "//runtime:context",
        "//runtime:probable",
        "//runtime:progress_meter",
        "//solver:general",
        "//third_party:gmp",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "operations",
    deps = [
        "//blackbox:rational_matrix",
        "//blackbox/stored:integer_matrix",
        "//elimination/echelon:active_rows",
        "//runtime:progress_meter",
        "//runtime/checkpoint:snapshots",
        "//third_party:gmp",
    ],
)

lacuna_library(
    name = "peeling",
    deps = [
        ":operations",
        "//blackbox/stored:integer_matrix",
        "//blackbox/stored:rearrange",
        "//elimination/echelon:active_rows",
        "//runtime:context",
        "//runtime:progress_meter",
        "//third_party:gmp",
    ],
)

lacuna_library(
    name = "prime_part",
    deps = [
        ":local_smith",
        ":operations",
        ":residue_rings",
        "//blackbox:inner_solver",
        "//blackbox:rational_matrix",
        "//blackbox/stored:integer_matrix",
        "//blackbox/stored:numerators",
        "//blackbox/stored:rearrange",
        "//elimination/echelon:minor",
        "//elimination/lu:modular_lu",
        "//field:matrix",
        "//field:prime_field",
        "//invariants:invariant_call",
        "//planner:minors",
        "//planner:set_up",
        "//runtime:context",
        "//runtime:memory_budget",
        "//runtime:outcome",
        "//runtime:probable",
        "//runtime:progress_meter",
        "//runtime:random",
        "//third_party:gmp",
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
        ":operations",
        ":peeling",
        ":smith_search",
        "//blackbox:rational_matrix",
        "//blackbox/stored:numerators",
        "//blackbox/stored:rearrange",
        "//invariants:invariant_call",
        "//invariants:options",
        "//runtime:context",
        "//runtime:probable",
        "//runtime:seed",
        "//runtime:stats",
        "//solver:checks",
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
        ":operations",
        ":peeling",
        "//blackbox:rational_matrix",
        "//blackbox/stored:numerators",
        "//elimination/structure:parts",
        "//runtime:context",
        "//runtime:probable",
        "//solver:checks",
        "//third_party:gmp",
    ],
)

lacuna_test(
    name = "integer_test",
    threaded = True,
    deps = [
        ":coprime_base",
        ":diophantine",
        ":homology",
        ":integer_solve",
        ":modular_smith",
        ":simplicial_complex",
        ":smith",
        "//blackbox:solution",
        "//blackbox:test_matrices",
        "//invariants:options",
        "//runtime:call",
        "//runtime:context",
        "//runtime:random",
        "//runtime:stats",
        "//solver:solved",
        "//third_party:gmp",
        "//third_party/absl:status",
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
