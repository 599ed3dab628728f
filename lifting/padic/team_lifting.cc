#include "lacuna/lifting/padic/team_lifting.h"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include "lacuna/lifting/digit_table.h"
#include "lacuna/lifting/padic/padic_steps.h"
#include "lacuna/lifting/padic/team_primes.h"
#include "lacuna/lifting/proof/numerators.h"
#include "lacuna/lifting/proof/padic_candidate.h"
#include "lacuna/lifting/search/denominator_search.h"
#include "lacuna/ratrecon/reconstruct.h"
#include "lacuna/runtime/phase_clock.h"
#include "lacuna/runtime/watch.h"

namespace lacuna::internal {
namespace {

int64_t Bits(const mpz_class& value) {
  return mpz_sizeinbase(value.get_mpz_t(), 2);
}

class TeamLifting {
 public:
  TeamLifting(const LiftingTask& task, InnerSolver& inner,
              const std::vector<uint64_t>& primes, Team& team, Random random,
              ThreadPool& pool)
      : task_(task),
        members_{primes, &team},
        team_(team),
        random_(random),
        pool_(pool),
        steps_(task, inner, pool),
        table_(task.b.size() * task.a.cols, inner.field().is_narrow()),
        step_bits_(members_.StepBits()),
        bound_steps_((task.bounds.numerator_bits +
                      task.bounds.determinant_bits + kSpareBits) /
                         step_bits_ +
                     1),
        radix_(*Radix::Create(inner.field().modulus(), bound_steps_)) {}

  size_t steps() const { return table_.steps(); }

  absl::StatusOr<std::vector<FractionVector>> Run() {
    const PhaseScope phase(Phase::kReconstruction);
    RestartSearch(1);
    while (steps() < 4 * bound_steps_ + 100 && StepUntil(steps() + 1)) {
      const bool late = steps() >= bound_steps_;
      const std::optional<Candidate> candidate =
          late ? search_->FindWithin(std::ceil(task_.bounds.determinant_bits))
               : search_->Find();
      if (!candidate) continue;
      const size_t proof_steps =
          BitsToProveBySize(task_, *candidate) / step_bits_ + 1;
      if (!StepUntil(proof_steps)) break;
      if (auto x = Prove(*candidate, proof_steps)) return *std::move(x);
      RestartSearch(steps() + steps() / 4 + 1);
    }
    return absl::InternalError("the inner solver does not invert this matrix");
  }

 private:
  bool StepUntil(size_t last) {
    while (steps() < last) {
      Report("lifting", steps() / (0.6 * bound_steps_));
      if (!steps_.Next()) return false;
      const absl::Span<const int64_t> digits(steps_.digits().data,
                                             table_.count());
      table_.Append(digits);
      search_->Append(digits);
    }
    return true;
  }

  // Draws new weights, so that a failed candidate does not come back.
  void RestartSearch(size_t first_attempt) {
    const SearchPace pace{.bit_nanoseconds = steps_.nanoseconds() / step_bits_,
                          .expected_bits = task_.bounds.determinant_bits,
                          .allow_vector = true};
    search_.emplace(radix_, members_, table_.count(), pace, first_attempt,
                    random_);
    std::vector<int64_t> digits(table_.count());
    for (size_t k = 0; k < steps(); ++k) {
      table_.Copy<int64_t>(0, k, {digits.data(), digits.size(), 1, 1});
      search_->Append(digits);
    }
  }

