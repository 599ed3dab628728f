#ifndef LACUNA_PLANNER_COST_MODEL_H_
#define LACUNA_PLANNER_COST_MODEL_H_

// Predicted times of one block's solve, in nanoseconds on the threads at hand.
// The constants come from profiles on a Zen 5 CPU; only comparisons between
// predictions decide anything.

#include <cstddef>

#include "lacuna/elimination/lu/reduction.h"
#include "lacuna/lifting/lifting_task.h"
#include "lacuna/lifting/padic/companions.h"

namespace lacuna::internal {

// What an inner solver costs.
struct InnerCost {
  double setup = 0;
  double step = 0;  // For all right-hand sides.
  double bytes = 0;
  double setup_bytes = 0;  // On top of those, and freed before the first step.

  InnerCost operator+(const InnerCost& other) const {
    return {setup + other.setup, step + other.step, bytes + other.bytes,
            setup_bytes + other.setup_bytes};
  }
};

// Primes that fill a 32-bit or a 64-bit word, and leave room for delayed sums.
inline constexpr int kNarrowPrimeBits = 30;
inline constexpr int kWidePrimeBits = 60;

class CostModel {
 public:
  // For a lifting of `width` columns, companions included, together or `apart`.
  CostModel(const LiftingTask& task, int threads, size_t width = 1,
            bool apart = false);

  double Rational() const;

  // The parts of an inner solver.
  InnerCost DenseLu(size_t size, bool narrow) const;
  InnerCost SparsePasses(const ReductionShape& shape) const;
  InnerCost SchurComplement(const ReductionShape& shape, bool narrow) const;
  InnerCost BlockProjection(const ReductionShape& shape,
                            size_t block_size) const;
  InnerCost Wiedemann(const ReductionShape& shape) const;
  double Markowitz(const ReductionShape& shape) const;

  // A whole solve by p-adic lifting.
  double Lifting(const InnerCost& inner, bool narrow) const;
  Companions BestCompanions(const InnerCost& inner, bool narrow) const;

  // A whole solve by numeric refinement.
  double Refinement(double setup, double bit_nanoseconds) const;

  // The precision, and the lifting steps, expected.
  double LiftedBits() const;
  double Steps(bool narrow) const;
  // What the digits and the solution may take.
  double SolutionBytes() const;

 private:
  double Shared(double nanoseconds) const;
  double SharedStep(double nanoseconds) const;
  double Step(const InnerCost& inner, bool narrow) const;
  double Ending(bool narrow) const;
  double Substitution(double bits) const;

  const LiftingTask& task_;
  const double threads_;
  const size_t width_;
  const bool apart_;
  const double columns_;     // That take a step together.
  double denominator_bits_;  // Guesses, not bounds.
  double numerator_bits_;
};

}  // namespace lacuna::internal

#endif  // LACUNA_PLANNER_COST_MODEL_H_
