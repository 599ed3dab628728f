// The one lifting loop. It takes digits from a source, asks a search for the
// solution's denominator, and hands each guess to a proof. P-adic lifting, with
// or without auxiliary sides, alone or in a team, on a matrix or an operator,
// and numeric refinement differ only in those three parts.

#ifndef LACUNA_LIFTING_DRIVER_H_
#define LACUNA_LIFTING_DRIVER_H_

#include <gmpxx.h>

#include <cstddef>
#include <memory>
#include <optional>
#include <vector>

#include "absl/functional/function_ref.h"
#include "lacuna/blackbox/stored/fraction_vector.h"
#include "lacuna/runtime/context.h"
#include "lacuna/runtime/outcome.h"

namespace lacuna::internal {

// A guess, for the proof to decide. It may lack a small factor.
struct Candidate {
  mpz_class denominator;
  size_t numerator_bits = 0;  // Over that denominator, roughly.
  // If not empty: the denominator of a matrix fraction, in place of those two.
  std::vector<mpz_class> matrix = {};
};

class DigitSource {
 public:
  virtual ~DigitSource() = default;

  // Returns false if the digits go wrong, or stop gaining precision.
  virtual bool StepUntil(size_t steps) = 0;
  virtual size_t steps() const = 0;
  // The precision gained so far, and the precision that mostly ends it.
  virtual double bits() const = 0;
  virtual double expected_bits() const = 0;

  // The memory of the digits kept, or nothing once they are dropped.
  virtual std::optional<double> digit_bytes() const = 0;

  // An early stop is proved from all unknowns, so all digits are kept at first.
  // A few wanted entries are also proved by reaching the bound on their size,
  // which takes more steps and almost no memory. This is how far that has come,
  // if the source follows such entries. The next two require that it does.
  virtual std::optional<double> EntriesProgress() const = 0;
  virtual Columns Entries() const = 0;
  virtual void DropDigits() = 0;
};

// It sees the source's digits as they arrive.
class CandidateSearch {
 public:
  virtual ~CandidateSearch() = default;

  // The steps to take before the next Find.
  virtual size_t stride() const { return 1; }
  virtual std::optional<Candidate> Find() = 0;
  // The last candidate was false.
  virtual void Reject() = 0;
  virtual bool exhausted() const = 0;
};

class CandidateProof {
 public:
  virtual ~CandidateProof() = default;

  // The steps, in all, without which Prove cannot succeed.
  virtual size_t StepsNeeded(const Candidate&) { return 0; }
  // The solution, proved, if the candidate leads to it.
  virtual std::optional<Columns> Prove(const Candidate& candidate) = 0;
};

struct Lifting {
  std::unique_ptr<DigitSource> source;
  std::unique_ptr<CandidateSearch> search;
  std::unique_ptr<CandidateProof> proof;
};

// What decides whether digits and solution fit.
struct LiftingSize {
  double unknowns;  // Over all columns.
  double kept;      // Those of them whose digits are kept.
  double spare_bytes = INFINITY;
  // Whether the wanted entry takes half the usual steps.
  bool halved = false;
};

// Digits up to this size are always worth keeping.
inline constexpr double kFewDigitsBytes = 32e6;

// `make` builds the parts. It is told whether the source may follow a few
// entries, and is called again, with false, if keeping all digits turns out to
// be quicker after all.
// Setback: kNotApplicable, if the source fails or the search is exhausted.
Outcome<Columns> Lift(const LiftingSize& size,
                      absl::FunctionRef<Lifting(bool few_entries)> make,
                      Context& context);

}  // namespace lacuna::internal

#endif  // LACUNA_LIFTING_DRIVER_H_
