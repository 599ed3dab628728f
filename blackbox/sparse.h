#ifndef LACUNA_BLACKBOX_SPARSE_H_
#define LACUNA_BLACKBOX_SPARSE_H_

// Sparse vectors and matrices over any field. For a PrimeField, MatrixOperator
// is the tuned form.

#include <algorithm>
#include <cstddef>
#include <memory>
#include <utility>
#include <vector>

#include "absl/status/statusor.h"
#include "lacuna/blackbox/operator.h"

namespace lacuna {

// Terms in any order; those at one index add up.
template <Field F>
struct SparseVector {
  using Element = typename F::Element;
  struct Term {
    size_t index;
    Element value;
  };

  static SparseVector FromDense(absl::Span<const Element> x) {
    SparseVector sparse;
    for (size_t i = 0; i < x.size(); ++i) {
      if (x[i] != Element{}) sparse.terms.push_back({i, x[i]});
    }
    return sparse;
  }

  // The least length of a dense vector that the calls below may be given.
  size_t extent() const {
    size_t extent = 0;
    for (const Term& term : terms)
      extent = std::max({extent, term.index, term.index + 1});
    return extent;
  }

  Element Dot(const F& field, absl::Span<const Element> x) const {
    Element sum{};
    for (const Term& term : terms)
      sum = field.Add(sum, field.Multiply(term.value, x[term.index]));
    return sum;
  }

  // y += scalar * this.
  void AddMultipleTo(const F& field, const Element& scalar,
                     absl::Span<Element> y) const {
    for (const Term& term : terms)
      y[term.index] =
          field.Add(y[term.index], field.Multiply(scalar, term.value));
  }

  std::vector<Term> terms;
};

// The matrix with these rows. Fails: InvalidArgument if an index reaches
// `cols`.
template <Field F>
absl::StatusOr<Operator<F>> SparseRows(const F& field, size_t cols,
                                       std::vector<SparseVector<F>> rows) {
  for (const SparseVector<F>& row : rows) {
    if (row.extent() > cols)
      return absl::InvalidArgumentError("a column index is out of range");
  }
  const auto kept =
      std::make_shared<const std::vector<SparseVector<F>>>(std::move(rows));
  return Operator<F>(
      field, kept->size(), cols,
      [field, kept](auto x, auto y) {
        for (size_t i = 0; i < y.size(); ++i) y[i] = (*kept)[i].Dot(field, x);
      },
      [field, kept](auto x, auto y) {
        std::fill(y.begin(), y.end(), typename F::Element{});
        for (size_t i = 0; i < x.size(); ++i)
          (*kept)[i].AddMultipleTo(field, x[i], y);
      });
}

}  // namespace lacuna

#endif  // LACUNA_BLACKBOX_SPARSE_H_
