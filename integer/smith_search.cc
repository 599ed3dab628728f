#include "lacuna/integer/smith_search.h"

#include <algorithm>
#include <set>

#include "lacuna/blackbox/stored/numerators.h"
#include "lacuna/elimination/integer/unit_tearing.h"
#include "lacuna/elimination/structure/parts.h"
#include "lacuna/integer/dense_hermite.h"
#include "lacuna/integer/diagonalize.h"
#include "lacuna/integer/modular_smith.h"
#include "lacuna/invariants/determinant_search.h"
#include "lacuna/invariants/thin_determinant.h"

namespace lacuna::internal {
namespace {

// Below this size, peeling a chain takes no longer than its determinant.
constexpr size_t kMinChainSize = 256;
// Each of their primes may take an elimination.
constexpr size_t kMaxPivotValues = 32;

void Add(const Probable<Torsion>& part, Probable<Torsion>& sum) {
  sum.value.rank += part.value.rank;
  for (const auto& [order, times] : part.value.orders)
    sum.value.orders[order] += times;
  sum.error_bound = std::max(sum.error_bound, part.error_bound);
}

void AddPivots(const Peeled& form, Probable<Torsion>& sum) {
  sum.value.rank += form.pivots.size();
  for (const Peeled::Pivot& pivot : form.pivots) {
    if (abs(pivot.value) != 1) ++sum.value.orders[abs(pivot.value)];
  }
}

// If tearing leaves one unknown at most, as of a tridiagonal matrix, only the
// primes of its pivots can be in two invariant factors.
std::optional<Probable<Torsion>> OfChain(const RationalMatrix& a,
                                         Context& context) {
  const IntegerMatrix& entries = Numerators(a);
  if (a.rows() != a.cols() || a.rows() < kMinChainSize ||
      a.nonzeros() > 3 * a.rows() || !entries.value.all_small())
    return std::nullopt;
  const Tearing tearing = Tear(entries);
  std::set<int64_t> pivots;
  for (const auto& [i, j] : tearing.pivots)
    pivots.insert(WordAt(entries, i, j));
  if (tearing.core_size() > 1 || pivots.size() > kMaxPivotValues)
    return std::nullopt;
  const Probable<mpq_class> determinant = FindDeterminant(a, context);
  if (determinant.value == 0) return std::nullopt;
  mpz_class primes = 1;
  for (const int64_t pivot : pivots) primes *= std::abs(pivot);
  return SmithOfRegular(
      a, {abs(determinant.value.get_num()), determinant.error_bound}, primes,
      context);
}

// A thin matrix has quick minors, but its solutions are quadratic in size. A
// prime that is in two invariant factors divides every minor of size n - 1.
std::optional<Probable<Torsion>> OfThin(const RationalMatrix& a,
                                        Context& context) {
  constexpr int kMinors = 3, kMaxTries = 8;
  const size_t n = a.rows();
  if (n != a.cols() || n < kMinChainSize) return std::nullopt;
  const mpz_class determinant =
      abs(ThinDeterminant(Numerators(a), context).value_or(0));
  mpz_class common = determinant;
  const auto all_but_one = [&] {
    return OtherIndices(n, {static_cast<uint32_t>(context.random.Below(n))});
  };
  for (int found = 0, tries = 0; determinant != 0 && tries < kMaxTries;
       ++tries) {
    const Indices rows = all_but_one(), columns = all_but_one();
    const mpz_class minor =
        ThinDeterminant(Numerators(a).Submatrix(rows, columns), context)
            .value_or(0);
    common = gcd(common, minor);
    if (common == 1 || (minor != 0 && ++found == kMinors))
      return SmithOfRegular(a, {determinant}, common, context);
  }
  return std::nullopt;
}

void AddComponent(const RationalMatrix& a, Probable<Torsion>& sum,
                  Context& context) {
  if (const auto chain = OfChain(a, context)) return Add(*chain, sum);
  Peeled form = Peel(Numerators(a), {.try_units = true}, context);
  if (std::min(form.core_rows.size(), form.core_columns.size()) <=
      kMaxDirectSide) {
    DiagonalizeCore(form, context);
    return AddPivots(form, sum);
  }
  AddPivots(form, sum);
  const RationalMatrix core =
      MatrixOf(std::exchange(form.core, {}), form.core_columns.size());
  const Parts parts = Parts::Connected(core, Grain::kFinest);
  if (parts.size() == 1) {
    const auto thin = OfThin(core, context);
    return Add(thin ? *thin : ModularSmith(core, context), sum);
  }
  parts.ForEach(context.progress, [&](const Part&, const RationalMatrix& part) {
    AddComponent(part, sum, context);
    return true;
  });
}

}  // namespace

Probable<CyclicOrders> FindInvariantFactors(const RationalMatrix& a,
                                            Context& context) {
  Probable<Torsion> sum;
  Parts::Connected(a, Grain::kFinest)
      .ForEach(context.progress, [&](const Part&, const RationalMatrix& part) {
        AddComponent(part, sum, context);
        return true;
      });
  return {InvariantOrders(sum.value.orders, sum.value.rank, context.progress),
          sum.error_bound};
}

}  // namespace lacuna::internal
