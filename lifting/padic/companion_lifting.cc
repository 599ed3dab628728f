#include "lacuna/lifting/padic/companion_lifting.h"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <deque>
#include <memory>
#include <utility>

#include "lacuna/blackbox/stored/rearrange.h"
#include "lacuna/lifting/few_entries.h"
#include "lacuna/lifting/padic/digit_swap.h"
#include "lacuna/lifting/padic/padic_steps.h"
#include "lacuna/lifting/proof/matrix_fraction.h"
#include "lacuna/lifting/proof/modular_check.h"
#include "lacuna/lifting/proof/padic_candidate.h"
#include "lacuna/lifting/proof/proof.h"
#include "lacuna/lifting/search/denominator_search.h"
#include "lacuna/ratrecon/relations.h"
#include "lacuna/runtime/checkpoint/fingerprint.h"
#include "lacuna/runtime/checkpoint/journal.h"
#include "lacuna/runtime/phase_clock.h"
#include "lacuna/runtime/watch.h"

namespace lacuna::internal {
namespace {

using Solved = std::optional<std::vector<FractionVector>>;

constexpr int kCompanionBits = 7;

double Bits(const mpz_class& value) {
  return mpz_sizeinbase(value.get_mpz_t(), 2);
}

// Saved digits are of use only with the companions that they were lifted with.
// A journal serves one thread, so they then go together.
Companions SavedOr(Companions planned, const LiftingTask& task) {
  if (task.journal == nullptr) return planned;
  const Digest key = task.journal->NewFingerprint()
                         .Add("companions")
                         .Add(task.a, nullptr)
                         .value();
  uint64_t words[] = {planned.width, planned.probes};
  if (task.journal->Count(key) == 0) {
    task.journal->Append(key,
                         {reinterpret_cast<const char*>(words), sizeof words});
    return {planned.width, planned.probes};
  }
  task.journal->Read(key, 0).copy(reinterpret_cast<char*>(words), sizeof words);
  constexpr uint64_t kMost = ratrecon_internal::kMaxDimension;
  const bool usable = words[0] > 0 && words[0] < kMost && words[1] > 1 &&
                      words[1] <= kMost - words[0];
  return usable ? Companions{words[0], words[1]} : Companions{};
}

// The companions depend on no seed, so that any run can resume a checkpoint.
IntegerColumns WithCompanions(IntegerColumns b, size_t width) {
  constexpr int64_t kLargest = (1 << kCompanionBits) - 1;
  Random random(0);
  b.resize(width, std::vector<mpz_class>(b[0].size()));
  for (size_t c = 1; c < width; ++c) {
    for (mpz_class& entry : b[c]) entry = random.Between(-kLargest, kLargest);
  }
  return b;
}

// Some columns that take their steps together.
struct Group {
  Group(const LiftingTask& whole, IntegerColumns b, InnerSolver& inner,
        ThreadPool& pool)
      : columns(std::move(b)),
        task{.a = whole.a,
             .b = columns,
             .tearing = whole.tearing,
             .bounds = whole.bounds,
             .journal = whole.journal},
        stepper(task, inner, pool) {}

  const IntegerColumns columns;
  const LiftingTask task;
  PadicSteps stepper;
};

class CompanionLifting {
 public:
  CompanionLifting(const LiftingTask& task, Companions companions,
                   InnerSolver& inner, const TeamPrimes& members,
                   Random& random, ThreadPool& pool)
      : task_(task),
        companions_(companions),
        members_(members),
        pool_(pool),
        // A team cannot substitute, as no member has the whole core.
        kept_(members.team != nullptr ? AllIndices(task.a.cols)
                                      : task.tearing.core_columns),
        step_bits_(members.StepBits()),
        radix_(*Radix::Create(inner.field().modulus(), 64)),
        tables_(companions.width,
                DigitTable(kept_.size(), inner.field().is_narrow())),
        probes_(companions.width,
                PadicProbes(radix_, kept_.size(), companions.probes, random)),
        relations_(companions.probes, companions.width, members.primes),
        short_search_(radix_, members, kept_.size(),
                      {.bit_nanoseconds = 1,
                       .expected_bits = 0,
                       .allow_vector = false,
                       .only_a_backup = true},
                      1, random) {
    IntegerColumns b = WithCompanions(task.b, companions.width);
    while (companions.apart && forks_.size() < b.size()) {
      if (!forks_.emplace_back(inner.internal_fork())) break;
    }
    if (forks_.size() < b.size()) {
      groups_.emplace_back(task, std::move(b), inner, pool);
      return;
    }
    for (size_t c = 0; c < b.size(); ++c)
      groups_.emplace_back(task, IntegerColumns{std::move(b[c])}, *forks_[c],
                           serial_);
  }

  size_t steps() const { return tables_[0].steps(); }

  Solved Run() {
    const PhaseScope phase(Phase::kReconstruction);
    // Enough even if the companions alone must share the whole determinant.
    const double most_bits =
        Companions{companions_.width - 1, companions_.probes}.LiftedBits(
            task_.bounds.numerator_bits) +
        kFirstVectorBits;
    while (Precision() < most_bits && !relations_.saturated()) {
      const size_t fed = steps();
      if (!StepUntil(fed + 2 + fed / kVectorFeeds)) break;
      if (const auto candidate = short_search_.Find()) {
        if (members_.team != nullptr) break;
        return ProveCandidate(task_, tables_[0], radix_, *candidate, pool_);
      }
      Feed(fed);
      if (relations_.AreExact()) return Prove(relations_.MatrixDenominator());
    }
    return std::nullopt;
  }

 private:
  double Precision() const { return steps() * step_bits_; }

