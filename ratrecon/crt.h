#ifndef LACUNA_RATRECON_CRT_H_
#define LACUNA_RATRECON_CRT_H_

#include <gmpxx.h>

#include <cstddef>
#include <cstdint>
#include <vector>

#include "absl/status/statusor.h"
#include "absl/types/span.h"

namespace lacuna {

// Chinese remaindering over a fixed list of word-size moduli. Set-up and each
// combination cost O(M(b) log b) for a b-bit product of the moduli, where M(b)
// is one b-bit product. Threads may share a Crt.
class Crt {
 public:
  // Fails: InvalidArgument unless the moduli are at least 2 and pairwise
  // coprime. An empty list is allowed.
  static absl::StatusOr<Crt> Create(absl::Span<const uint64_t> moduli);

  // The product of the moduli.
  const mpz_class& modulus() const { return products_[kRoot]; }

  // Returns the x in [0, modulus) with x = residues[i] mod moduli[i] for all i.
  // Fails: InvalidArgument unless there is one residue for each modulus.
  absl::StatusOr<mpz_class> Combine(absl::Span<const uint64_t> residues) const;

  // The same, with x in (-modulus / 2, modulus / 2].
  absl::StatusOr<mpz_class> CombineSigned(
      absl::Span<const uint64_t> residues) const;

 private:
  // Node i of the tree covers a range of moduli, and nodes 2i and 2i + 1 cover
  // its halves.
  static constexpr size_t kRoot = 1;

  struct Channel {
    uint64_t modulus = 0;
    uint64_t inverse = 0;  // Of the product of all other moduli.
    mpz_class cofactor;    // The product of the other moduli of its leaf.
  };

  Crt() = default;

  void BuildProducts(size_t node, size_t begin, size_t end);
  // `outside` is congruent to the product of the moduli outside the node.
  // Returns whether all inverses exist.
  bool BuildInverses(size_t node, size_t begin, size_t end, mpz_class outside);
  mpz_class Sum(size_t node, size_t begin, size_t end,
                absl::Span<const uint64_t> residues) const;

  std::vector<Channel> channels_;
  std::vector<mpz_class> products_;
};

}  // namespace lacuna

#endif  // LACUNA_RATRECON_CRT_H_
