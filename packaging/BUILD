load(":bundle.bzl", "bundle")

# Every public library but //polymatrix:fft_product, which would bring in the GPL.
bundle(
    name = "libraries",
    deps = [
        "//blackbox",
        "//c",
        "//elimination",
        "//field:any_field",
        "//field:big_prime_field",
        "//field:dense_algebra",
        "//field:extension_field",
        "//field:vectors",
        "//field:zech_field",
        "//integer",
        "//invariants",
        "//io:read_solution",
        "//io:write_solution",
        "//krylov",
        "//krylov:berlekamp_massey",
        "//krylov:block_projection",
        "//krylov:sequence",
        "//krylov:toeplitz",
        "//lifting",
        "//polymatrix",
        "//ratrecon",
        "//solver",
        "//solver:factored_matrix",
        "//solver:forecast",
        "//solver:verify",
    ],
)
