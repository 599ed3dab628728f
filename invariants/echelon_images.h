#ifndef LACUNA_INVARIANTS_ECHELON_IMAGES_H_
#define LACUNA_INVARIANTS_ECHELON_IMAGES_H_

#include <gmpxx.h>

#include <cstddef>
#include <optional>
#include <vector>

#include "lacuna/invariants/kernel_vector.h"
#include "lacuna/lifting/many_primes.h"
#include "lacuna/planner/modular/modular_echelon.h"

namespace lacuna::internal {

// The kernel vectors of reduced echelon forms with the same pivots, modulo a
// growing product of primes. Columns count as the forms count them.
class EchelonImages {
 public:
  // Rising.
  EchelonImages(Indices pivots, size_t cols);

  const Indices& pivots() const { return pivots_; }
  size_t terms() const { return terms_; }

  // A form as words: its rank, its pivots, rising, and then each term of their
  // tails as its pivot above its column, and its value.
  static Image ImageOf(const PrimeField& field, const ModularEchelon& form);
  static Indices PivotsOf(const Image& image) {
    return {image.begin() + 1, image.begin() + 1 + image.at(0)};
  }

  // Requires: an image with these pivots.
  void Add(const PrimeField& field, const Image& image, ThreadPool& pool);

  // The vectors of least height with those residues: candidates only. Nothing
  // if they need more primes.
  std::optional<std::vector<KernelVector>> Reconstruct(Context& context);

 private:
  Indices pivots_;
  Indices free_;
  Indices free_place_;
  mpz_class modulus_ = 1;
  std::vector<SparseRow<mpz_class>> residues_;  // By free column.
  size_t terms_ = 0;
  size_t hardest_ = 0;  // The vector that failed last is tried first.
};

}  // namespace lacuna::internal

#endif  // LACUNA_INVARIANTS_ECHELON_IMAGES_H_
