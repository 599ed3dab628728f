#ifndef LACUNA_FIELD_PACKED_LIMB_FIELD_H_
#define LACUNA_FIELD_PACKED_LIMB_FIELD_H_

#include <mutex>
#include <optional>

#include "lacuna/field/packed/limb_arithmetic.h"
#include "lacuna/field/packed/packed_field.h"
#include "lacuna/field/packed/packed_kernels.h"
#include "lacuna/field/packed/residue_system.h"

namespace lacuna::internal {

// The integers modulo any number above 1, in the form of limb_arithmetic.h.
// Small products are summed directly, and large ones in a ResidueSystem.
class LimbField final : public PackedField {
 public:
  LimbField(const mpz_class& modulus, bool is_prime,
            const Kernels& kernels = BestKernels());

  const LimbModulus& limbs() const { return limbs_; }

  bool is_prime() const override { return is_prime_; }
  void Randomize(PackedView a, Random& random) const override;
  void Set(PackedView a, size_t i, size_t j, int64_t value) const override;
  void SetLarge(PackedView a, size_t i, size_t j,
                mpz_srcptr value) const override;
  void Get(ConstPackedView a, size_t i, size_t j,
           mpz_class& value) const override;
  void Subtract(ConstPackedView x, PackedView y) const override;
  void Negate(PackedView a) const override;
  void Multiply(ConstPackedView a, ConstPackedView b, Update update,
                PackedView c, ThreadPool& pool) const override;
  size_t Normalize(PackedView row, PackedView product) const override;
  void Cancel(PackedView rows, ConstPackedView pivot_rows,
              IndexSpan columns) const override;
  size_t few_rows() const override { return 2; }
  double ProductNanoseconds(double side) const override;

 private:
  double DirectNanoseconds(double rows, double depth, double cols) const;
  double ResidueNanoseconds(double rows, double depth, double cols) const;
  void MultiplyDirectly(ConstPackedView a, ConstPackedView b, Update update,
                        PackedView c) const;
  void MultiplyByResidues(ConstPackedView a, ConstPackedView b, Update update,
                          PackedView c, ThreadPool& pool) const;

  const LimbModulus limbs_;
  const bool is_prime_;
  const std::vector<uint64_t> one_;
  const std::vector<uint64_t> radix_;  // The element R: R^2 mod p.
  const size_t primes_;
  mutable std::once_flag once_;
  mutable std::optional<ResidueSystem> residues_;  // Made on first use.
};

}  // namespace lacuna::internal

#endif  // LACUNA_FIELD_PACKED_LIMB_FIELD_H_
