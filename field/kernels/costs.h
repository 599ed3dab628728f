#ifndef LACUNA_FIELD_KERNELS_COSTS_H_
#define LACUNA_FIELD_KERNELS_COSTS_H_

// Rough single-thread costs in nanoseconds, for deciding when to use threads
// and for planners. They were measured on a Zen 5 core; their ratios are what
// matters, and those change little between recent CPUs.

#include "lacuna/field/kernels/kernels.h"

namespace lacuna {

// Moving one word into a new layout.
inline constexpr double kCopyNanoseconds = 0.4;

// Whether the CPU takes a 256-bit vector in two halves.
inline bool SplitsWideVectors() {
#if defined(__x86_64__)
  return __builtin_cpu_is("znver1");
#else
  return false;
#endif
}

// One multiply-add of a large dense product mod p.
inline double ProductNanoseconds(bool narrow) {
  if (!narrow) return 0.33;
  switch (BestKernels().instruction_set) {
    case InstructionSet::kAvx512:
      return 0.025;
    case InstructionSet::kAvx2:
      return SplitsWideVectors() ? 0.075 : 0.05;
    case InstructionSet::kPortable:
      break;
  }
  return 0.3;
}

inline constexpr double kLastLevelBytes = 24e6;

// One multiply-add of a matrix-vector product mod p, where all that is read
// between two uses of an entry takes `bytes`.
inline double StreamNanoseconds(bool narrow, double bytes) {
  constexpr double kSecondLevelBytes = 2e6;

  const double per_word = bytes < kSecondLevelBytes ? 0.03
                          : bytes < kLastLevelBytes ? 0.045
                                                    : 0.13;
  const double compute = ProductNanoseconds(narrow);
  return per_word > compute ? per_word : compute;
}

// One term, and one row, of a sparse product mod p with a single vector.
inline constexpr double kSparseTermNanoseconds = 0.4;
inline constexpr double kSparseRowNanoseconds = 2;
// kFewLanes vectors take this many times as long.
inline constexpr double kFewLanesFactor = 1.3;

}  // namespace lacuna

#endif  // LACUNA_FIELD_KERNELS_COSTS_H_
