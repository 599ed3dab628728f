#include "lacuna/invariants/polynomials.h"

#include "lacuna/invariants/exact_polynomial.h"
#include "lacuna/invariants/invariant_call.h"
#include "lacuna/invariants/modular_polynomial.h"

namespace lacuna {
namespace {

using internal::Context;
using internal::IntegerPolynomial;

std::vector<mpq_class> Monic(IntegerPolynomial f, Context& context) {
  const mpz_class leading = f.back();
  const double limbs = mpz_size(leading.get_mpz_t());
  std::vector<mpq_class> monic(f.size());
  context.pool.ForEach(f.size(), 50 * limbs * f.size(), [&](size_t i, int) {
    monic[i].get_num().swap(f[i]);
    if (leading != 1) monic[i] /= leading;
  });
  return monic;
}

template <typename T, typename Body>
absl::StatusOr<T> CallPolynomial(const RationalMatrix& a,
                                 const InvariantOptions& options,
                                 SolveStats* stats, Body body) {
  return internal::CallInvariant<T>(
      {a}, options, stats,
      [&](Context& context) {
        internal::CheckSquare(a);
        context.stats.method = Method::kWiedemann;
        return body(context);
      },
      internal::Sharing::kShared);
}

}  // namespace

absl::StatusOr<Probable<std::vector<mpq_class>>> MinimalPolynomial(
    const RationalMatrix& a, const InvariantOptions& options,
    SolveStats* stats) {
  using Result = Probable<std::vector<mpq_class>>;
  return CallPolynomial<Result>(a, options, stats, [&](Context& context) {
    Probable<IntegerPolynomial> f =
        context.modulus
            ? MinimalModulo(a, *context.modulus, /*error_bits=*/64, context)
            : ExactMinimal(a, context);
    return Result{Monic(std::move(f.value), context), f.error_bound};
  });
}

absl::StatusOr<std::vector<mpq_class>> CharacteristicPolynomial(
    const RationalMatrix& a, const InvariantOptions& options,
    SolveStats* stats) {
  return CallPolynomial<std::vector<mpq_class>>(
      a, options, stats, [&](Context& context) {
        return Monic(context.modulus
                         ? CharacteristicModulo(a, *context.modulus, context)
                         : ExactCharacteristic(a, context),
                     context);
      });
}

}  // namespace lacuna
