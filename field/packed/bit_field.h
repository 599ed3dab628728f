#ifndef LACUNA_FIELD_PACKED_BIT_FIELD_H_
#define LACUNA_FIELD_PACKED_BIT_FIELD_H_

#include "lacuna/field/packed/packed_field.h"
#include "lacuna/field/packed/packed_kernels.h"

namespace lacuna::internal {

// GF(2), with 64 entries in a word.
class BitField final : public PackedField {
 public:
  explicit BitField(const Kernels& kernels = BestKernels())
      : PackedField(*PrimeField::Create(2), Packing::kBits, 1, kernels),
        bit_kernels_(PackedKernelsFor(kernels)) {}

  void Randomize(PackedView a, Random& random) const override;
  void Set(PackedView a, size_t i, size_t j, int64_t value) const override;
  void SetRow(PackedView row, IndexSpan columns,
              const int64_t* values) const override;
  void Get(ConstPackedView a, size_t i, size_t j,
           mpz_class& value) const override;
  void Subtract(ConstPackedView x, PackedView y) const override;
  void Negate(PackedView) const override {}
  void Multiply(ConstPackedView a, ConstPackedView b, Update update,
                PackedView c, ThreadPool& pool) const override;
  size_t Normalize(PackedView row, PackedView) const override {
    return NextNonzero(row, 0);
  }
  void Cancel(PackedView rows, ConstPackedView pivot_rows,
              IndexSpan columns) const override;
  size_t few_rows() const override { return 128; }
  double ProductNanoseconds(double side) const override;

 private:
  void AddProduct(ConstPackedView a, ConstPackedView b, PackedView c) const;

  const PackedKernels& bit_kernels_;
};

}  // namespace lacuna::internal

#endif  // LACUNA_FIELD_PACKED_BIT_FIELD_H_
