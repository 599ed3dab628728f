#ifndef LACUNA_ELIMINATION_ECHELON_MINOR_H_
#define LACUNA_ELIMINATION_ECHELON_MINOR_H_

#include <gmpxx.h>

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "lacuna/runtime/checkpoint/snapshots.h"

namespace lacuna::internal {

// A largest regular submatrix mod p, with its pivots in the order of
// elimination.
struct Minor {
  // If it is not proved largest, it fails to be with probability below this.
  static constexpr double kErrorBits = 128;

  size_t rank() const { return rows.size() + unlisted; }

  void Visit(Archive& archive) {
    archive(rows, columns, unlisted, determinant, proved_largest, dense_rank,
            nanoseconds);
  }

  std::vector<uint32_t> rows;
  std::vector<uint32_t> columns;
  // Further pivots, whose places a black-box method does not find.
  size_t unlisted = 0;
  mpz_class determinant = 1;  // In [0, p).
  bool proved_largest = true;
  // How many pivots dense elimination found, and the modelled single-thread
  // time of it all.
  size_t dense_rank = 0;
  double nanoseconds = 0;
};

// When the search for a Minor proves that it is largest.
enum class Proof { kNever, kIfCheap, kAlways };

// What that search may spend.
struct MinorLimits {
  double bytes = INFINITY;
  double nanoseconds = INFINITY;
  Proof proof = Proof::kIfCheap;
};

}  // namespace lacuna::internal

#endif  // LACUNA_ELIMINATION_ECHELON_MINOR_H_
