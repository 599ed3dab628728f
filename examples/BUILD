load("@rules_cc//cc:defs.bzl", "cc_test")

# Each example checks its own answer, so it runs as a test.
cc_test(
    name = "solve",
    srcs = ["solve.cc"],
    deps = ["//solver"],
)

cc_test(
    name = "own_black_box",
    srcs = ["own_black_box.cc"],
    deps = ["//krylov:block_projection"],
)

cc_test(
    name = "own_field",
    srcs = ["own_field.cc"],
    deps = [
        "//blackbox:compose",
        "//krylov",
    ],
)

cc_test(
    name = "reconstruct",
    srcs = ["reconstruct.cc"],
    deps = ["//ratrecon"],
)

cc_test(
    name = "dense_inverse",
    srcs = ["dense_inverse.cc"],
    deps = ["//field:dense_algebra"],
)

cc_test(
    name = "factor_and_lift",
    srcs = ["factor_and_lift.cc"],
    deps = [
        "//elimination",
        "//lifting",
    ],
)

cc_test(
    name = "invariants",
    srcs = ["invariants.cc"],
    deps = ["//invariants"],
)

cc_test(
    name = "homology",
    srcs = ["homology.cc"],
    deps = ["//integer"],
)

cc_test(
    name = "polynomial_product",
    srcs = ["polynomial_product.cc"],
    deps = ["//polymatrix"],
)

cc_test(
    name = "parameters",
    srcs = ["parameters.cc"],
    deps = ["//parametric"],
)

cc_test(
    name = "function_field",
    srcs = ["function_field.cc"],
    deps = [
        "//krylov",
        "//polymatrix:rational_function_field",
    ],
)
