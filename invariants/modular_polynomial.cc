#include "lacuna/invariants/modular_polynomial.h"

#include "lacuna/krylov/krylov.h"
#include "lacuna/krylov/stored_operator.h"
#include "lacuna/runtime/status_macros.h"

namespace lacuna::internal {
namespace {

template <BlackBox A>
absl::StatusOr<Probable<Vector<FieldOf<A>>>> Characteristic(
    const A& a, const KrylovOptions& options, double dense_bytes) {
  using Result = Probable<Vector<FieldOf<A>>>;
  const size_t n = a.rows();
  const auto by_blocks = [&](KrylovMethod method) {
    return Engine(MakeBox(a, method), options).TryCharacteristicPolynomial();
  };
  if (auto f = by_blocks(KrylovMethod::kAuto)) return Result{*std::move(f)};
  Random random(options.seed);
  const auto box = MakeBox(a, KrylovMethod::kWiedemann).a;
  const auto u = RandomVector(a.field(), n, random);
  auto f = Recurrence(
      box, u, box.is_symmetric() ? u : RandomVector(a.field(), n, random), n,
      /*early=*/true);
  if (f.size() > n) return Result{std::move(f)};
  // Blocks also see eigenvalues that repeat up to 32 times.
  if (n < kMinBlockedSize) {
    if (auto g = by_blocks(KrylovMethod::kBlockWiedemann))
      return Result{*std::move(g)};
  }
  const double element_bytes =
      sizeof(f[0]) +
      (sizeof(f[0]) > 8 ? 24 + CardinalityBits(a.field()) / 8 : 0);
  if (1.5 * element_bytes * n * n > dense_bytes) {
    return absl::ResourceExhaustedError(
        "this characteristic polynomial needs a dense copy, and there is too "
        "little memory");
  }
  return Result{CharacteristicByHessenberg(box)};
}

}  // namespace

absl::StatusOr<Probable<std::vector<mpz_class>>> ModularPolynomial(
    PolynomialKind kind, const RationalMatrix& a, const mpz_class& modulus,
    const KrylovOptions& options, double dense_bytes) {
  return WithPrimeField(
      modulus,
      [&](const auto& field)
          -> absl::StatusOr<Probable<std::vector<mpz_class>>> {
        LACUNA_ASSIGN_OR_RETURN(const auto box, StoredOperator(field, a));
        LACUNA_ASSIGN_OR_RETURN(
            const auto f, kind == PolynomialKind::kMinimal
                              ? KrylovMinimalPolynomial(box, options)
                              : Characteristic(box, options, dense_bytes));
        return Probable<std::vector<mpz_class>>{
            {f.value.begin(), f.value.end()}, f.error_bound};
      });
}

}  // namespace lacuna::internal
