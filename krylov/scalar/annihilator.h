#ifndef LACUNA_KRYLOV_SCALAR_ANNIHILATOR_H_
#define LACUNA_KRYLOV_SCALAR_ANNIHILATOR_H_

#include <cstddef>
#include <utility>

#include "lacuna/blackbox/operator.h"
#include "lacuna/field/polynomials.h"
#include "lacuna/krylov/berlekamp_massey.h"
#include "lacuna/krylov/scalar/lanczos.h"
#include "lacuna/krylov/sequence.h"

namespace lacuna::internal {

// f(A) v by Horner's rule, leaving out f's first `skipped` coefficients.
template <Field F>
Vector<F> ApplyPolynomial(const Operator<F>& a, const Vector<F>& f,
                          const Vector<F>& v, size_t skipped = 0) {
  Vector<F> sum(v.size()), spare(v.size());
  for (size_t i = f.size(); i-- > skipped;) {
    if (i + 1 < f.size()) {
      a.Apply(sum, absl::MakeSpan(spare));
      sum.swap(spare);
    }
    AddMultiple(a.field(), f[i], v.data(), v.size(), sum.data());
  }
  return sum;
}

// The recurrence of u' A^i v, for one of degree at most `most`. Without `early`
// it is exact, and so divides the minimal polynomial of v.
template <Field F>
Vector<F> Recurrence(const Operator<F>& a, Vector<F> u, Vector<F> v,
                     size_t most, bool early) {
  const double enough =
      early ? 2 + 40 / CardinalityBits(a.field()) : 2.0 * most;
  KrylovSequence<F> sequence(a, std::move(u), std::move(v));
  BerlekampMassey<F> recurrence(a.field());
  while (recurrence.terms() < 2 * most && recurrence.confirmations() < enough) {
    recurrence.Append(sequence.Next());
  }
  return recurrence.polynomial();
}

// The minimal polynomial of v under a square `a`: always right, over any field.
// One of full degree needs no check, so it gets no cofactor unless one is
// `wanted`.
template <Field F>
LanczosResult<F> Annihilate(const Operator<F>& a, const Vector<F>& v,
                            bool by_lanczos, bool cofactor_wanted,
                            Random& random) {
  const F& field = a.field();
  const size_t n = v.size();
  const Vector<F> u = a.is_symmetric() ? v : RandomVector(field, n, random);
  if (by_lanczos) {
    if (auto result = RunLanczos(a, u, v)) return *std::move(result);
  }
  // A recurrence is never too long, so one that annihilates v is the answer.
  Vector<F> f = Recurrence(a, u, v, n, /*early=*/true);
  if (f.size() > n && !cofactor_wanted) return {std::move(f), {}};
  Vector<F> cofactor = ApplyPolynomial(a, f, v, 1);
  Vector<F> rest = Applied(a, cofactor);
  AddMultiple(field, f[0], v.data(), n, rest.data());
  if (IsZero(rest)) return {std::move(f), std::move(cofactor)};

  // The projection missed a factor. Find factors that are certain, until all of
  // v is gone.
  f = {field.One()};
  for (rest = v; !IsZero(rest);) {
    const Vector<F> factor = Recurrence(a, RandomVector(field, n, random), rest,
                                        n + 1 - f.size(), /*early=*/false);
    rest = ApplyPolynomial(a, factor, rest);
    f = PolynomialProduct(field, factor, f);
  }
  cofactor = cofactor_wanted ? ApplyPolynomial(a, f, v, 1) : Vector<F>();
  return {std::move(f), std::move(cofactor)};
}

}  // namespace lacuna::internal

#endif  // LACUNA_KRYLOV_SCALAR_ANNIHILATOR_H_
