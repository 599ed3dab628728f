#include "lacuna/blackbox/stored/matrix_fingerprint.h"

#include "lacuna/blackbox/stored/numerators.h"

namespace lacuna::internal {

void AddTo(Fingerprint& to, const IntegerMatrix& a,
           const IntegerArray* denominators) {
  // In format 1, a denominator or the next matrix could pass for a position.
  // No position has its top bit set.
  constexpr uint64_t kDenominator = ~uint64_t{1}, kEnd = ~uint64_t{0};
  const auto mark = [&](uint64_t word) {
    if (to.format() != CheckpointFormat::k1) to.Add(word);
  };
  to.Add(a.rows()).Add(a.cols);
  for (size_t i = 0; i < a.rows(); ++i) {
    a.ForEachInRow(i, [&](uint32_t j, size_t entry) {
      if (a.value.word(entry) == 0) return;
      to.Add(i << 32 | j).Add(a.value[entry].get());
      if (denominators == nullptr || denominators->word(entry) == 1) return;
      mark(kDenominator);
      to.Add((*denominators)[entry].get());
    });
  }
  mark(kEnd);
}

void AddTo(Fingerprint& to, const RationalMatrix& a) {
  AddTo(to, Numerators(a), a.is_integer() ? nullptr : &Denominators(a));
}

}  // namespace lacuna::internal
