load("//bazel:rules.bzl", "PUBLIC", "lacuna_library")

lacuna_library(
    name = "line_reader",
    deps = [
        "//third_party/absl:statusor",
        "//third_party/absl:strings",
    ],
)

lacuna_library(
    name = "matrix_market",
    deps = [
        ":line_reader",
        ":number",
        "//blackbox:rational_matrix",
        "//field:status_macros",
        "//third_party/absl:statusor",
        "//third_party/absl:strings",
    ],
)

lacuna_library(
    name = "number",
    deps = [
        ":line_reader",
        "//blackbox:rational_matrix",
        "//field:status_macros",
        "//third_party:gmp",
        "//third_party/absl:status",
        "//third_party/absl:strings",
    ],
)

lacuna_library(
    name = "read",
    visibility = PUBLIC,
    deps = [
        ":line_reader",
        ":matrix_market",
        ":number",
        ":sms",
        "//blackbox:rational_matrix",
        "//field:status_macros",
        "//third_party/absl:statusor",
        "//third_party/absl:strings",
    ],
)

lacuna_library(
    name = "sms",
    deps = [
        ":line_reader",
        ":number",
        "//blackbox:rational_matrix",
        "//field:status_macros",
        "//third_party/absl:statusor",
    ],
)

lacuna_library(
    name = "write",
    visibility = PUBLIC,
    deps = [
        "//blackbox:rational_matrix",
        "//third_party/absl:strings",
    ],
)