  // This member's share of the unknowns times `denominator`, column after
  // column.
  std::vector<mpz_class> OwnNumerators(const mpz_class& denominator,
                                       const TeamModuli& moduli,
                                       size_t used_steps) {
    const size_t n = task_.a.cols;
    std::vector<mpz_class> values = ScaleByDenominator(
        table_, used_steps, radix_,
        denominator * moduli.own_weight % moduli.own_modulus, pool_);
    std::vector<std::string> messages(team_.size());
    for (size_t k = 0; k < team_.size(); ++k) {
      for (size_t c = 0; c < task_.b.size(); ++c) {
        for (size_t j = team_.ShareStart(n, k); j < team_.ShareStart(n, k + 1);
             ++j)
          AppendInteger(std::exchange(values[c * n + j], {}), messages[k]);
      }
    }
    messages = team_.Exchange(std::move(messages));
    values.assign(task_.b.size() * (team_.ShareStart(n, team_.rank() + 1) -
                                    team_.ShareStart(n, team_.rank())),
                  0);
    std::vector<std::string_view> rests(messages.begin(), messages.end());
    for (mpz_class& value : values) {
      Poll();
      for (size_t k = 0; k < rests.size(); ++k)
        value += TakeInteger(rests[k]) * moduli.cofactors[k];
      moduli.Balance(value);
    }
    return values;
  }

  // Over a common denominator d, a y = d b holds modulo the product of the
  // moduli. So it holds if both sides are too small for anything else.
  std::optional<std::vector<FractionVector>> Prove(const Candidate& candidate,
                                                   size_t used_steps) {
    Report("reconstructing");
    const size_t n = task_.a.cols;
    const TeamModuli moduli(members_, used_steps);
    std::vector<mpz_class> values =
        OwnNumerators(candidate.denominator, moduli, used_steps);
    std::vector<FractionVector> x(task_.b.size(), FractionVector(n));
    mpz_class missing = 1;
    int64_t longest = 0;
    auto value = values.begin();
    for (FractionVector& column : x) {
      const auto common =
          column.AddReducedDenominator(candidate.denominator.get_mpz_t());
      for (size_t j = team_.ShareStart(n, team_.rank());
           j < team_.ShareStart(n, team_.rank() + 1) && missing != 0;
           ++j, ++value) {
        column.set_id(j, common);
        if (Bits(*value) >
            static_cast<int64_t>(candidate.numerator_bits) + kMarginBits) {
          const auto fraction = ReconstructUnbounded(
              *value < 0 ? *value + moduli.product : *value, moduli.product,
              kMissingFactorMargin);
          missing =
              fraction.ok() ? lcm(missing, fraction->get_den()) : mpz_class(0);
          if (!fraction.ok()) break;
          *value = fraction->get_num();
          column.set_id(
              j, column.AddReducedDenominator(
                     mpz_class(fraction->get_den() * candidate.denominator)
                         .get_mpz_t()));
        }
        longest = std::max(longest, Bits(*value));
        column.numerator(j).swap(*value);
      }
    }
    for (const auto& report : team_.Gather({missing, longest})) {
      missing = lcm(missing, report[0]);
      longest = std::max(longest, report[1].get_si());
    }
    const double sides =
        Bits(missing) +
        std::max(longest + task_.bounds.row_sum_bits,
                 Bits(candidate.denominator) + task_.bounds.rhs_bits);
    if (missing == 0 || sides + 3 >= Bits(moduli.product)) return std::nullopt;
    return x;
  }

  const LiftingTask& task_;
  const TeamPrimes members_;
  Team& team_;
  Random random_;
  ThreadPool& pool_;
  PadicSteps steps_;
  DigitTable table_;
  const double step_bits_;  // Of the whole team.
  const size_t bound_steps_;
  const Radix radix_;
  std::optional<DenominatorSearch> search_;
};

}  // namespace

absl::StatusOr<std::vector<FractionVector>> LiftAsTeam(
    const LiftingTask& task, InnerSolver& inner,
    const std::vector<uint64_t>& primes, Team& team, Random random,
    ThreadPool& pool, size_t& steps) {
  if (task.bounds.rhs_bits == 0)
    return std::vector(task.b.size(), FractionVector(task.a.cols));
  TeamLifting lifting(task, inner, primes, team, random, pool);
  auto x = lifting.Run();
  steps += lifting.steps();
  return x;
}

}  // namespace lacuna::internal
