#include "lacuna/elimination/integer/unit_tearing.h"

#include <algorithm>
#include <utility>

namespace lacuna::internal {

int64_t WordAt(const IntegerMatrix& a, uint32_t row, uint32_t column) {
  const auto columns = a.columns(row);
  const auto found = std::ranges::lower_bound(columns, column);
  return found == columns.end() || *found != column
             ? 0
             : a.value.word(a.start[row] + (found - columns.begin()));
}

UnitSubstitution::UnitSubstitution(const IntegerMatrix& a, size_t width,
                                   Context& context)
    : a_(a), context_(context), sums_(width) {}

void UnitSubstitution::ReleaseAfterLastUse() {
  uses_.assign(a_.cols, 0);
  for (size_t i = 0; i < a_.rows(); ++i) {
    for (const uint32_t j : a_.columns(i)) ++uses_[j];
  }
}

IntegerRow UnitSubstitution::Sum(uint32_t row, IntegerRows& x) {
  if (++sums_taken_ % 256 == 0) {
    context_.progress.Poll();
    context_.memory.Require(sizeof(mp_limb_t) * words_,
                            "substitution over the integers");
  }
  a_.ForEachInRow(row, [&](uint32_t j, size_t entry) {
    for (const auto& [k, value] : x[j]) {
      if (sums_[k] == 0) reached_.push_back(k);
      mpz_addmul(sums_[k].get_mpz_t(), a_.value[entry], value.get_mpz_t());
    }
    if (!uses_.empty() && --uses_[j] == 0)
      words_ -= WordsOf(std::exchange(x[j], {}));
  });
  std::sort(reached_.begin(), reached_.end());
  IntegerRow sum;
  for (const uint32_t k : reached_) {
    if (sums_[k] == 0) continue;
    sum.push_back({k, sums_[k]});
    sums_[k] = 0;
  }
  reached_.clear();
  words_ += WordsOf(sum);
  return sum;
}

void UnitSubstitution::Solve(absl::Span<const Tearing::Pivot> pivots,
                             IntegerRows& x) {
  for (const auto& [i, j] : pivots) {
    x[j] = Sum(i, x);
    if (!x[j].empty() && WordAt(a_, i, j) == 1) {
      for (auto& term : x[j]) term.value = -term.value;
    }
  }
}

IntegerRows UnitSubstitution::Multiply(absl::Span<const uint32_t> rows,
                                       IntegerRows& x) {
  IntegerRows product;
  product.reserve(rows.size());
  for (const uint32_t i : rows) product.push_back(Sum(i, x));
  return product;
}

}  // namespace lacuna::internal
