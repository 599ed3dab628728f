#ifndef LACUNA_LIFTING_PROOF_PADIC_PROOF_H_
#define LACUNA_LIFTING_PROOF_PADIC_PROOF_H_

#include <gmpxx.h>

#include <cstddef>
#include <functional>
#include <optional>
#include <utility>
#include <vector>

#include "lacuna/lifting/padic/padic_digits.h"

namespace lacuna::internal {

// Room above the numerators, in which a factor that the candidate lacks shows.
inline constexpr double kSpareBits = 100;

// Turns a candidate denominator and a source's first table into fractions, and
// proves them. In a team of several, each member gets its share of the unknowns
// and zeros for the others, and the proof is by size.
class PadicProof : public CandidateProof {
 public:
  struct System {
    size_t size;
    size_t columns;
    SystemBounds bounds;
    // Whether nothing but the sizes of its two sides can prove a x = b.
    bool only_by_size = false;
    // For a team of one. Completes a column in which the kept unknowns are set,
    // and returns whether it holds. `by_size` says that its size has proved it.
    std::function<bool(size_t column, FractionVector& x, bool by_size)> holds;
    // The rough time of that, per bit.
    double bit_nanoseconds = 0;
  };

  // For a stored matrix, which it borrows.
  static System SystemOf(const LiftingTask& task, Context& context);

  PadicProof(PadicDigits& digits, System system, Context& context)
      : digits_(digits), system_(std::move(system)), context_(context) {}

  size_t StepsNeeded(const Candidate& candidate) override;
  std::optional<Columns> Prove(const Candidate& candidate) override;

 private:
  bool IsWhole() const {
    return digits_.share() != nullptr || digits_.kept().size() == system_.size;
  }
  // As many as leave room for the proof.
  size_t StepsToUse(const Candidate& candidate) const;
  std::vector<mpz_class> OwnNumerators(const mpz_class& denominator,
                                       const TeamModuli& moduli, size_t steps);

  // The same from a DigitShare.
  std::vector<mpz_class> SharedNumerators(const mpz_class& denominator,
                                          size_t steps);

  PadicDigits& digits_;
  const System system_;
  Context& context_;
};

}  // namespace lacuna::internal

#endif  // LACUNA_LIFTING_PROOF_PADIC_PROOF_H_
