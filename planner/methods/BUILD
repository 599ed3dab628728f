load("//bazel:rules.bzl", "PROJECT", "lacuna_library")

lacuna_library(
    name = "all",
    srcs = glob(
        ["*.cc"],
        exclude = ["reduced.cc"],
    ),
    visibility = PROJECT,
    deps = [
        ":reduced",
        "//field/kernels:costs",
        "//krylov/block:block_cost",
        "//krylov/block:block_solver",
        "//krylov/scalar:wiedemann_solver",
        "//lifting/numeric:numeric_lifting",
        "//planner:bids",
        "//planner:solve_method",
        "//third_party/absl:types",
    ],
)

lacuna_library(
    name = "reduced",
    deps = [
        "//blackbox:lane_operator",
        "//elimination/lu:partial_lu",
        "//elimination/lu:schur_complement",
        "//planner:bids",
        "//third_party/absl:types",
    ],
)
