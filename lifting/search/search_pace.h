#ifndef LACUNA_LIFTING_SEARCH_SEARCH_PACE_H_
#define LACUNA_LIFTING_SEARCH_SEARCH_PACE_H_

#include <cstddef>

namespace lacuna::internal {

// Of the random weights with which a probe combines unknowns.
inline constexpr int kWeightBits = 16;
// One attempt in 2^20 yields a false candidate, which only costs time.
inline constexpr int kMarginBits = 20;
// Small solutions are found by scalar attempts before the lattice starts.
inline constexpr double kFirstVectorBits = 500;
// Feeding in this many instalments wastes 1 step in 80 on average.
inline constexpr size_t kVectorFeeds = 40;

// When reconstruction is worth an attempt. Costs are models, not clocks, so
// that a seed fixes the whole run.
struct SearchPace {
  double bit_nanoseconds;  // Of lifting one more bit.
  double expected_bits;    // Of the denominator, at most.
  bool allow_vector;
  // Whether another search is expected to end the lifting.
  bool only_a_backup = false;

  // How many fractions to reconstruct at once, out of `available`; 1 means that
  // the lattice work would cost more than the steps that it saves.
  int VectorCount(size_t available) const;
  // The precision for the scalar attempt that follows one at `bits`.
  // Beside a working lattice, those are only a backup.
  double NextScalarAttempt(double bits, bool backup) const;
};

}  // namespace lacuna::internal

#endif  // LACUNA_LIFTING_SEARCH_SEARCH_PACE_H_
