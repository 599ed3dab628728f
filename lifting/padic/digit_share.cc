#include "lacuna/lifting/padic/digit_share.h"

#include <cmath>

namespace lacuna::internal {
namespace {

// Digits and numerators are then held together for a quarter of the unknowns
// only, which is less than the factors took. Each piece repeats a few percent
// of the reconstruction.
constexpr size_t kPieces = 4;

}  // namespace

DigitShare::DigitShare(size_t unknowns, const Indices& kept, size_t columns,
                       size_t tables, uint64_t prime, Context& context)
    : radix_(*Radix::Create(prime, 1)),
      step_bytes_(sizeof(int32_t) * columns *
                  std::ceil(1.0 * kept.size() / context.team.size())),
      combined_(columns, kCombinations) {
  for (size_t k = 0; k < kPieces; ++k) {
    const auto some = PartOf(OwnShare(context.team, kept), k, kPieces);
    if (some.empty()) continue;
    const DigitTable table(some.size() * columns / tables, /*narrow=*/true);
    pieces_.push_back(
        {Indices(some.begin(), some.end()), std::vector(tables, table)});
  }
  const Random weights(context.random.Next());
  for (size_t c = 0; c < columns && context.team.rank() == 0; ++c) {
    Random same = weights;
    combinations_.emplace_back(radix_, unknowns, kCombinations, same);
  }
}

MatrixView<const int64_t> DigitShare::Append(MatrixView<const int64_t> digits) {
  for (auto& [unknowns, tables] : pieces_) {
    size_t c = 0;
    for (DigitTable& table : tables) {
      row_.clear();
      while (row_.size() < table.count()) {
        const int64_t* all = digits.row(c++);
        for (const uint32_t j : unknowns) row_.push_back(all[j]);
      }
      table.Append(row_);
    }
  }
  for (size_t c = 0; c < combinations_.size(); ++c) {
    combinations_[c].Append({digits.row(c), digits.cols});
    int64_t* to = combined_.row(c);
    for (const mpz_class& digit : combinations_[c].Chunks(steps_))
      *to++ = digit.get_si();
  }
  ++steps_;
  return combined_.view();
}

}  // namespace lacuna::internal
