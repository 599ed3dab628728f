#ifndef LACUNA_PLANNER_COST_MODEL_H_
#define LACUNA_PLANNER_COST_MODEL_H_

// Predicted times of one block's solve, in nanoseconds on the machine's cores.
// The constants come from profiles on a Zen 5 CPU; only comparisons between
// predictions decide anything.

#include <cstddef>

#include "lacuna/elimination/lu/reduction.h"
#include "lacuna/field/kernels/machine_profile.h"
#include "lacuna/lifting/padic/auxiliary_sides.h"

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

// Hadamard's bound is about 1.1 times the denominator's size on random input,
// and 2 to 50 times on real input.
inline constexpr double kShareOfBound = 0.7;

// Of compiling one term into a RowProgram.
inline constexpr double kPreparedTermNanoseconds = 40;

double ProductOfIntegers(double bits, double other_bits);

// One product by the Schur complement.
double SchurProduct(const ReductionShape& shape);

// A rough single-thread time to lift one right-hand side to `bits` bits, on a
// minor of `a` of that size and dense core.
double LiftingNanoseconds(const RationalMatrix& a, size_t size,
                          size_t dense_rank, double bits);

// What a lifting's steps consist of, and which threads take them.
struct StepShape {
  size_t width = 1;  // Columns for each right-hand side, with auxiliary sides.
  // If either is not 1: the threads that each take some of those columns, or
  // else a prime, by themselves.
  size_t groups = 1;
  size_t primes = 1;
};

class CostModel {
 public:
  CostModel(const LiftingTask& task, const MachineProfile& machine,
            StepShape shape = {});

  // For the methods' own estimates.
  const MachineProfile& machine() const { return machine_; }
  // The columns that take a step together.
  double columns() const { return columns_; }
  // Guesses at the solution's size, not bounds.
  double denominator_bits() const { return denominator_bits_; }
  double numerator_bits() const { return numerator_bits_; }
  size_t primes() const { return primes_; }
  // Work of the set-up, which all cores share unless each has a prime.
  double SharedSetUp(double nanoseconds) const;
  // Substituting numbers of that length through the block.
  double Substitution(double bits) const;

  // The parts that inner solvers share.
  InnerCost DenseLu(size_t size, bool narrow) const;
  InnerCost SparsePasses(const ReductionShape& shape) const;

  double Markowitz(const ReductionShape& shape) const;

  // A whole solve by p-adic lifting.
  double Lifting(const InnerCost& inner, bool narrow) const;
  AuxiliarySides BestAuxiliarySides(const InnerCost& inner, bool narrow) const;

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
  double Ending() const;

  const LiftingTask& task_;
  const MachineProfile& machine_;
  const double threads_;
  const size_t width_;
  const size_t groups_;
  const size_t primes_;
  const double step_threads_;
  const double columns_;
  double denominator_bits_;
  double numerator_bits_;
};

}  // namespace lacuna::internal

#endif  // LACUNA_PLANNER_COST_MODEL_H_
