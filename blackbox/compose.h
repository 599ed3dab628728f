#ifndef LACUNA_BLACKBOX_COMPOSE_H_
#define LACUNA_BLACKBOX_COMPOSE_H_

// Operators made of other black boxes, which they keep. Nothing is multiplied
// out: applying the result applies its parts.
//
// Those that return a status fail with InvalidArgument if shapes or indices do
// not fit. Operands must be over the same field.

#include <algorithm>
#include <cstddef>
#include <memory>
#include <utility>
#include <vector>

#include "absl/status/statusor.h"
#include "lacuna/blackbox/operator.h"

namespace lacuna {

template <BlackBox A>
Operator<FieldOf<A>> Transpose(A a) {
  const auto box = Erase(std::move(a));
  if (box.is_symmetric()) return box;
  return {box.field(), box.cols(), box.rows(),
          [box](auto x, auto y) { box.ApplyTranspose(x, y); },
          [box](auto x, auto y) { box.Apply(x, y); }};
}

// a * b.
template <BlackBox A, BlackBox B>
absl::StatusOr<Operator<FieldOf<A>>> Product(A a, B b) {
  using F = FieldOf<A>;
  if (a.cols() != b.rows())
    return absl::InvalidArgumentError("the shapes of a product disagree");
  const Operator<F> left = Erase(std::move(a)), right = Erase(std::move(b));
  const auto chain = [](Operator<F> first, Operator<F> second) {
    return [first, second](auto x, auto y) {
      Vector<F> between(first.rows());
      first.Apply(x, absl::MakeSpan(between));
      second.Apply(between, y);
    };
  };
  return Operator<F>(left.field(), left.rows(), right.cols(),
                     chain(right, left),
                     chain(Transpose(left), Transpose(right)));
}

// a + b.
template <BlackBox A, BlackBox B>
absl::StatusOr<Operator<FieldOf<A>>> Sum(A a, B b) {
  using F = FieldOf<A>;
  if (a.rows() != b.rows() || a.cols() != b.cols()) {
    return absl::InvalidArgumentError("the shapes of a sum disagree");
  }
  const Operator<F> left = Erase(std::move(a)), right = Erase(std::move(b));
  const auto add = [](Operator<F> first, Operator<F> second) {
    return [first, second](auto x, auto y) {
      Vector<F> other(y.size());
      first.Apply(x, y);
      second.Apply(x, absl::MakeSpan(other));
      for (size_t i = 0; i < y.size(); ++i)
        y[i] = first.field().Add(y[i], other[i]);
    };
  };
  if (left.is_symmetric() && right.is_symmetric())
    return Operator<F>(left.field(), left.rows(), add(left, right));
  return Operator<F>(left.field(), left.rows(), left.cols(), add(left, right),
                     add(Transpose(left), Transpose(right)));
}

template <Field F>
Operator<F> Diagonal(const F& field, Vector<F> entries) {
  const size_t size = entries.size();
  return {field, size, [field, entries = std::move(entries)](auto x, auto y) {
            internal::Scale(field, entries.data(), x.data(), x.size(),
                            y.data());
          }};
}

namespace internal {

// y[i] = x[indices[i]], for x of `size` elements.
template <Field F>
absl::StatusOr<Operator<F>> Selection(const F& field, size_t size,
                                      std::vector<size_t> indices) {
  if (std::any_of(indices.begin(), indices.end(),
                  [&](size_t i) { return i >= size; })) {
    return absl::InvalidArgumentError("an index is out of range");
  }
  const auto kept =
      std::make_shared<const std::vector<size_t>>(std::move(indices));
  return Operator<F>(
      field, kept->size(), size,
      [kept](auto x, auto y) {
        for (size_t i = 0; i < y.size(); ++i) y[i] = x[(*kept)[i]];
      },
      [field, kept](auto x, auto y) {
        std::fill(y.begin(), y.end(), typename F::Element{});
        for (size_t i = 0; i < x.size(); ++i)
          y[(*kept)[i]] = field.Add(y[(*kept)[i]], x[i]);
      });
}

}  // namespace internal

// y[i] = x[order[i]]. `order` must hold each index once.
template <Field F>
absl::StatusOr<Operator<F>> Permutation(const F& field,
                                        std::vector<size_t> order) {
  std::vector<size_t> sorted = order;
  std::sort(sorted.begin(), sorted.end());
  if (std::adjacent_find(sorted.begin(), sorted.end()) != sorted.end()) {
    return absl::InvalidArgumentError("a permutation repeats an index");
  }
  return internal::Selection(field, sorted.size(), std::move(order));
}

// These rows and columns of `a`, in this order.
template <BlackBox A>
absl::StatusOr<Operator<FieldOf<A>>> Submatrix(A a, std::vector<size_t> rows,
                                               std::vector<size_t> columns) {
  const auto left = internal::Selection(a.field(), a.rows(), std::move(rows));
  const auto right =
      internal::Selection(a.field(), a.cols(), std::move(columns));
  if (!left.ok()) return left.status();
  if (!right.ok()) return right.status();
  return Product(*left, *Product(std::move(a), Transpose(*right)));
}

}  // namespace lacuna

#endif  // LACUNA_BLACKBOX_COMPOSE_H_
