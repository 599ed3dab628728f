#ifndef LACUNA_LIFTING_DIGIT_TABLE_H_
#define LACUNA_LIFTING_DIGIT_TABLE_H_

#include <cstddef>
#include <cstdint>
#include <vector>

#include "absl/types/span.h"
#include "lacuna/field/matrix.h"

namespace lacuna::internal {

// The digits of many numbers, which grow by one digit each per step.
class DigitTable {
 public:
  // `narrow` says that digits fit 32 bits, which halves the memory.
  DigitTable(size_t count, bool narrow) : count_(count), narrow_(narrow) {}

  size_t count() const { return count_; }
  size_t steps() const { return steps_; }
  bool narrow() const { return narrow_; }
  size_t bytes() const { return steps_ * count_ * (narrow_ ? 4 : 8); }

  void Append(absl::Span<const int64_t> digits);
  // For a table that is not narrow: a step's digits, to be filled in or
  // changed.
  int64_t* NewWideRow() { return NewRow(wide_pages_); }
  int64_t* LastWideRow() {
    return wide_pages_.back().data() + (steps_ - 1) % kPageSteps * count_;
  }
  // Keeps the counts, but no digit.
  void Free() {
    narrow_pages_.clear();
    wide_pages_.clear();
  }

  // Calls visit(i, k, digit k of number first + i) for i < rows and k < steps.
  template <typename Visit>
  void ForEachDigit(size_t first, size_t rows, size_t steps,
                    Visit visit) const {
    const auto walk = [&](const auto& pages) {
      const auto row = [&](size_t step) {
        return pages[step / kPageSteps].data() + step % kPageSteps * count_ +
               first;
      };
      for (size_t k = 0; k < steps; ++k) {
        if (k + kPageSteps < steps) __builtin_prefetch(row(k + kPageSteps));
        const auto* from = row(k);
        for (size_t i = 0; i < rows; ++i) visit(i, k, from[i]);
      }
    };
    narrow_ ? walk(narrow_pages_) : walk(wide_pages_);
  }

  // out(i, k) = digit first_step + k of number first + i.
  template <typename Digit>
  void Copy(size_t first, size_t first_step, MatrixView<Digit> out) const;

  // Calls visit(step, its digits) for each step.
  template <typename Visit>
  void ForEachStep(Visit visit) const {
    std::vector<int64_t> digits(steps_ > 0 ? count_ : 0);
    for (size_t step = 0; step < steps_; ++step) {
      Copy<int64_t>(0, step, {digits.data(), count_, 1, 1});
      visit(step, digits);
    }
  }

 private:
  // Pages keep growth from ever copying the table.
  static constexpr size_t kPageSteps = 16;

  template <typename Digit>
  Digit* NewRow(std::vector<Buffer<Digit>>& pages) {
    if (steps_ % kPageSteps == 0) pages.emplace_back(kPageSteps * count_);
    return pages.back().data() + steps_++ % kPageSteps * count_;
  }

  size_t count_;
  bool narrow_;
  size_t steps_ = 0;
  // Step-major pages; only one of the two lists is used.
  std::vector<Buffer<int32_t>> narrow_pages_;
  std::vector<Buffer<int64_t>> wide_pages_;
};

}  // namespace lacuna::internal

#endif  // LACUNA_LIFTING_DIGIT_TABLE_H_
