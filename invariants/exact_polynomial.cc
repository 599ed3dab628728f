#include "lacuna/invariants/exact_polynomial.h"

#include <algorithm>
#include <set>
#include <utility>

#include "lacuna/blackbox/stored/numerators.h"
#include "lacuna/elimination/structure/parts.h"
#include "lacuna/field/polynomials.h"
#include "lacuna/field/random_primes.h"
#include "lacuna/invariants/modular_polynomial.h"
#include "lacuna/invariants/polynomial_images.h"
#include "lacuna/krylov/characteristic/dense_krylov.h"
#include "lacuna/krylov/krylov_matrix.h"
#include "lacuna/lifting/bounds.h"
#include "lacuna/lifting/few_entries.h"

namespace lacuna::internal {
namespace {

// Up to this size, looking for structure takes as long as all the primes.
constexpr size_t kMaxPlainSize = 64;

// The matrix times its common denominator s, which has s times its eigenvalues.
struct Scaled {
  explicit Scaled(const RationalMatrix& a) : matrix(a) {
    if (a.is_integer()) return;
    a.ForEachNonzero([&](size_t, size_t, const mpq_class& value) {
      scale = lcm(scale, value.get_den());
    });
    RationalMatrix::Builder builder(a.rows(), a.cols());
    a.ForEachNonzero([&](size_t i, size_t j, const mpq_class& value) {
      builder.Add(i, j, mpq_class(value * scale));
    });
    matrix = *std::move(builder).Build();
  }

  // From a polynomial of `matrix` to that of the one given.
  IntegerPolynomial Undo(IntegerPolynomial f) const {
    if (scale == 1) return f;
    mpz_class power = 1;
    for (size_t i = 1; i < f.size(); ++i) f[i] *= power *= scale;
    return Primitive(std::move(f));
  }

  RationalMatrix matrix;
  mpz_class scale = 1;
};

IntegerPolynomial OfOneEntry(const RationalMatrix& a) {
  const mpq_class value = a.at(0, 0);
  return {-value.get_num(), value.get_den()};
}

// The degree modulo one prime, which is never too large, may show that the
// characteristic polynomial gives it. That has the quicker methods.
Probable<IntegerPolynomial> MinimalOfPart(const RationalMatrix& a,
                                          Context& context) {
  const size_t n = a.rows();
  if (n == 1) return {OfOneEntry(a)};
  const Scaled scaled(a);
  Context probe = context.Alone(context.random.Next());
  probe.checkpoint = nullptr;
  probe.prove = false;
  const PrimeField field = DrawPrime(
      probe, n >= kMinBlockedSize ? PrimeWidth::k30Bits : PrimeWidth::k60Bits);
  const size_t degree = Agreed(
      context.team,
      MinimalModulo(scaled.matrix, field.modulus(), /*error_bits=*/1, probe)
              .value.size() -
          1);
  if (degree == n) return {ExactCharacteristic(a, context)};
  // A real symmetric matrix has a basis of eigenvectors. Repeated eigenvalues
  // may need a dense copy.
  if (4 * degree >= n && IsSymmetric(Numerators(scaled.matrix)) &&
      HoldsForAll(context.team, context.memory.Allows(DenseKrylov::Bytes(n))))
    return {SquarefreePart(ExactCharacteristic(a, context))};
  Probable<IntegerPolynomial> f = MinimalByPrimes(scaled.matrix, context);
  return {scaled.Undo(std::move(f.value)), f.error_bound};
}

// Factors whose product is the least common multiple. Modulo a prime that
// keeps their degrees a gcd can only grow, so that shows which need one.
PolynomialPowers LeastCommonMultiple(const std::set<IntegerPolynomial>& all,
                                     Context& context) {
  PrimeField field = DrawPrime(context, PrimeWidth::k60Bits);
  while (std::ranges::any_of(all, [&](const IntegerPolynomial& f) {
    return mpz_divisible_ui_p(f.back().get_mpz_t(), field.modulus());
  }))
    field = DrawPrime(context, PrimeWidth::k60Bits);
  using Image = Vector<PrimeField>;
  const auto image_of = [&](const IntegerPolynomial& f) {
    Image image(f.size());
    for (size_t i = 0; i < f.size(); ++i)
      image[i] = mpz_fdiv_ui(f[i].get_mpz_t(), field.modulus());
    return image;
  };
  std::vector<std::pair<IntegerPolynomial, Image>> factors;
  Image product = {1};
  for (IntegerPolynomial f : all) {
    context.progress.Poll();
    Image image = image_of(f);
    size_t shared = CommonDivisor(field, product, image).size() - 1;
    for (size_t k = 0; k < factors.size() && shared > 0; ++k) {
      if (AreCoprime(field, factors[k].second, image)) continue;
      const IntegerPolynomial common =
          GreatestCommonDivisor(factors[k].first, f);
      f = ExactQuotient(f, common).value();
      image = image_of(f);
      shared -= common.size() - 1;
    }
    if (f.size() == 1) continue;
    product = PolynomialProduct(field, image, product);
    factors.emplace_back(std::move(f), std::move(image));
  }
  PolynomialPowers powers;
  for (const auto& [f, image] : factors) ++powers[f];
  return powers;
}

IntegerPolynomial Multiplied(const PolynomialPowers& factors,
                             Context& context) {
  double degree = 0, bits = 0;
  for (const auto& [f, exponent] : factors) {
    double largest = 0;
    for (const mpz_class& coefficient : f)
      largest = std::max(largest, MagnitudeBits(coefficient.get_mpz_t()));
    degree += (f.size() - 1.0) * exponent;
    bits += largest * exponent;
  }
  context.memory.Require(degree * (32 + bits / 16), "the polynomial");
  return Product(factors, 0, context.progress);
}

}  // namespace

IntegerPolynomial ExactCharacteristic(const RationalMatrix& a,
                                      Context& context) {
  PolynomialPowers factors;
  Parts::SimilarTriangular(a, context.progress)
      .ForEach(context.progress, [&](const Part&, const RationalMatrix& part) {
        if (part.rows() == 1) {
          ++factors[OfOneEntry(part)];
        } else {
          const Scaled scaled(part);
          ++factors[scaled.Undo(CharacteristicOfPart(scaled.matrix, context))];
        }
        return true;
      });
  return Multiplied(factors, context);
}

Probable<IntegerPolynomial> ExactMinimal(const RationalMatrix& a,
                                         Context& context) {
  if (a.rows() <= kMaxPlainSize) {
    const Scaled scaled(a);
    Probable<IntegerPolynomial> f = MinimalByPrimes(scaled.matrix, context);
    return {scaled.Undo(std::move(f.value)), f.error_bound};
  }
  std::set<IntegerPolynomial> all;
  double error_bound = 0;
  Parts::SimilarConnected(a, Grain::kFinest)
      .ForEach(context.progress, [&](const Part&, const RationalMatrix& part) {
        Probable<IntegerPolynomial> f = MinimalOfPart(part, context);
        all.insert(std::move(f.value));
        error_bound = std::max(error_bound, f.error_bound);
        return true;
      });
  return {Multiplied(LeastCommonMultiple(all, context), context), error_bound};
}

}  // namespace lacuna::internal
