#ifndef LACUNA_KRYLOV_SCALAR_LANCZOS_H_
#define LACUNA_KRYLOV_SCALAR_LANCZOS_H_

#include <cstddef>
#include <optional>
#include <utility>

#include "lacuna/blackbox/operator.h"

namespace lacuna::internal {

template <Field F>
struct LanczosResult {
  Vector<F> polynomial;  // The minimal polynomial f of v.
  Vector<F> cofactor;  // (f(A) - f(0)) / A times v, which solves A x = -f(0) v.
};

// The two-sided Lanczos iteration, which builds orthogonal polynomials by a
// three-term recurrence, in one pass and with no stored sequence. With a
// symmetric `a` and u = v, the two sides are one.
//
// Returns nothing if it breaks down, which happens with probability about n / q
// over q elements.
template <Field F>
std::optional<LanczosResult<F>> RunLanczos(const Operator<F>& a,
                                           const Vector<F>& u,
                                           const Vector<F>& v) {
  using Element = typename F::Element;
  const F& field = a.field();
  const size_t n = v.size();
  const bool one_sided = a.is_symmetric() && u == v;
  const auto dot = [&](const Vector<F>& x, const Vector<F>& y) {
    return Dot(field, x.data(), y.data(), n);
  };
  // The values of the latest two polynomials, under some linear map.
  struct Pair {
    Vector<F> previous;
    Vector<F> current;
  };
  Pair right{{}, v}, left{{}, u}, polynomial{{}, {field.One()}},
      cofactor{{}, Vector<F>(n)};
  Element previous_inverse{};
  while (!IsZero(right.current)) {
    const Vector<F>& dual = one_sided ? right.current : left.current;
    const Element norm = dot(dual, right.current);
    if (norm == Element{}) return std::nullopt;
    Vector<F> image = Applied(a, right.current);
    const Element back = field.Negate(field.Multiply(norm, previous_inverse));
    previous_inverse = field.Inverse(norm);
    const Element here =
        field.Negate(field.Multiply(dot(dual, image), previous_inverse));
    // `next` starts as the value of x times the current polynomial.
    const auto advance = [&](Pair& pair, Vector<F> next) {
      AddMultiple(field, here, pair.current.data(), pair.current.size(),
                  next.data());
      AddMultiple(field, back, pair.previous.data(), pair.previous.size(),
                  next.data());
      pair.previous = std::exchange(pair.current, std::move(next));
    };
    if (!one_sided) {
      Vector<F> dual_image(n);
      a.ApplyTranspose(left.current, absl::MakeSpan(dual_image));
      advance(left, std::move(dual_image));
    }
    advance(cofactor, right.current);
    advance(right, std::move(image));
    Vector<F> shifted = polynomial.current;
    shifted.emplace(shifted.begin());
    advance(polynomial, std::move(shifted));
  }
  return LanczosResult<F>{std::move(polynomial.current),
                          std::move(cofactor.current)};
}

}  // namespace lacuna::internal

#endif  // LACUNA_KRYLOV_SCALAR_LANCZOS_H_
