#include "lacuna/invariants/thin_determinant.h"

#include <algorithm>

#include "lacuna/elimination/fractions/frontal_determinant.h"
#include "lacuna/elimination/structure/matching.h"
#include "lacuna/lifting/bounds.h"
#include "lacuna/polymatrix/integer_polynomial.h"

namespace lacuna::internal {
namespace {

// What the solve and the primes of BlockDeterminant take at least, for each
// entry and each bit of the determinant.
constexpr double kLiftingNanoseconds = 0.5;

struct Integers {
  using Element = mpz_class;

  static Element One() { return 1; }
  static Element Multiply(const Element& a, const Element& b) { return a * b; }
  static void Add(Element& sum, const Element& term) { sum += term; }
  static void Negate(Element& a) { a = -a; }
  static void Divide(Element& a, const Element& b) {
    mpz_divexact(a.get_mpz_t(), a.get_mpz_t(), b.get_mpz_t());
  }
};

bool HasFullDiagonal(const Pattern& a) {
  for (uint32_t i = 0; i < a.rows(); ++i) {
    if (std::ranges::count(a.columns(i), i) == 0) return false;
  }
  return true;
}

std::optional<mpz_class> ByFronts(const IntegerMatrix& a, Context& context) {
  const double bits = CoefficientBits(a);
  const std::optional<Fronts> plan = PlanFronts(
      a,
      [&](double pivots) {
        return IntegerProductNanoseconds(pivots * bits / a.cols);
      },
      kLiftingNanoseconds * bits * a.entries());
  if (!plan) return std::nullopt;
  return FrontalDeterminant<Integers>::Of(
      {}, a, [&](size_t entry) { return mpz_class(a.value[entry].get()); }, 0,
      *plan, context.progress);
}

}  // namespace

std::optional<mpz_class> ThinDeterminant(const IntegerMatrix& a,
                                         Context& context) {
  if (a.dense) return std::nullopt;
  if (HasFullDiagonal(a)) return ByFronts(a, context);
  // Pairing each column with a row of its own keeps a thin graph thin.
  const std::optional<Indices> rows = PerfectMatching(a, context.progress);
  if (!rows) return 0;
  const Indices columns = AllIndices(a.cols);
  std::optional<mpz_class> value =
      ByFronts(a.Submatrix(*rows, columns), context);
  if (value) *value *= PermutationSign(*rows, columns);
  return value;
}

}  // namespace lacuna::internal
