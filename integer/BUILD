load("@rules_cc//cc:defs.bzl", "cc_library")
load("//bazel:rules.bzl", "PUBLIC", "lacuna_library", "lacuna_test")

lacuna_library(
    name = "congruences",
    deps = [
        ":operations",
        "//field:watch",
        "//third_party:gmp",
    ],
)

lacuna_library(
    name = "coprime_base",
    deps = [
        "//field:watch",
        "//third_party:gmp",
    ],
)

lacuna_library(
    name = "diagonalize",
    deps = [
        ":peeling",
        "//blackbox:integer_matrix",
        "//field:status_macros",
        "//field:watch",
        "//solver:memory_budget",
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
        "//blackbox:rearrange",
        "//field:seed",
        "//invariants:options",
        "//invariants:run_job",
        "//lifting:solution",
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
        "//field:probable",
        "//field:seed",
        "//invariants:kernel",
        "//invariants:options",
        "//invariants:rank_search",
        "//invariants:run_job",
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
        "//elimination:scaling",
        "//field:status_macros",
        "//invariants:kernel",
        "//solver:job",
        "//third_party/absl:statusor",
    ],
)

lacuna_library(
    name = "integer_solve",
    deps = [
        ":least_denominator",
        ":peeling",
        "//blackbox:rational_matrix",
        "//elimination:scaling",
        "//field:status_macros",
        "//solver:equations",
        "//solver:general",
        "//solver:job",
        "//third_party/absl:statusor",
        "//third_party/absl:strings",
    ],
)

lacuna_library(
    name = "least_denominator",
    deps = [
        ":congruences",
        "//blackbox:rational_matrix",
        "//blackbox:rearrange",
        "//field:status_macros",
        "//solver:general",
        "//solver:job",
        "//third_party:gmp",
        "//third_party/absl:statusor",
    ],
)

lacuna_library(
    name = "local_smith",
    deps = [
        ":operations",
        ":residue_rings",
        "//field:status_macros",
        "//field:watch",
        "//solver:memory_budget",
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
        "//blackbox:rearrange",
        "//field:probable",
        "//invariants:determinant_search",
        "//invariants:rank_search",
        "//invariants:run_job",
        "//solver:general",
        "//solver:job",
        "//third_party/absl:statusor",
    ],
)

lacuna_library(
    name = "operations",
    deps = [
        "//blackbox:rational_matrix",
        "//elimination:active_rows",
        "//field:watch",
        "//third_party:gmp",
    ],
)

lacuna_library(
    name = "peeling",
    deps = [
        ":operations",
        "//blackbox:integer_matrix",
        "//blackbox:rearrange",
        "//field:watch",
        "//solver:memory_budget",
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
        "//blackbox:rearrange",
        "//elimination:modular_lu",
        "//field:prime_field",
        "//field:probable",
        "//invariants:run_job",
        "//solver:job",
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
        "//field:probable",
        "//field:seed",
        "//invariants:options",
        "//invariants:run_job",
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
        "//field:probable",
        "//field:status_macros",
        "//solver:job",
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
