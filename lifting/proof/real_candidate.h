#ifndef LACUNA_LIFTING_PROOF_REAL_CANDIDATE_H_
#define LACUNA_LIFTING_PROOF_REAL_CANDIDATE_H_

#include <gmpxx.h>

#include <optional>
#include <vector>

#include "lacuna/lifting/digit_table.h"
#include "lacuna/lifting/lifting_task.h"
#include "lacuna/lifting/numeric/approximation.h"

namespace lacuna::internal {

// The digits of the core's unknowns, most significant first.
struct RealDigits {
  DigitTable table;
  std::vector<int> shifts;
};

// Turns a candidate denominator into a proved solution of a x = b, if it leads
// to one.
std::optional<FractionVector> ProveRealCandidate(
    const LiftingTask& task, const std::vector<mpz_class>& b,
    const RealDigits& digits, const Approximation& approximation,
    const mpz_class& denominator, Context& context);

}  // namespace lacuna::internal

#endif  // LACUNA_LIFTING_PROOF_REAL_CANDIDATE_H_
