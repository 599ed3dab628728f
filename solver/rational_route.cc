#include "lacuna/solver/rational_route.h"

#include "lacuna/blackbox/stored/numerators.h"
#include "lacuna/field/packed/best_field.h"
#include "lacuna/lifting/bounds.h"
#include "lacuna/planner/modular/rational_cost.h"
#include "lacuna/planner/modular_solve.h"
#include "lacuna/planner/regular.h"
#include "lacuna/solver/general.h"

namespace lacuna::internal {
namespace {

// By how much Hadamard's bound exceeds the determinant of a random matrix, for
// each row: half the base-2 logarithm of e.
constexpr double kExcessBitsPerRow = 0.73;

}  // namespace

// The determinant is the solution's denominator d times an integer below H / d,
// for Hadamard's bound H. If that is below p, and p does not divide d, the
// matrix is regular mod p.
std::optional<Columns> SolveByRationals(const RationalMatrix& a,
                                        const RationalMatrix& b,
                                        Context& context) {
  const mpz_class& prime = context.modulus.value();
  const double prime_bits = mpz_sizeinbase(prime.get_mpz_t(), 2) - 1.0;
  if (prime.fits_slong_p() || context.method != Method::kAuto ||
      !a.is_integer() || !b.is_integer() ||
      kExcessBitsPerRow * a.rows() > prime_bits)
    return std::nullopt;
  const auto field = BestField(prime);
  if (!RationalsAreCheaper(*field, a, b.cols(), b.cols(), context))
    return std::nullopt;

  Context rational = context.Alone(context.seed);
  rational.modulus.reset();
  Outcome<Columns> exact =
      IfItFits([&] {
        return SolveRegular(a, b, {}, context.seed, rational);
      }).value_or(Setback::kNotApplicable);
  if (!exact) return std::nullopt;
  PackedMatrix x = field->Zeros(a.cols(), b.cols());
  mpz_class divisor = 1, inverse;
  for (size_t c = 0; c < b.cols(); ++c) {
    auto [numerators, denominator] =
        OverLeastDenominator(std::move((*exact)[c]));
    if (mpz_invert(inverse.get_mpz_t(), denominator.get_mpz_t(),
                   prime.get_mpz_t()) == 0)
      return std::nullopt;
    divisor = lcm(divisor, denominator);
    for (size_t j = 0; j < a.cols(); ++j) {
      numerators[j] = numerators[j] % prime * inverse;
      field->SetLarge(x.view(), j, c, numerators[j].get_mpz_t());
    }
  }
  const double bound =
      BoundSystem(Numerators(a), {}, context.pool).determinant_bits;
  if (bound - (mpz_sizeinbase(divisor.get_mpz_t(), 2) - 1.0) >= prime_bits)
    return std::nullopt;
  return CheckedColumns(*field, *ResiduesOf(a, prime), x.view(),
                        Packed(*field, b).view(), context);
}

}  // namespace lacuna::internal
