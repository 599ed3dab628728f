#ifndef LACUNA_FIELD_PACKED_RESIDUE_SYSTEM_H_
#define LACUNA_FIELD_PACKED_RESIDUE_SYSTEM_H_

#include <gmpxx.h>

#include <cstdint>
#include <vector>

#include "lacuna/field/packed/limb_arithmetic.h"
#include "lacuna/field/packed/packed_matrix.h"
#include "lacuna/field/prime_field.h"
#include "lacuna/runtime/thread_pool.h"

namespace lacuna::internal {

// Narrow primes whose product exceeds any sum of some products of limb
// elements. A product of matrices, or of polynomial matrices, modulo a number
// of k words so becomes about 4.3 k + 1 products on the vector kernels.
class ResidueSystem {
 public:
  // For sums of up to `terms` products. It borrows `limbs`.
  ResidueSystem(const mpz_class& modulus, const LimbModulus& limbs,
                double terms);

  // How many primes that takes.
  static size_t SizeFor(const mpz_class& modulus, double terms);

  size_t size() const { return primes_.size(); }
  const PrimeField& field(size_t prime) const { return primes_[prime].field; }

  // A factor modulo one prime. The left one also takes on the constant that
  // remaindering needs.
  enum class Factor { kLeft, kRight };
  void Split(ConstPackedView a, Factor factor, size_t prime,
             MatrixView<uint32_t> to, ThreadPool& pool) const;

  // Updates c with the product that has these residues, one for each prime.
  void Join(const std::vector<MatrixView<const uint32_t>>& residues,
            Update update, PackedView c, ThreadPool& pool) const;

 private:
  struct Prime {
    PrimeField field;
    // What each word of an element is worth, by Factor.
    std::vector<uint64_t> weights[2];
  };

  const LimbModulus& limbs_;
  std::vector<Prime> primes_;
  // With M for the primes' product: M / prime for each, and then -M. All are
  // over R, and modulo the modulus.
  std::vector<uint64_t> cofactors_;
  std::vector<double> reciprocals_;
};

}  // namespace lacuna::internal

#endif  // LACUNA_FIELD_PACKED_RESIDUE_SYSTEM_H_
