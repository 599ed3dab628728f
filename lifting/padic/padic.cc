#include "lacuna/lifting/padic/padic.h"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include "lacuna/lifting/digit_table.h"
#include "lacuna/lifting/few_entries.h"
#include "lacuna/lifting/padic/padic_entries.h"
#include "lacuna/lifting/padic/padic_steps.h"
#include "lacuna/lifting/proof/padic_candidate.h"
#include "lacuna/lifting/search/denominator_search.h"
#include "lacuna/ratrecon/radix.h"
#include "lacuna/runtime/phase_clock.h"
#include "lacuna/runtime/status_macros.h"
#include "lacuna/runtime/watch.h"

namespace lacuna::internal {
namespace {

// Room for the probes' weights and the reconstruction's margin.
constexpr double kProbeBits = 100;
// Past the bound, an attempt fails only by bad luck in the weights, at odds of
// 2^-16 or less. So this many failures show that A is not regular after all.
constexpr int kMaxAttemptsPastBound = 8;

class PadicLifting {
 public:
  PadicLifting(const LiftingTask& task, InnerSolver& inner, Random& random,
               ThreadPool& pool)
      : task_(task),

        random_(random),
        pool_(pool),
        field_(inner.field()),
        digit_bits_(std::log2(field_.modulus())),
        bound_steps_(StepsFor(task.bounds.numerator_bits +
                              task.bounds.determinant_bits + kProbeBits)),
        radix_(*Radix::Create(field_.modulus(), 0)),
        stepper_(task, inner, pool),
        core_digits_(task.b.size() * task.tearing.core_size()),
        table_(std::in_place, core_digits_.size(), field_.is_narrow()) {
    if (WantsFewEntries(task)) entries_.emplace(task, field_.modulus());
  }

  // Returns nothing if it is quicker to start again and keep every digit.
  absl::StatusOr<std::optional<std::vector<FractionVector>>> Run(
      size_t& steps) {
    const PhaseScope phase(Phase::kReconstruction);
    // No solution is shorter than |b| / |A|.
    const double least_bits = task_.bounds.rhs_bits - task_.bounds.row_sum_bits;
    RestartSearch(task_.switches.early_stop ? StepsFor(least_bits)
                                            : bound_steps_);
    for (int late_attempts = 0;
         late_attempts < kMaxAttemptsPastBound && Step();) {
      ++steps;
      if (entries_ && entries_->Complete()) return entries_->Reconstruct();
      if (!table_) {
        if (RestartPays(task_, Bits(), entries_->Progress()) && search_->Find())
          return std::nullopt;
        continue;
      }
      const bool late = steps_ >= bound_steps_;
      late_attempts += late;
      const auto candidate =
          late ? search_->FindWithin(std::ceil(task_.bounds.determinant_bits))
               : search_->Find();
      if (candidate) {
        // A matrix of fractions has only the proof by size.
        while (task_.denominators != nullptr &&
               Bits() < BitsToProve(task_, *candidate) && Step())
          ++steps;
        Report("reconstructing");
        auto x = ProveCandidate(task_, *table_, radix_, *candidate, pool_);
        if (x) return x;
      }
      if (candidate || late) RestartSearch(steps_ + steps_ / 4 + 1);
      if (entries_ && ShouldDropDigits(task_, table_->bytes(), Bits()))
        table_.reset();
      if (table_ && OutgrowsMemory(task_, table_->bytes(), Bits()))
        return SolutionTooLarge();
    }
    return absl::InvalidArgumentError(
        "the inner solver does not invert this matrix");
  }

 private:
  size_t StepsFor(double bits) const {
    return std::max(1.0, std::ceil(bits / digit_bits_));
  }

  double Bits() const { return steps_ * digit_bits_; }

