load("@rules_cc//cc:defs.bzl", "cc_library")
load("//bazel:rules.bzl", "PUBLIC", "lacuna_library", "lacuna_test")

lacuna_library(
    name = "congruences",
    deps = [
        ":operations",
        "//runtime:watch",
        "//third_party:gmp",
    ],
)

lacuna_library(
    name = "coprime_base",
    deps = [
        "//runtime:watch",
        "//third_party:gmp",
    ],
)

lacuna_library(
    name = "diagonalize",
    deps = [
        ":peeling",
        "//blackbox/stored:integer_matrix",
        "//runtime:memory_budget",
        "//runtime:status_macros",
        "//runtime:watch",
        "//third_party/absl:statusor",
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
        "//blackbox/stored:rearrange",
        "//invariants:options",
        "//invariants:run_job",
        "//runtime:seed",
        "//solver:checkpointed",
        "//solver:options",
        "//solver:pipeline",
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
        "//invariants:kernel",
        "//invariants:options",
        "//invariants:rank_search",
        "//invariants:run_job",
        "//runtime:probable",
        "//runtime:seed",
        "//solver:options",
        "//third_party/absl:statusor",
        "//third_party/absl:strings",
    ],
)

lacuna_library(
    name = "integer_kernel",
    deps = [
        ":congruences",
        ":operations",
        ":peeling",
        "//blackbox:rational_matrix",
        "//blackbox/stored:scaling",
        "//invariants:kernel",
        "//planner:job",
        "//runtime:status_macros",
        "//third_party/absl:statusor",
    ],
)

lacuna_library(
    name = "integer_solve",
    deps = [
        ":least_denominator",
        ":peeling",
        "//blackbox:rational_matrix",
        "//blackbox/stored:scaling",
        "//lifting/proof:equations",
        "//planner:job",
        "//runtime:status_macros",
        "//solver:general",
        "//third_party/absl:statusor",
        "//third_party/absl:strings",
    ],
)

lacuna_library(
    name = "least_denominator",
    deps = [
        ":congruences",
        "//blackbox:rational_matrix",
        "//blackbox/stored:rearrange",
        "//planner:job",
        "//runtime:status_macros",
        "//solver:general",
        "//third_party:gmp",
        "//third_party/absl:statusor",
    ],
)

lacuna_library(
    name = "local_smith",
    deps = [
        ":operations",
        ":residue_rings",
        "//runtime:memory_budget",
        "//runtime:status_macros",
        "//runtime:watch",
        "//third_party:gmp",
        "//third_party/absl:statusor",
    ],
)

lacuna_library(
    name = "modular_smith",
    deps = [
        ":coprime_base",
        ":local_smith",
        ":prime_part",
        "//blackbox:rational_matrix",
        "//blackbox/stored:rearrange",
        "//invariants:determinant_search",
        "//invariants:rank_search",
        "//invariants:run_job",
        "//planner:job",
        "//runtime:probable",
        "//solver:general",
        "//third_party/absl:statusor",
    ],
)

lacuna_library(
    name = "operations",
    deps = [
        "//blackbox:rational_matrix",
        "//elimination/echelon:active_rows",
        "//runtime:watch",
        "//third_party:gmp",
    ],
)

lacuna_library(
    name = "peeling",
    deps = [
        ":operations",
        "//blackbox/stored:integer_matrix",
        "//blackbox/stored:rearrange",
        "//runtime:memory_budget",
        "//runtime:watch",
        "//third_party:gmp",
        "//third_party/absl:statusor",
    ],
)

lacuna_library(
    name = "prime_part",
    deps = [
        ":local_smith",
        ":residue_rings",
        "//blackbox:rational_matrix",
        "//blackbox/stored:rearrange",
        "//elimination/lu:modular_lu",
        "//field:prime_field",
        "//invariants:run_job",
        "//planner:job",
        "//runtime:probable",
        "//third_party/absl:statusor",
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
        "//invariants:options",
        "//invariants:run_job",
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
        ":peeling",
        "//blackbox:rational_matrix",
        "//planner:job",
        "//runtime:probable",
        "//runtime:status_macros",
        "//third_party/absl:statusor",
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
        ":smith",
        "//blackbox:test_matrices",
        "//invariants:run_job",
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
