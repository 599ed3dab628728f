#include "lacuna/lifting/numeric/numeric_lifting.h"

#include "lacuna/lifting/driver.h"
#include "lacuna/lifting/few_entries.h"
#include "lacuna/lifting/numeric/refinement_log.h"
#include "lacuna/lifting/proof/real_candidate.h"
#include "lacuna/lifting/search/real_search.h"
#include "lacuna/runtime/sharing_trial.h"

namespace lacuna::internal {
namespace {

// The binary digits of one right-hand side's core.
class RefinedDigits : public DigitSource {
 public:
  RefinedDigits(const LiftingTask& task, const std::vector<mpz_class>& b,
                NumericSystem& system, bool few_entries, Context& context)
      : task_(task),
        pool_(context.pool),
        approximation_(task.a, b, system),
        start_(approximation_.precision()),
        row_(task.tearing.core_size()),
        log_(task, b, context.checkpoint) {
    if (few_entries && WantsFewEntries(task) && system.dominance())
      entries_.emplace(task, b, system, approximation_);
    if (!entries_ || !log_.Restore(approximation_, *entries_, steps_))
      kept_.emplace(RealDigits{DigitTable(row_.size(), /*narrow=*/false), {}});
  }

  const Approximation& approximation() const { return approximation_; }
  int64_t first_precision() const { return start_; }
  const std::optional<RealDigits>& kept() const { return kept_; }
  void SetListener(RealSearch* listener) { listener_ = listener; }

  bool StepUntil(size_t steps) override {
    while (steps_ < steps) {
      if (!trial_.Step([&] { return Step(); })) return false;
      if (!kept_) {
        log_.SaveIfDue(approximation_, entries_.value(), steps_);
      }
    }
    return true;
  }

  size_t steps() const override { return steps_; }
  double bits() const override { return approximation_.precision() - start_; }
  double expected_bits() const override {
    return 1.2 * task_.bounds.determinant_bits - start_;
  }
  std::optional<double> digit_bytes() const override {
    return kept_ ? std::optional<double>(kept_->table.bytes()) : std::nullopt;
  }
  std::optional<double> EntriesProgress() const override {
    return entries_ ? std::optional(entries_->Progress()) : std::nullopt;
  }
  Columns Entries() const override { return {entries_.value().Reconstruct()}; }
  void DropDigits() override { kept_.reset(); }

 private:
  bool Step() {
    if (!(kept_ ? log_.Step(approximation_, pool_)
                : approximation_.Step(pool_)))
      return false;
    ++steps_;
    if (entries_) entries_->Append(pool_);
    TakeCoreDigits();
    if (listener_ != nullptr) listener_->Append(approximation_.shift(), row_);
    return true;
  }

  // Short steps share a row of the table, which halves its memory.
  void TakeCoreDigits() {
    constexpr int kRowBits = 60;
    const int shift = approximation_.shift();
    const double digit_bits = approximation_.digit_bits();
    const bool joins = kept_ && !kept_->shifts.empty() &&
                       kept_->shifts.back() + shift <= kRowBits &&
                       std::max(row_bits_ + shift, digit_bits) + 1 <= kRowBits;
    row_bits_ =
        joins ? std::max(row_bits_ + shift, digit_bits) + 1 : digit_bits;
    int64_t* kept = nullptr;
    if (kept_) {
      if (!joins) kept_->shifts.push_back(0);
      kept_->shifts.back() += shift;
      kept = joins ? kept_->table.LastWideRow() : kept_->table.NewWideRow();
    }
    pool_.ForRanges(row_.size(), 2.0 * row_.size(), [&](size_t k, size_t end) {
      const int64_t* digits = approximation_.digits().data();
      for (; k < end; ++k) {
        const int64_t digit = row_[k] = digits[task_.tearing.core_columns[k]];
        if (kept != nullptr)
          kept[k] = digit + (joins ? kept[k] * (int64_t{1} << shift) : 0);
      }
    });
  }