  bool Step() {
    // Vector reconstruction mostly ends it at about this share of the bound.
    constexpr double kUsualShare = 0.6;
    Report("lifting", table_ ? steps_ / (kUsualShare * bound_steps_)
                             : entries_->Progress());
    if (!stepper_.Next()) return false;
    const MatrixView<const int64_t> digits = stepper_.digits();
    int64_t* kept = core_digits_.data();
    for (size_t c = 0; c < digits.rows; ++c) {
      for (const uint32_t j : task_.tearing.core_columns)
        *kept++ = digits(c, j);
    }
    if (entries_) entries_->Append(digits, stepper_.residual().words());
    if (table_) table_->Append(core_digits_);
    search_->Append(core_digits_);
    if (++steps_ > cached_steps_) {
      cached_steps_ = 2 * steps_ + 64;
      radix_ = *Radix::Create(field_.modulus(), cached_steps_);
    }
    return true;
  }

  // Draws new weights, so that a failed candidate does not come back.
  void RestartSearch(size_t first_attempt) {
    const SearchPace pace{
        .bit_nanoseconds = stepper_.nanoseconds() / digit_bits_,
        .expected_bits = task_.bounds.determinant_bits,
        .allow_vector =
            task_.switches.vector_reconstruction && task_.switches.early_stop};
    search_.emplace(radix_, alone_, core_digits_.size(), pace, first_attempt,
                    random_);
    for (size_t k = 0; k < steps_; ++k) {
      table_->Copy<int64_t>(0, k,
                            {core_digits_.data(), core_digits_.size(), 1, 1});
      search_->Append(core_digits_);
    }
  }

  const LiftingTask& task_;

  Random& random_;
  ThreadPool& pool_;
  const PrimeField field_;
  const TeamPrimes alone_{{field_.modulus()}};
  const double digit_bits_;
  const size_t bound_steps_;
  Radix radix_;
  size_t cached_steps_ = 0;  // How many digits radix_ is prepared for.
  PadicSteps stepper_;
  std::vector<int64_t> core_digits_;
  size_t steps_ = 0;
  std::optional<DigitTable> table_;  // Until only `entries_` is kept.
  std::optional<PadicEntries> entries_;
  std::optional<DenominatorSearch> search_;
};

// Whether each column is within a factor of two of the longest solution.
std::vector<bool> LongColumns(const LiftingTask& task) {
  const double shortest =
      (task.bounds.rhs_bits - task.bounds.determinant_bits) / 2 - kProbeBits;
  std::vector<bool> long_columns;
  for (const auto& column : task.b) {
    long_columns.push_back(
        std::any_of(column.begin(), column.end(), [&](const mpz_class& entry) {
          return mpz_sizeinbase(entry.get_mpz_t(), 2) >= shortest;
        }));
  }
  return long_columns;
}

}  // namespace

absl::StatusOr<std::vector<FractionVector>> LiftPadic(const LiftingTask& task,
                                                      InnerSolver& inner,
                                                      Random& random,
                                                      ThreadPool& pool,
                                                      size_t& steps) {
  if (task.bounds.rhs_bits == 0) {
    return std::vector(task.b.size(), FractionVector(task.a.cols));
  }
  // Short right-hand sides would otherwise be lifted as far as the long ones.
  const std::vector<bool> is_long = LongColumns(task);
  if (task.denominators == nullptr &&
      std::count(is_long.begin(), is_long.end(), false) > 0) {
    std::vector<FractionVector> x(task.b.size());
    for (const bool group : {true, false}) {
      IntegerColumns b;
      for (size_t c = 0; c < x.size(); ++c) {
        if (is_long[c] == group) b.push_back(task.b[c]);
      }
      const LiftingTask part{.a = task.a,
                             .b = b,
                             .tearing = task.tearing,
                             .bounds = BoundSystem(task.a, b, pool),
                             .wanted = task.wanted,
                             .spare_bytes = task.spare_bytes,
                             .switches = task.switches,
                             .journal = task.journal};
      LACUNA_ASSIGN_OR_RETURN(auto solved,
                              LiftPadic(part, inner, random, pool, steps));
      for (size_t c = 0, k = 0; c < x.size(); ++c) {
        if (is_long[c] == group) x[c] = std::move(solved[k++]);
      }
    }
    return x;
  }
  LiftingTask attempt = task;
  for (;; attempt.wanted = {}) {
    LACUNA_ASSIGN_OR_RETURN(
        auto x, PadicLifting(attempt, inner, random, pool).Run(steps));
    if (x) return *std::move(x);
  }
}

}  // namespace lacuna::internal
