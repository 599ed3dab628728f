#ifndef LACUNA_FIELD_PACKED_WORD_FIELD_H_
#define LACUNA_FIELD_PACKED_WORD_FIELD_H_

#include "lacuna/field/kernels/kernels.h"
#include "lacuna/field/kernels/vector_arithmetic.h"
#include "lacuna/field/packed/packed_field.h"
#include "lacuna/field/prime_field.h"

namespace lacuna::internal {

// A prime field with a residue in each Word: uint64_t, uint32_t for a narrow
// field, or uint8_t for an odd prime up to kMaxBytePrime.
template <typename Word>
class WordField final : public PackedField {
 public:
  explicit WordField(const PrimeField& field,
                     const Kernels& kernels = BestKernels());

  void Randomize(PackedView a, Random& random) const override;
  void Set(PackedView a, size_t i, size_t j, int64_t value) const override {
    a.row<Word>(i)[j] = words().ReduceSigned(value);
  }
  void SetRow(PackedView row, IndexSpan columns,
              const int64_t* values) const override {
    for (const uint32_t j : columns) Set(row, 0, j, *values++);
  }
  void Get(ConstPackedView a, size_t i, size_t j,
           mpz_class& value) const override {
    value = uint64_t{a.row<Word>(i)[j]};
  }
  void Subtract(ConstPackedView x, PackedView y) const override;
  void Negate(PackedView a) const override;
  void Multiply(ConstPackedView a, ConstPackedView b, Update update,
                PackedView c, ThreadPool& pool) const override;
  size_t Normalize(PackedView row, PackedView product) const override;
  void Cancel(PackedView rows, ConstPackedView pivot_rows,
              IndexSpan columns) const override;
  size_t few_rows() const override { return sizeof(Word) == 1 ? 32 : 8; }
  double ProductNanoseconds(double side) const override;

 private:
  // y += scalar * x, where x may be y.
  void AddMultiple(uint64_t scalar, const Word* x, size_t count, Word* y) const;

  const VectorArithmetic<Word> arithmetic_;
};

}  // namespace lacuna::internal

#endif  // LACUNA_FIELD_PACKED_WORD_FIELD_H_
