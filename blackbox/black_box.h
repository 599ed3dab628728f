#ifndef LACUNA_BLACKBOX_BLACK_BOX_H_
#define LACUNA_BLACKBOX_BLACK_BOX_H_

#include <concepts>
#include <cstddef>
#include <type_traits>
#include <utility>

#include "absl/types/span.h"
#include "lacuna/field/field.h"
#include "lacuna/field/vectors.h"

namespace lacuna {

template <typename A>
using FieldOf = std::remove_cvref_t<decltype(std::declval<const A&>().field())>;

// A matrix over a Field that is known only by its action on vectors.
//
//   Apply(x, y)            y = A * x; x has cols() elements and y has rows().
//   ApplyTranspose(x, y)   y = transpose(A) * x.
//   is_symmetric()         Optional. If true, Krylov methods apply A half as
//   often.
//
// x and y never overlap. Calls may come from several threads at once.
template <typename A>
concept BlackBox =
    Field<FieldOf<A>> &&
    requires(const A& a, absl::Span<const typename FieldOf<A>::Element> x,
             absl::Span<typename FieldOf<A>::Element> y) {
      { a.rows() } -> std::convertible_to<size_t>;
      { a.cols() } -> std::convertible_to<size_t>;
      a.Apply(x, y);
      a.ApplyTranspose(x, y);
    };

template <BlackBox A>
bool IsSymmetric(const A& a) {
  if constexpr (requires { a.is_symmetric(); }) {
    return a.is_symmetric();
  } else {
    return false;
  }
}

// A * x. Requires: x has a.cols() elements.
template <BlackBox A>
Vector<FieldOf<A>> Applied(const A& a, const Vector<FieldOf<A>>& x) {
  Vector<FieldOf<A>> y(a.rows());
  a.Apply(x, absl::MakeSpan(y));
  return y;
}

}  // namespace lacuna

#endif  // LACUNA_BLACKBOX_BLACK_BOX_H_