  bool StepUntil(size_t last) {
    const PhaseScope phase(Phase::kSteps);
    const size_t width = companions_.width;
    if (OutgrowsMemory(task_, width * tables_[0].bytes(),
                       2 * width * Precision()))
      return false;
    std::atomic<bool> right = true;
    pool_.Run(static_cast<int>(groups_.size()), [&](int group) {
      if (!StepGroupUntil(group, last)) right = false;
    });
    return right;
  }

  bool StepGroupUntil(size_t group, size_t last) {
    constexpr double kUsualShare = 0.9;  // Of Hadamard's bound.
    const double expected =
        companions_.LiftedBits(kUsualShare * task_.bounds.determinant_bits) /
        step_bits_;
    PadicSteps& stepper = groups_[group].stepper;
    std::vector<int64_t> digits(kept_.size());
    for (size_t step = tables_[group].steps(); step < last; ++step) {
      Report("lifting", step / expected);
      if (!stepper.Next()) return false;
      for (size_t row = 0; row < stepper.digits().rows; ++row) {
        const int64_t* all = stepper.digits().row(row);
        for (size_t k = 0; k < kept_.size(); ++k) digits[k] = all[kept_[k]];
        tables_[group + row].Append(digits);
        probes_[group + row].Append(digits);
        if (group + row == 0) short_search_.Append(digits);
      }
    }
    return true;
  }

  void Feed(size_t first) {
    for (size_t c = 0; c < companions_.width; ++c) {
      const auto chunks = members_.Gather(probes_[c].Chunks(first));
      for (size_t r = 0; r < chunks.size(); ++r)
        relations_.Feed(chunks[r], steps() - first, r * companions_.width + c);
    }
  }

  // A guess at the longest entry of X U, from the probes.
  double NumeratorBits(const std::vector<mpz_class>& u) const {
    const size_t width = companions_.width;
    const TeamModuli moduli(members_, steps());
    std::vector<mpz_class> row(width);
    for (size_t l = 0; l < width; ++l) {
      const mpz_class x =
          moduli.Combine(members_, probes_[l].Sum(moduli.own_modulus));
      for (size_t j = 0; j < width; ++j) row[j] += x * u[l * width + j];
    }
    double bits = 0;
    for (mpz_class& entry : row) {
      moduli.Balance(entry);
      bits = std::max(bits, Bits(entry));
    }
    return bits;
  }

  // A N = B U holds modulo M, and so exactly once both sides are below M / 2.
  // The first column of N U^-1 then solves the system.
  Solved Prove(std::vector<mpz_class> u) {
    const size_t slack = std::ceil(task_.bounds.row_sum_bits) + 2;
    double side_bits = 0;  // Of B U, were U to gain the largest factor.
    for (const mpz_class& entry : u)
      side_bits = std::max(side_bits, Bits(entry));
    side_bits += kMaxMissingBits + std::log2(companions_.width) +
                 std::max<double>(task_.bounds.rhs_bits, kCompanionBits);
    const size_t used_steps =
        (std::max(NumeratorBits(u) + slack, side_bits) + kSpareBits) /
            step_bits_ +
        1;
    if (!StepUntil(used_steps)) return std::nullopt;
    Report("reconstructing");
    if (members_.team != nullptr)
      tables_ = SwapDigits(std::move(tables_), used_steps, *members_.team);
    auto column = FirstColumnOfFraction({members_, tables_, used_steps},
                                        std::move(u), slack, pool_);
    if (!column) return std::nullopt;
    for (DigitTable& table : tables_) table.Free();

    std::vector<FractionVector> x(1, FractionVector(task_.a.cols));
    const auto common =
        x[0].AddReducedDenominator(column->denominator.get_mpz_t());
    size_t k = members_.team != nullptr
                   ? members_.team->ShareStart(kept_.size(), members_.rank())
                   : 0;
    for (mpz_class& numerator : column->numerators) {
      x[0].numerator(kept_[k]).swap(numerator);
      x[0].set_id(kept_[k++], common);
    }
    if (members_.team != nullptr) return x;
    const bool holds =
        task_.tearing.pivots.empty()
            ? HoldsModuloCheckPrime(task_.a, task_.b[0], x[0], pool_, nullptr)
            : CompleteAndCheck(task_.a, task_.tearing, task_.b[0], x[0], pool_);
    return holds ? Solved(std::move(x)) : std::nullopt;
  }

  const LiftingTask& task_;
  const Companions companions_;
  const TeamPrimes& members_;
  ThreadPool& pool_;
  ThreadPool serial_;  // Has no state to share.
  std::vector<std::unique_ptr<InnerSolver>> forks_;
  std::deque<Group> groups_;          // One for all columns, or one for each.
  const std::vector<uint32_t> kept_;  // The unknowns whose digits are kept.

  const double step_bits_;
  const Radix radix_;
  std::vector<DigitTable> tables_;
  std::vector<PadicProbes> probes_;  // With the same weights for each column.
  ratrecon_internal::Relations relations_;
  // For a solution that is far shorter than those of the companions.
  DenominatorSearch short_search_;
};

}  // namespace

Solved LiftWithCompanions(const LiftingTask& task, Companions planned,
                          InnerSolver& inner, const TeamPrimes& members,
                          Random& random, ThreadPool& pool, size_t& steps) {
  if (!MayTakeCompanions(task) || inner.field().modulus() >> kMaxPrimeBits != 0)
    return std::nullopt;
  const Companions own = SavedOr(planned, task);
  const Companions companions{Agreed(members.team, own.width),
                              Agreed(members.team, own.probes), own.apart};
  if (companions.width == 1) return std::nullopt;
  CompanionLifting lifting(task, companions, inner, members, random, pool);
  Solved x = lifting.Run();
  steps += lifting.steps();
  return x;
}

}  // namespace lacuna::internal
