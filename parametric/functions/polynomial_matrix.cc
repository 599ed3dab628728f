#include "lacuna/parametric/functions/polynomial_matrix.h"

#include <algorithm>
#include <string>
#include <utility>

#include "lacuna/blackbox/stored/expression.h"
#include "lacuna/field/polynomials.h"
#include "lacuna/parametric/functions/denominators.h"
#include "lacuna/parametric/system.h"
#include "lacuna/runtime/failure.h"

namespace lacuna::internal {
namespace {

// The Ring of an ExpressionEvaluator. A power of the parameter stays apart, so
// that a long sum of monomials takes linear time.
class Expander {
 public:
  struct Value {
    IntegerPolynomial above;
    IntegerPolynomial below = {1};
    int64_t power = 0;
  };

  explicit Expander(const PolynomialRing& ring) : ring_(ring) {}

  Value Integer(std::string_view digits) const {
    Value x;
    x.above.emplace_back(std::string(digits), 10);
    ring_.Reduce(x.above);
    return x;
  }
  static Value Parameter(size_t) { return {{1}, {1}, 1}; }

  void Add(Value& x, Value y) const {
    if (x.below != y.below) {
      const bool numbers = x.below.size() == 1 && y.below.size() == 1;
      const IntegerPolynomial common =
          numbers ? ring_.Gcd(x.below, y.below) : IntegerPolynomial{1};
      const IntegerPolynomial scale = ring_.Quotient(y.below, common);
      Scale(y.above, ring_.Quotient(x.below, common));
      Scale(x.above, scale);
      Scale(x.below, scale);
    }
    const int64_t power = std::min({x.power, y.power, int64_t{0}});
    x.above.insert(x.above.begin(), std::exchange(x.power, power) - power, 0);
    const size_t shift = y.power - power;
    x.above.resize(std::max(x.above.size(), shift + y.above.size()));
    for (size_t i = 0; i < y.above.size(); ++i) {
      mpz_class& sum = x.above[shift + i];
      sum += y.above[i];
      if (ring_.modulus() != nullptr) sum %= *ring_.modulus();
    }
    Trim(x.above);
  }
  void Multiply(Value& x, const Value& y) const {
    Scale(x.above, y.above);
    Scale(x.below, y.below);
    x.power += y.power;
  }
  void Negate(Value& x) const { x.above = ring_.Negated(std::move(x.above)); }
  static bool Invert(Value& x) {
    x.above.swap(x.below);
    x.power = -x.power;
    return !x.below.empty();
  }
  void Power(Value& x, uint32_t exponent) const {
    x.power *= exponent;
    for (IntegerPolynomial* f : {&x.above, &x.below}) {
      if (IsOne(*f)) continue;
      IntegerPolynomial base = std::exchange(*f, {1});
      for (uint32_t rest = exponent; rest > 0;) {
        if (rest % 2 == 1) Scale(*f, base);
        if (rest /= 2; rest > 0) Scale(base, base);
      }
    }
  }

 private:
  static bool IsOne(const IntegerPolynomial& f) {
    return f.size() == 1 && f[0] == 1;
  }
  void Scale(IntegerPolynomial& f, const IntegerPolynomial& g) const {
    if (!IsOne(g)) f = ring_.Multiply(f, g);
  }

  const PolynomialRing& ring_;
};

}  // namespace

PolynomialRing RingOf(const Context& context) {
  return context.modulus ? PolynomialRing(ValueOrFail(
                               BigPrimeField::Create(*context.modulus)))
                         : PolynomialRing();
}

std::vector<RationalFunction> MultipliedOut(const ExpressionMatrix& a,
                                            const PolynomialRing& ring,
                                            Context& context) {
  Expander expander(ring);
  ExpressionEvaluator expand(a.table.parameters(), expander);
  const std::vector<bool> used = a.UsedExpressions();
  std::vector<RationalFunction> quotients(used.size());
  SharedPolynomial last = Shared({1});
  for (size_t k = 0; k < used.size(); ++k) {
    if (!used[k]) continue;
    context.progress.Poll();
    std::optional<Expander::Value> x = expand(a.table.text(k));
    if (!x) RefuseDivision(a, k);
    if (x->above.empty()) continue;
    IntegerPolynomial& shifted = x->power < 0 ? x->below : x->above;
    shifted.insert(shifted.begin(), std::abs(x->power), 0);
    if (x->below != *last) last = Shared(std::move(x->below));
    quotients[k] = AdoptFunction(Shared(std::move(x->above)), last);
  }
  return quotients;
}

PolynomialMatrix::PolynomialMatrix(const ExpressionMatrix& a,
                                   const PolynomialRing& ring, Context& context)
    : pattern(a) {
  const std::vector<RationalFunction> quotients =
      MultipliedOut(a, ring, context);
  DenominatorTable denominators(ring);
  Indices below;
  for (const RationalFunction& f : quotients)
    below.push_back(denominators.Of(f));
  // By expression and common denominator.
  std::map<std::pair<uint32_t, uint32_t>, uint32_t> known;
  polynomial_of.reserve(a.entries());
  for (size_t i = 0; i < a.rows(); ++i) {
    context.progress.Poll();
    uint32_t common = DenominatorTable::kOne;
    a.ForEachInRow(i, [&](uint32_t, size_t entry) {
      common = denominators.Lcm(common, below[a.expression[entry]]);
    });
    a.ForEachInRow(i, [&](uint32_t, size_t entry) {
      const uint32_t k = a.expression[entry];
      const auto [place, is_new] = known.try_emplace({k, common}, known.size());
      if (is_new)
        polynomials.push_back(ring.Multiply(
            quotients[k].numerator(), denominators.Cofactor(common, below[k])));
      polynomial_of.push_back(place->second);
    });
  }
}

}  // namespace lacuna::internal
