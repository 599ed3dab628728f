#ifndef LACUNA_FIELD_KERNELS_VECTOR_ARITHMETIC_H_
#define LACUNA_FIELD_KERNELS_VECTOR_ARITHMETIC_H_

#include <cstddef>
#include <cstdint>
#include <type_traits>

#include "lacuna/field/kernels/kernels.h"
#include "lacuna/field/prime_field.h"

namespace lacuna {

// Operations on arrays mod p: by the vector kernels for narrow words.
template <typename Word>
class VectorArithmetic {
 public:
  explicit VectorArithmetic(const PrimeField& field)
      : field_(field),
        modulus_(kNarrow ? KernelModulus(field) : KernelModulus()) {}

  // y += scalar * x.
  void AddMultiple(uint64_t scalar, const Word* x, size_t count,
                   Word* y) const {
    if (scalar == 0) return;
    if constexpr (kNarrow) {
      kernels_->add_multiple(field_.Balanced(scalar), x, count, modulus_, y);
    } else {
      for (size_t i = 0; i < count; ++i)
        y[i] = field_.MultiplyAdd(scalar, x[i], y[i]);
    }
  }

  // Updates y[i] with a[i] * x[i]. y may be a or x.
  void Pointwise(const Word* a, const Word* x, size_t count, Update update,
                 Word* y) const {
    if constexpr (kNarrow) {
      kernels_->pointwise(a, x, count, modulus_, update, y);
    } else {
      for (size_t i = 0; i < count; ++i) {
        y[i] = field_.MultiplyAdd(
            update == Update::kSubtract ? field_.Negate(a[i]) : a[i], x[i],
            update == Update::kAssign ? 0 : y[i]);
      }
    }
  }

  // y[i] += the sum over k of a(k, i) * x(k, i).
  void AddPointwiseSums(ConstView<Word> a, ConstView<Word> x, Word* y) const
    requires(std::is_same_v<Word, uint32_t>)
  {
    kernels_->pointwise_sums(a, x, modulus_, y);
  }

 private:
  static constexpr bool kNarrow = std::is_same_v<Word, uint32_t>;

  PrimeField field_;
  const Kernels* kernels_ = &BestKernels();
  KernelModulus modulus_;
};

}  // namespace lacuna

#endif  // LACUNA_FIELD_KERNELS_VECTOR_ARITHMETIC_H_
