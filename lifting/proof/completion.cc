#include "lacuna/lifting/proof/completion.h"

#include <algorithm>
#include <atomic>
#include <map>
#include <numeric>
#include <vector>

#include "lacuna/elimination/fractions/substitution.h"

namespace lacuna::internal {
namespace {

constexpr double kLimbNanoseconds = 0.5;
constexpr size_t kRowsPerPoll = 32;
// The share of a level that a thread takes at a time.
constexpr size_t kRowsPerTask = 8;

// A row and the unknown that it gives, or kNoIndex if it is only checked.
using Task = Tearing::Pivot;

// Rows in an order in which those of a level need only earlier levels.
struct Schedule {
  Schedule(const IntegerMatrix& a, const Tearing& tearing) {
    std::vector<Task> all = tearing.pivots;
    for (const uint32_t row : tearing.core_rows) all.push_back({row, kNoIndex});
    std::vector<uint32_t> known_from(a.cols), levels(all.size());
    for (size_t k = 0; k < all.size() && !tearing.pivots.empty(); ++k) {
      for (const uint32_t j : a.columns(all[k].row))
        levels[k] = std::max(levels[k], known_from[j]);
      if (all[k].column != kNoIndex) known_from[all[k].column] = levels[k] + 1;
    }
    start.resize(tearing.pivots.size() + 3);
    for (const uint32_t level : levels) ++start[level + 2];
    std::partial_sum(start.begin(), start.end(), start.begin());
    tasks.resize(all.size());
    for (size_t k = 0; k < all.size(); ++k)
      tasks[start[levels[k] + 1]++] = all[k];
    start.erase(std::unique(start.begin(), start.end()), start.end());
  }

  std::vector<Task> tasks;
  std::vector<uint32_t> start;  // Of each level, and then the end.
};

// Nearly always each denominator is the core's times a word. Threads then share
// a level's rows, as these change nothing but their own unknown. Once that
// fails, one thread goes on in general fractions.
class Completion {
 public:
  Completion(const IntegerMatrix& a, absl::Span<const mpz_class> b,
             FractionVector& x, Context& context)
      : a_(a), b_(b), x_(x), context_(context) {}

  bool Run(const Tearing& tearing, absl::Span<const uint32_t> wanted) {
    const Schedule schedule(a_, tearing);
    if (!wanted.empty() && wanted.size() < a_.cols) CountUses(wanted);
    absl::Span<const Task> left = schedule.tasks;
    std::vector<uint8_t> done;
    if (FindFactors(tearing)) {
      for (size_t level = 1; level < schedule.start.size(); ++level) {
        const auto tasks =
            left.first(schedule.start[level] - schedule.start[level - 1]);
        done.assign(tasks.size(), false);
        RunLevel(tasks, done);
        if (!holds_) return false;
        for (size_t k = 0; k < tasks.size(); ++k) {
          if (done[k]) Release(tasks[k]);
        }
        if (std::count(done.begin(), done.end(), false) > 0) break;
        left.remove_prefix(tasks.size());
      }
      SetDenominators();
    }
    FractionSum sum(x_);
    for (size_t k = 0; k < left.size(); ++k) {
      if (k < done.size() && done[k]) continue;
      if (k % kRowsPerPoll == 0) context_.progress.Poll();
      const auto [row, column] = left[k];
      sum.Start(b_[row].get_mpz_t());
      if (column != kNoIndex) {
        sum.SolveRow(a_, row, column);
      } else if (sum.SubtractRow(a_, row); !sum.is_zero()) {
        return false;
      }
      Release(left[k]);
    }
    return true;
  }

 private:
  struct alignas(64) Scratch {
    mpz_class sum, term;
  };

  void CountUses(absl::Span<const uint32_t> wanted) {
    uses_.resize(a_.cols);
    for (size_t i = 0; i < a_.rows(); ++i) {
      for (const uint32_t j : a_.columns(i)) ++uses_[j];
    }
    for (const uint32_t j : wanted) ++uses_[j];
  }

  void Release(const Task& task) {
    if (uses_.empty()) return;
    for (const uint32_t j : a_.columns(task.row)) {
      if (--uses_[j] == 0) x_.Release(j);
    }
  }

  // Returns whether the core's denominators are the least of them times words.
  bool FindFactors(const Tearing& tearing) {
    if (tearing.core_columns.empty()) return false;
    std::map<FractionVector::Id, uint64_t> by_id;
    for (const uint32_t j : tearing.core_columns) by_id[x_.id(j)] = 0;
    base_ = x_.table(by_id.begin()->first);
    for (const auto& entry : by_id) base_ = gcd(base_, x_.table(entry.first));
    for (auto& [id, factor] : by_id) {
      const mpz_class quotient = x_.table(id) / base_;
      if (!quotient.fits_ulong_p()) return false;
      factor = quotient.get_ui();
    }
    factors_.assign(a_.cols, 1);
    for (const uint32_t j : tearing.core_columns) factors_[j] = by_id[x_.id(j)];
    row_nanoseconds_ =
        kLimbNanoseconds * (mpz_size(base_.get_mpz_t()) + 30) *
        (6 + 1.0 * (a_.entries() + a_.value.limbs()) / a_.rows());
    return true;
  }

