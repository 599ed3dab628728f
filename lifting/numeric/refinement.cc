#include "lacuna/lifting/numeric/refinement.h"

#include <algorithm>
#include <optional>
#include <utility>

#include "lacuna/lifting/few_entries.h"
#include "lacuna/lifting/numeric/approximation.h"
#include "lacuna/lifting/numeric/real_entries.h"
#include "lacuna/lifting/numeric/refinement_log.h"
#include "lacuna/lifting/proof/real_candidate.h"
#include "lacuna/lifting/search/real_search.h"
#include "lacuna/runtime/phase_clock.h"
#include "lacuna/runtime/status_macros.h"
#include "lacuna/runtime/watch.h"

namespace lacuna::internal {
namespace {

// Room for the error, the probes' weights and the margin.
constexpr double kProbeBits = 200;

class ColumnRefinement {
 public:
  ColumnRefinement(const LiftingTask& task, const std::vector<mpz_class>& b,
                   NumericSystem& system, Random& random, ThreadPool& pool)
      : task_(task),
        b_(b),
        system_(system),
        random_(random),
        pool_(pool),
        approximation_(task.a, b, system),
        start_(approximation_.precision()),
        core_digits_(task.tearing.core_size()),
        digits_(
            RealDigits{DigitTable(core_digits_.size(), /*narrow=*/false), {}}),
        log_(task, b) {
    if (WantsFewEntries(task) && system.dominance())
      entries_.emplace(task, b, system, approximation_);
  }

  // Returns nothing if it is quicker to start again and keep every digit.
  absl::StatusOr<std::optional<FractionVector>> Run(size_t& steps) {
    const PhaseScope phase(Phase::kReconstruction);
    const double bound = 2 * task_.bounds.determinant_bits + kProbeBits;
    RestartSearch(task_.switches.early_stop ? 0 : bound);
    if (entries_ && log_.Restore(approximation_, *entries_, steps_)) {
      steps += steps_;
      digits_.reset();
      search_.reset();
    }
    // Far past the bound, the error must be larger than it looks.
    while (approximation_.precision() < 3 * bound && Step()) {
      ++steps;
      const double bits = approximation_.precision() - start_;
      if (entries_ && entries_->Progress() >= 1) return entries_->Reconstruct();
      if (!digits_) {
        if (search_ && RestartPays(task_, bits, entries_->Progress()) &&
            search_->Find(approximation_.error_bits())) {
          return std::nullopt;
        }
        continue;
      }
      if (const auto denominator = search_->Find(approximation_.error_bits())) {
        auto x = ProveRealCandidate(task_, b_, *digits_, approximation_,
                                    *denominator, pool_);
        if (x) return x;
        RestartSearch(1.25 * approximation_.precision());
      }
      if (entries_ && ShouldDropDigits(task_, digits_->table.bytes(), bits))
        digits_.reset();
      if (digits_ && OutgrowsMemory(task_, digits_->table.bytes(), bits))
        return SolutionTooLarge();
    }
    return absl::OutOfRangeError(
        "the matrix is too ill-conditioned for refinement");
  }

 private:
  bool Step() {
    Report("refining", digits_ ? approximation_.precision() /
                                     (1.2 * task_.bounds.determinant_bits)
                               : entries_->Progress());
    if (!(digits_ ? log_.Step(approximation_, pool_)
                  : approximation_.Step(pool_)))
      return false;
    ++steps_;
    for (size_t k = 0; k < core_digits_.size(); ++k) {
      core_digits_[k] = approximation_.digits()[task_.tearing.core_columns[k]];
    }
    if (entries_) entries_->Append();
    if (digits_) {
      digits_->table.Append(core_digits_);
      digits_->shifts.push_back(approximation_.shift());
    }
    if (search_) search_->Append(approximation_.shift(), core_digits_);
    if (!digits_) log_.SaveIfDue(approximation_, *entries_, steps_);
    return true;
  }

  // Draws new weights, so that a failed candidate does not come back.
  void RestartSearch(double first_attempt) {
    const SearchPace pace{
        .bit_nanoseconds = system_.bit_nanoseconds(),
        .expected_bits = task_.bounds.determinant_bits,
        .allow_vector =
            task_.switches.vector_reconstruction && task_.switches.early_stop};
    search_.emplace(core_digits_.size(), start_, pace, first_attempt,
                    task_.switches.warm_start, random_);
    for (size_t k = 0; k < digits_->shifts.size(); ++k) {
      digits_->table.Copy<int64_t>(
          0, k, {core_digits_.data(), core_digits_.size(), 1, 1});
      search_->Append(digits_->shifts[k], core_digits_);
    }
  }

  const LiftingTask& task_;
  const std::vector<mpz_class>& b_;
  NumericSystem& system_;
  Random& random_;
  ThreadPool& pool_;
  Approximation approximation_;
  const int64_t start_;  // The first precision.
  std::vector<int64_t> core_digits_;
  std::optional<RealDigits> digits_;  // Until only `entries_` is kept.
  std::optional<RealEntries> entries_;
  std::optional<RealSearch> search_;
  RefinementLog log_;
  size_t steps_ = 0;
};

}  // namespace

absl::StatusOr<std::vector<FractionVector>> RefineNumerically(
    const LiftingTask& task, NumericSystem& system, Random& random,
    ThreadPool& pool, size_t& steps) {
  std::vector<FractionVector> x;
  LiftingTask attempt = task;
  while (x.size() < task.b.size()) {
    LACUNA_ASSIGN_OR_RETURN(
        auto column,
        ColumnRefinement(attempt, task.b[x.size()], system, random, pool)
            .Run(steps));
    if (column) {
      x.push_back(*std::move(column));
    } else {
      attempt.wanted = {};
    }
  }
  return x;
}

}  // namespace lacuna::internal
