// The readers of right-hand sides and of solutions refuse a text with its
// place, or agree on its values.

#include <cstddef>
#include <cstdint>

#include "fuzz_case.h"
#include "lacuna/io/read.h"
#include "lacuna/io/read_options.h"
#include "lacuna/io/read_solution.h"

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  using lacuna::fuzz::Require;
  const lacuna::fuzz::Case input(data, size);
  const auto b =
      lacuna::ParseVectors(input.text, "f", input.rows, input.options);
  if (!b.ok()) lacuna::fuzz::RequirePlace(b.status());
  const size_t cols = b.ok() ? b->cols() : input.cols;
  const auto x =
      lacuna::ParseSolution(input.text, "f", input.rows, cols, input.options);
  if (!x.ok()) lacuna::fuzz::RequirePlace(x.status());
  if (!b.ok()) return 0;
  Require(b->rows() == input.rows);
  // These two options do not apply to a solution.
  if (input.options.vector_format != lacuna::FileFormat::kAuto ||
      input.options.header != lacuna::TableHeader::kAuto)
    return 0;
  Require(x.ok());
  for (size_t c = 0; c < cols; ++c) {
    for (size_t i = 0; i < input.rows; ++i) {
      Require(b->at(i, c) * x->denominator(i, c) == x->numerator(i, c));
    }
  }
  return 0;
}