  void SetDenominators() {
    std::map<uint64_t, FractionVector::Id> ids;
    for (size_t j = 0; j < a_.cols; ++j) {
      if (x_.numerator(j) == 0) continue;
      const auto [place, is_new] = ids.try_emplace(factors_[j]);
      if (is_new)
        place->second = x_.AddReducedDenominator(
            mpz_class(base_ * factors_[j]).get_mpz_t());
      x_.set_id(j, place->second);
    }
  }

  void RunLevel(absl::Span<const Task> tasks, std::vector<uint8_t>& done) {
    const double nanoseconds = row_nanoseconds_ * tasks.size();
    const size_t threads = context_.pool.ThreadsFor(nanoseconds / 2);
    const size_t size =
        std::clamp<size_t>(tasks.size() / (4 * threads), 1, kRowsPerTask);
    if (scratch_.size() < threads) scratch_.resize(threads);
    context_.pool.ForEach((tasks.size() + size - 1) / size, nanoseconds / 2,
                          [&](size_t group, int thread) {
                            for (size_t k = group * size;
                                 k < std::min(tasks.size(), (group + 1) * size);
                                 ++k)
                              done[k] = TryRow(tasks[k], scratch_[thread]);
                          });
  }

  // Returns false, having changed nothing, if a factor outgrows a word.
  bool TryRow(const Task& task, Scratch& scratch) {
    uint64_t common = 1;
    for (const uint32_t j : a_.columns(task.row)) {
      if (factors_[j] != 1 && j != task.column &&
          __builtin_mul_overflow(common / std::gcd(common, factors_[j]),
                                 factors_[j], &common))
        return false;
    }
    const mpz_ptr sum = scratch.sum.get_mpz_t(),
                  term = scratch.term.get_mpz_t();
    mpz_mul_ui(term, b_[task.row].get_mpz_t(), common);
    mpz_mul(sum, term, base_.get_mpz_t());
    size_t pivot = 0;
    a_.ForEachInRow(task.row, [&](uint32_t j, size_t entry) {
      if (j == task.column) {
        pivot = entry;
      } else if (factors_[j] == common) {
        mpz_submul(sum, a_.value[entry], x_.numerator(j).get_mpz_t());
      } else {
        mpz_mul_ui(term, a_.value[entry], common / factors_[j]);
        mpz_submul(sum, term, x_.numerator(j).get_mpz_t());
      }
    });
    if (task.column == kNoIndex) {
      if (mpz_sgn(sum) != 0) holds_ = false;
      return true;
    }
    return Divide(a_.value[pivot], common, task.column, scratch);
  }

  // Sets unknown j to the sum over base * factor * pivot.
  bool Divide(mpz_srcptr pivot, uint64_t factor, size_t j, Scratch& scratch) {
    const mpz_ptr sum = scratch.sum.get_mpz_t(),
                  term = scratch.term.get_mpz_t();
    const mpz_ptr quotient = x_.numerator(j).get_mpz_t();
    if (mpz_sgn(pivot) < 0) mpz_neg(sum, sum);
    mpz_mul_ui(term, pivot, factor);
    mpz_abs(term, term);
    if (mpz_cmp_ui(term, 1) == 0) {
      mpz_set(quotient, sum);
      return true;
    }
    mpz_class cancelled;
    mpz_gcd(cancelled.get_mpz_t(), sum, term);
    mpz_divexact(term, term, cancelled.get_mpz_t());
    if (!mpz_fits_ulong_p(term)) return false;
    factors_[j] = mpz_get_ui(term);
    mpz_divexact(quotient, sum, cancelled.get_mpz_t());
    return true;
  }

  const IntegerMatrix& a_;
  const absl::Span<const mpz_class> b_;
  FractionVector& x_;
  Context& context_;
  std::vector<uint32_t> uses_;  // Left, of each unknown. Empty to free none.
  // Unknown j is its numerator over base_ * factors_[j].
  mpz_class base_;
  std::vector<uint64_t> factors_;
  double row_nanoseconds_ = 0;
  std::vector<Scratch> scratch_;
  std::atomic<bool> holds_ = true;
};

}  // namespace

bool CompleteAndCheck(const IntegerMatrix& a, const Tearing& tearing,
                      absl::Span<const mpz_class> b, FractionVector& x,
                      Context& context, absl::Span<const uint32_t> wanted) {
  const PhaseScope phase(context.progress, Phase::kProof);
  return Completion(a, b, x, context).Run(tearing, wanted);
}

}  // namespace lacuna::internal
