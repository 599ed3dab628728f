#include "lacuna/lifting/team_lifting.h"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include "lacuna/field/phase_clock.h"
#include "lacuna/field/watch.h"
#include "lacuna/lifting/denominator_search.h"
#include "lacuna/lifting/digit_table.h"
#include "lacuna/lifting/numerators.h"
#include "lacuna/lifting/padic_candidate.h"
#include "lacuna/lifting/padic_probes.h"
#include "lacuna/lifting/padic_steps.h"
#include "lacuna/ratrecon/reconstruct.h"
#include "lacuna/ratrecon/vector_reconstruct.h"

namespace lacuna::internal {
namespace {

int64_t Bits(const mpz_class& value) {
  return mpz_sizeinbase(value.get_mpz_t(), 2);
}

// The product of every member's modulus, and the means to combine residues: x
// is the sum of each member's (x * weight mod its modulus) * cofactor.
struct Moduli {
  Moduli(const std::vector<uint64_t>& primes, size_t steps, size_t own) {
    for (const uint64_t prime : primes) {
      mpz_ui_pow_ui(cofactors.emplace_back().get_mpz_t(), prime, steps);
      product *= cofactors.back();
    }
    own_modulus = cofactors[own];
    for (mpz_class& cofactor : cofactors) cofactor = product / cofactor;
    mpz_invert(own_weight.get_mpz_t(), cofactors[own].get_mpz_t(),
               own_modulus.get_mpz_t());
  }

  void Balance(mpz_class& value) const {
    mpz_mod(value.get_mpz_t(), value.get_mpz_t(), product.get_mpz_t());
    if (Bits(value) + 1 >= Bits(product) && 2 * value > product)
      value -= product;
  }

  mpz_class product = 1, own_modulus, own_weight;
  std::vector<mpz_class> cofactors;
};

class TeamLifting {
 public:
  TeamLifting(const LiftingTask& task, InnerSolver& inner,
              const std::vector<uint64_t>& primes, Team& team, Random random,
              ThreadPool& pool)
      : task_(task),
        primes_(primes),
        team_(team),
        random_(random),
        pool_(pool),
        steps_(task, inner, pool),
        table_(task.b.size() * task.a.cols, inner.field().is_narrow()),
        radix_(*Radix::Create(inner.field().modulus(), 0)) {
    for (const uint64_t prime : primes) step_bits_ += std::log2(prime);
    bound_steps_ = (task.bounds.numerator_bits + task.bounds.determinant_bits +
                    kSpareBits) /
                       step_bits_ +
                   1;
    radix_ = *Radix::Create(radix_.base(), bound_steps_);
    const SearchPace pace{steps_.nanoseconds() / step_bits_,
                          task.bounds.determinant_bits, true};
    probe_count_ =
        team.Gather({pace.VectorCount(table_.count())})[0][0].get_ui();
  }

  size_t steps() const { return table_.steps(); }

  absl::StatusOr<std::vector<FractionVector>> Run() {
    const PhaseScope phase(Phase::kReconstruction);
    RestartSearch();
    for (size_t next_scalar = 0; steps() < 4 * bound_steps_ + 100;) {
      if (!StepUntil(steps() + 1 + steps() / kVectorFeeds)) break;
      std::optional<mpz_class> denominator = FeedLattice();
      const bool scalar = steps() >= next_scalar;
      if (!denominator && !scalar) continue;
      if (scalar)
        next_scalar =
            steps() * (lattice_ && !lattice_->finished() ? 2 : 1.15) + 1;
      const std::optional<Candidate> candidate = Guess(denominator);
      if (!candidate) continue;
      const size_t proof_steps =
          BitsToProveBySize(task_, *candidate) / step_bits_ + 1;
      if (!StepUntil(proof_steps)) break;
      if (auto x = Prove(*candidate, proof_steps)) return *std::move(x);
      RestartSearch();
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
      probes_->Append(digits);
    }
    return true;
  }

  // Draws new weights, so that a failed candidate does not come back.
  void RestartSearch() {
    probes_.emplace(radix_, table_.count(), probe_count_, random_);
    std::vector<int64_t> digits(table_.count());
    for (size_t k = 0; k < steps(); ++k) {
      table_.Copy<int64_t>(0, k, {digits.data(), digits.size(), 1, 1});
      probes_->Append(digits);
    }
    fed_ = 0;
    if (probe_count_ > 1)
      lattice_ = *VectorReconstructor::CreatePadic(probe_count_, primes_);
  }

  std::optional<mpz_class> FeedLattice() {
    if (!lattice_ || lattice_->finished() ||
        steps() * step_bits_ < kFirstVectorBits)
      return std::nullopt;
    const auto chunks = team_.Gather(probes_->Chunks(fed_));
    for (size_t k = 0; k < chunks.size(); ++k)
      lattice_->Feed(chunks[k], steps() - fed_, k)
          .IgnoreError();  // There is a chunk each.
    fed_ = steps();
    auto denominator = lattice_->Denominator();
    return denominator.ok() ? std::optional(*std::move(denominator))
                            : std::nullopt;
  }

  std::optional<Candidate> Guess(const std::optional<mpz_class>& denominator) {
    const Moduli moduli(primes_, steps(), team_.rank());
    const auto parts = team_.Gather({probes_->Sum(moduli.own_modulus) *
                                     moduli.own_weight % moduli.own_modulus});
    mpz_class sum;
    for (size_t k = 0; k < parts.size(); ++k)
      sum += parts[k][0] * moduli.cofactors[k];
    sum %= moduli.product;
    if (denominator) {
      mpz_class numerator = sum * *denominator;
      moduli.Balance(numerator);
      if (Bits(numerator) + kMarginBits < Bits(moduli.product))
        return Candidate{*denominator, static_cast<size_t>(Bits(numerator))};
    }
    const size_t bound = std::ceil(task_.bounds.determinant_bits);
    const auto fraction =
        steps() < bound_steps_
            ? ReconstructUnbounded(sum, moduli.product, 2 * kMarginBits)
            : Reconstruct(
                  sum, moduli.product,
                  {moduli.product >> (bound + 1), mpz_class(1) << bound});
    if (!fraction.ok()) return std::nullopt;
    return Candidate{fraction->get_den(),
                     static_cast<size_t>(Bits(fraction->get_num()))};
  }

  // This member's share of the unknowns times `denominator`, column after
  // column.
  std::vector<mpz_class> OwnNumerators(const mpz_class& denominator,
                                       const Moduli& moduli,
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
    const Moduli moduli(primes_, used_steps, team_.rank());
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
  const std::vector<uint64_t>& primes_;
  Team& team_;
  Random random_;
  ThreadPool& pool_;
  PadicSteps steps_;
  DigitTable table_;
  Radix radix_;
  double step_bits_ = 0;  // Of the whole team.
  size_t bound_steps_ = 0;
  size_t probe_count_ = 1;
  std::optional<PadicProbes> probes_;
  std::optional<VectorReconstructor> lattice_;
  size_t fed_ = 0;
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