  const LiftingTask& task_;
  ThreadPool& pool_;
  SharingTrial trial_{pool_};
  Approximation approximation_;
  const int64_t start_;
  std::vector<int64_t> row_;
  RefinementLog log_;
  std::optional<RealDigits> kept_;
  std::optional<RealEntries> entries_;
  RealSearch* listener_ = nullptr;
  size_t steps_ = 0;
  double row_bits_ = 0;  // Bounds the table's last row.
};

class RefinedSearch : public CandidateSearch {
 public:
  RefinedSearch(RefinedDigits& digits, const LiftingTask& task,
                const NumericSystem& system, Context& context)
      : digits_(digits),
        context_(context),
        count_(task.tearing.core_size()),
        bound_(2 * task.bounds.determinant_bits + kProbeBits),
        pace_{.bit_nanoseconds = system.bit_nanoseconds(),
              .expected_bits = task.bounds.determinant_bits,
              .allow_vector = context.switches.vector_reconstruction &&
                              context.switches.early_stop} {
    Restart(context.switches.early_stop ? 0 : bound_);
  }

  std::optional<Candidate> Find() override {
    auto denominator = search_
                           ? search_->Find(digits_.approximation().error_bits())
                           : std::nullopt;
    if (!denominator) return std::nullopt;
    return Candidate{*std::move(denominator)};
  }
  void Reject() override {
    Restart(1.25 * digits_.approximation().precision());
  }
  // Far past the bound, the error must be larger than it looks.
  bool exhausted() const override {
    return digits_.approximation().precision() >= 3 * bound_;
  }

 private:
  // Room for the error, the probes' weights and the margin.
  static constexpr double kProbeBits = 200;

  // Draws new weights, so that a failed candidate does not come back.
  void Restart(double first_attempt) {
    const std::optional<RealDigits>& kept = digits_.kept();
    if (!kept) return;
    RealSearch& search =
        search_.emplace(count_, digits_.first_precision(), pace_, first_attempt,
                        context_.switches.warm_start, context_.random);
    kept->table.ForEachStep([&, &shifts = kept->shifts](
                                size_t step, absl::Span<const int64_t> row) {
      search.Append(shifts[step], row);
    });
    digits_.SetListener(&search);
  }

  RefinedDigits& digits_;
  Context& context_;
  const size_t count_;
  const double bound_;
  const SearchPace pace_;
  std::optional<RealSearch> search_;  // None after a jump to a saved state.
};

class RefinedProof : public CandidateProof {
 public:
  RefinedProof(const RefinedDigits& digits, const LiftingTask& task,
               const std::vector<mpz_class>& b, Context& context)
      : digits_(digits), task_(task), b_(b), context_(context) {}

  std::optional<Columns> Prove(const Candidate& candidate) override {
    auto x = ProveRealCandidate(task_, b_, digits_.kept().value(),
                                digits_.approximation(), candidate.denominator,
                                context_);
    if (!x) return std::nullopt;
    Columns columns;
    columns.push_back(*std::move(x));
    return columns;
  }

 private:
  const RefinedDigits& digits_;
  const LiftingTask& task_;
  const std::vector<mpz_class>& b_;
  Context& context_;
};

}  // namespace

Outcome<Columns> LiftNumerically(const LiftingTask& task, NumericSystem& system,
                                 Context& context) {
  const double columns = task.b.size();
  const LiftingSize size{columns * task.a.cols,
                         columns * task.tearing.core_size(), task.spare_bytes,
                         task.halved};
  Columns x;
  bool all_digits = false;  // Once they have paid for one column.
  for (const std::vector<mpz_class>& b : task.b) {
    const Stage stage(context.progress, nullptr, 1 / (columns - x.size()));
    const auto make = [&](bool few_entries) -> Lifting {
      all_digits |= !few_entries;
      auto digits = std::make_unique<RefinedDigits>(task, b, system,
                                                    !all_digits, context);
      auto search =
          std::make_unique<RefinedSearch>(*digits, task, system, context);
      auto proof = std::make_unique<RefinedProof>(*digits, task, b, context);
      return {std::move(digits), std::move(search), std::move(proof)};
    };
    Outcome<Columns> column = Lift(size, make, context);
    if (!column) return column.setback();
    x.push_back(std::move(column->front()));
  }
  return x;
}

}  // namespace lacuna::internal
