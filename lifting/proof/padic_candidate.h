#ifndef LACUNA_LIFTING_PROOF_PADIC_CANDIDATE_H_
#define LACUNA_LIFTING_PROOF_PADIC_CANDIDATE_H_

#include <optional>
#include <vector>

#include "lacuna/blackbox/stored/fraction_vector.h"
#include "lacuna/lifting/digit_table.h"
#include "lacuna/lifting/lifting_task.h"
#include "lacuna/lifting/search/denominator_search.h"
#include "lacuna/ratrecon/radix.h"
#include "lacuna/runtime/thread_pool.h"

namespace lacuna::internal {

// Room above the numerators, in which a factor that the candidate lacks shows.
inline constexpr double kSpareBits = 100;
inline constexpr int kMissingFactorMargin = 12;

// The precision at which a x = b follows from the sizes of its two sides.
double BitsToProveBySize(const LiftingTask& task, const Candidate& candidate);

// The precision that ProveCandidate uses, if it is there.
double BitsToProve(const LiftingTask& task, const Candidate& candidate);

// Turns a candidate denominator into a proved solution, if it leads to one.
// `table` has the p-adic digits of the core's unknowns, column after column.
std::optional<std::vector<FractionVector>> ProveCandidate(
    const LiftingTask& task, const DigitTable& table, const Radix& radix,
    const Candidate& candidate, ThreadPool& pool);

}  // namespace lacuna::internal

#endif  // LACUNA_LIFTING_PROOF_PADIC_CANDIDATE_H_
