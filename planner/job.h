#ifndef LACUNA_PLANNER_JOB_H_
#define LACUNA_PLANNER_JOB_H_

#include <cstdint>
#include <unordered_set>
#include <vector>

#include "absl/status/statusor.h"
#include "lacuna/blackbox/rational_matrix.h"
#include "lacuna/elimination/echelon/minor.h"
#include "lacuna/field/prime_field.h"
#include "lacuna/planner/regular.h"
#include "lacuna/runtime/memory_budget.h"
#include "lacuna/runtime/random.h"
#include "lacuna/runtime/thread_pool.h"
#include "lacuna/solver/options.h"

namespace lacuna::internal {

// What the many eliminations and solves behind one public call share.
class Job {
 public:
  Job(SolveOptions options, const Tuning& tuning, SolveStats& stats,
      bool prove = false);

  const SolveOptions& options() const { return options_; }
  const Tuning& tuning() const { return tuning_; }
  bool prove() const { return prove_; }
  SolveStats& stats() { return stats_; }
  ThreadPool& pool() { return pool_; }
  Random& random() { return random_; }
  MemoryBudget& memory() { return memory_; }

  // Uniform among the primes of that width that this job has not drawn yet.
  PrimeField NextPrime(bool narrow = true);
  // The base-2 logarithm of a bound on the probability that NextPrime divides a
  // fixed nonzero number of `bits` bits. Not below 0 if there is no useful one.
  double UnluckyBits(double bits, bool narrow) const;

  // With the memory that eliminating `a` may take. kIfCheap becomes kAlways if
  // the job must prove.
  MinorLimits Limits(const RationalMatrix& a, Proof proof = Proof::kIfCheap);

  // A largest minor modulo the job's modulus, or else modulo a new prime.
  // Fails: DenominatorVanishes. ResourceExhausted if it would pass the limits.
  absl::StatusOr<Minor> FindMinor(const RationalMatrix& a,
                                  const MinorLimits& limits);
  // For a caller that checks what follows from it.
  absl::StatusOr<Minor> FindMinor(const RationalMatrix& a) {
    return FindMinor(a, Limits(a, Proof::kNever));
  }
  absl::StatusOr<Minor> FindMinor(const PrimeField& field,
                                  const RationalMatrix& a,
                                  const MinorLimits& limits);

  // As the function of this name, with the job's method and modulus.
  absl::StatusOr<Columns> SolveRegular(const RationalMatrix& a,
                                       const RationalMatrix& b,
                                       std::vector<size_t> entries = {});

 private:
  const SolveOptions options_;
  const Tuning tuning_;
  const bool prove_;
  SolveStats& stats_;
  ThreadPool pool_;
  Random random_;
  MemoryBudget memory_;
  std::unordered_set<uint64_t> drawn_;
};

// As Job::UnluckyBits, for a random prime of `width` bits.
double UnluckyPrimeBits(double bits, int width);

// A rough single-thread time to lift one right-hand side to `bits` bits, on a
// minor of `a` of that size and dense core.
double LiftingNanoseconds(const RationalMatrix& a, size_t size,
                          size_t dense_rank, double bits);

}  // namespace lacuna::internal

#endif  // LACUNA_PLANNER_JOB_H_
