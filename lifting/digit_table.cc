#include "lacuna/lifting/digit_table.h"

namespace lacuna::internal {

void DigitTable::Append(absl::Span<const int64_t> digits) {
  if (narrow_) {
    std::copy(digits.begin(), digits.end(), NewRow(narrow_pages_));
  } else {
    std::copy(digits.begin(), digits.end(), NewWideRow());
  }
}

template <typename Digit>
void DigitTable::Copy(size_t first, size_t first_step,
                      MatrixView<Digit> out) const {
  const auto copy = [&](const auto& pages) {
    for (size_t k = 0; k < out.cols; ++k) {
      const size_t step = first_step + k;
      const auto* from =
          pages[step / kPageSteps].data() + step % kPageSteps * count_ + first;
      for (size_t i = 0; i < out.rows; ++i)
        out(i, k) = static_cast<Digit>(from[i]);
    }
  };
  narrow_ ? copy(narrow_pages_) : copy(wide_pages_);
}

template void DigitTable::Copy(size_t, size_t, MatrixView<int32_t>) const;
template void DigitTable::Copy(size_t, size_t, MatrixView<int64_t>) const;

}  // namespace lacuna::internal
