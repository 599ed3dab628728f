#include "lacuna/lifting/proof/padic_proof.h"

#include "lacuna/lifting/proof/completion.h"
#include "lacuna/lifting/proof/modular_check.h"
#include "lacuna/lifting/proof/numerators.h"
#include "lacuna/lifting/proof/proof.h"

namespace lacuna::internal {
namespace {

constexpr int kMissingFactorMargin = 12;

// Sets those unknowns from their values times the denominator.
bool Place(absl::Span<const uint32_t> unknowns, const Candidate& candidate,
           const mpz_class& modulus, mpz_class* values, FractionVector& x) {
  const auto common =
      x.AddReducedDenominator(candidate.denominator.get_mpz_t());
  for (const uint32_t j : unknowns) {
    mpz_class& value = *values++;
    if (mpz_sizeinbase(value.get_mpz_t(), 2) <= candidate.numerator_bits) {
      x.set_id(j, common);
      x.numerator(j).swap(value);
      continue;
    }
    if (value < 0) value += modulus;
    auto fraction = ReconstructUnbounded(value, modulus, kMissingFactorMargin);
    if (!fraction.ok()) return false;
    const mpz_class denominator = fraction->get_den() * candidate.denominator;
    x.set_id(j, x.AddReducedDenominator(denominator.get_mpz_t()));
    x.numerator(j).swap(fraction->get_num());
  }
  return true;
}

}  // namespace

PadicProof::System PadicProof::SystemOf(const LiftingTask& task,
                                        Context& context) {
  const auto holds = [&task, &context](size_t c, FractionVector& x,
                                       bool by_size) {
    if (by_size &&
        HoldsModuloCheckPrime(task.a, task.b[c], x, context, task.denominators))
      return true;
    return task.denominators == nullptr &&
           CompleteAndCheck(task.a, task.tearing, task.b[c], x, context,
                            task.wanted);
  };
  return {
      .size = task.a.cols,
      .columns = task.b.size(),
      .bounds = task.bounds,
      .only_by_size = task.denominators != nullptr || context.team.size() > 1,
      .holds = holds,
      .bit_nanoseconds = task.a.entries() / 100.0};
}

size_t PadicProof::StepsToUse(const Candidate& candidate) const {
  // With every unknown at hand, a proof by size saves multiplying out a x.
  const SystemBounds& bounds = system_.bounds;
  const double sides = std::max(
      candidate.numerator_bits + bounds.row_sum_bits,
      mpz_sizeinbase(candidate.denominator.get_mpz_t(), 2) + bounds.rhs_bits);
  return ((IsWhole() ? sides : candidate.numerator_bits) + kSpareBits) /
             digits_.step_bits() +
         1;
}

size_t PadicProof::StepsNeeded(const Candidate& candidate) {
  return system_.only_by_size ? StepsToUse(candidate) : 0;
}

// This member's share of the kept unknowns times `denominator`, column after
// column, modulo the product of all members' moduli.
std::vector<mpz_class> PadicProof::OwnNumerators(const mpz_class& denominator,
                                                 const TeamModuli& moduli,
                                                 size_t steps) {
  if (digits_.share() != nullptr)
    return SharedNumerators(denominator % moduli.product, steps);
  Team& team = context_.team;
  if (team.size() == 1) {
    const std::vector<Radix>& radixes = digits_.radixes();
    std::vector<mpz_class> factors(radixes.size());
    for (size_t k = 0; k < factors.size(); ++k)
      factors[k] = moduli.Weighted(denominator, k) * moduli.cofactors[k];
    // Auxiliary sides have the later tables.
    return NumeratorsOfRows({{digits_.tables().data(), radixes.size()},
                             steps,
                             radixes,
                             std::move(factors),
                             moduli.product},
                            context_.pool)
        .values;
  }
  std::vector<mpz_class> values = ScaleByDenominator(
      digits_.tables()[0], steps, digits_.radixes()[0],
      moduli.Weighted(denominator, team.rank()), context_.pool);

  const size_t n = digits_.kept().size();
  std::vector<std::string> messages(team.size());
  for (size_t k = 0; k < team.size(); ++k) {
    for (size_t c = 0; c < system_.columns; ++c) {
      for (size_t j = team.ShareStart(n, k); j < team.ShareStart(n, k + 1); ++j)
        AppendInteger(std::exchange(values[c * n + j], {}), messages[k]);
    }
  }
  messages = team.Exchange(std::move(messages));
  values.assign(system_.columns * OwnShare(team, digits_.kept()).size(), 0);
  std::vector<std::string_view> rests(messages.begin(), messages.end());
  for (mpz_class& value : values) {
    context_.progress.Poll();
    for (size_t k = 0; k < rests.size(); ++k)
      value += TakeInteger(rests[k]) * moduli.cofactors[k];
    moduli.Balance(value);
  }
  return values;
}

std::vector<mpz_class> PadicProof::SharedNumerators(
    const mpz_class& denominator, size_t steps) {
  std::vector<std::vector<mpz_class>> columns(system_.columns);
  for (const auto& [unknowns, tables] : digits_.share()->pieces()) {
    std::vector<mpz_class> some = ScaleByDenominator(
        tables[0], steps, digits_.radixes()[0], denominator, context_.pool);
    for (size_t k = 0; k < some.size(); ++k)
      columns[k / unknowns.size()].push_back(std::move(some[k]));
  }
  std::vector<mpz_class> values;
  for (std::vector<mpz_class>& column : columns)
    std::move(column.begin(), column.end(), std::back_inserter(values));
  return values;
}

std::optional<Columns> PadicProof::Prove(const Candidate& candidate) {
  Team& team = context_.team;
  assert(team.size() == 1 || IsWhole());
  const size_t steps = std::min(digits_.steps(), StepsToUse(candidate));
  const TeamModuli moduli(digits_.members(), steps);
  const double precision = mpz_sizeinbase(moduli.product.get_mpz_t(), 2) - 1;
  std::vector<mpz_class> values =
      OwnNumerators(candidate.denominator, moduli, steps);
  const Indices unknowns =
      team.size() > 1 ? AllIndices(system_.size) : digits_.kept();
  const absl::Span<const uint32_t> own = OwnShare(team, unknowns);

  Columns x(system_.columns, FractionVector(system_.size));
  std::atomic<bool> proved = true;
  context_.pool.ForEach(
      x.size(), x.size() * system_.bit_nanoseconds * precision,
      [&](size_t c, int) {
        const bool placed =
            proved && Place(own, candidate, moduli.product,
                            values.data() + c * own.size(), x[c]);
        if (!placed ||
            (team.size() == 1 &&
             !system_.holds(c, x[c],
                            IsWhole() && ProvedBySize(system_.bounds, x[c],
                                                      precision, team))))
          proved = false;
      });
  if (!HoldsForAll(team, proved)) return std::nullopt;
  for (size_t c = 0; team.size() > 1 && c < x.size(); ++c) {
    if (!ProvedBySize(system_.bounds, x[c], precision, team))
      return std::nullopt;
  }
  return x;
}

}  // namespace lacuna::internal
