#ifndef LACUNA_BLACKBOX_BLACK_BOX_H_
#define LACUNA_BLACKBOX_BLACK_BOX_H_

#include <concepts>
#include <cstddef>

#include "absl/types/span.h"

namespace lacuna {

// A matrix over a field that is known only by its action on vectors.
//
//   Apply(x, y)            y = A * x; x has cols() elements and y has rows().
//   ApplyTranspose(x, y)   y = transpose(A) * x.
//
// x and y never overlap. Both calls may come from several threads at once.
template <typename A>
concept BlackBox = requires(const A& a, absl::Span<const typename A::Element> x,
                            absl::Span<typename A::Element> y) {
  a.field();
  { a.rows() } -> std::convertible_to<size_t>;
  { a.cols() } -> std::convertible_to<size_t>;
  a.Apply(x, y);
  a.ApplyTranspose(x, y);
};

}  // namespace lacuna

#endif  // LACUNA_BLACKBOX_BLACK_BOX_H_
