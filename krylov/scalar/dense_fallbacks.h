#ifndef LACUNA_KRYLOV_SCALAR_DENSE_FALLBACKS_H_
#define LACUNA_KRYLOV_SCALAR_DENSE_FALLBACKS_H_

// Deterministic, cubic methods for what Krylov sequences cannot settle.

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

#include "lacuna/krylov/scalar/annihilator.h"

namespace lacuna::internal {

template <Field F>
Vector<F> Column(const Operator<F>& a, size_t j) {
  Vector<F> unit(a.cols());
  unit[j] = a.field().One();
  return Applied(a, unit);
}

template <Field F>
size_t RankByColumns(const Operator<F>& a, Context& context) {
  using Element = typename F::Element;
  const F& field = a.field();
  std::vector<std::pair<size_t, Vector<F>>> basis;  // Each is -1 at its pivot.
  Stage stage(context.progress, "proving", 0.9);
  for (size_t j = 0; j < a.cols(); ++j) {
    stage.Report(j, a.cols());
    context.memory.Require(1.0 * sizeof(Element) * a.rows() * basis.size(),
                           "a proof of the rank");
    Vector<F> column = Column(a, j);
    for (const auto& [pivot, vector] : basis) {
      AddMultiple(field, Element(column[pivot]), vector.data(), vector.size(),
                  column.data());
    }
    const auto lead =
        std::find_if(column.begin(), column.end(),
                     [](const Element& entry) { return entry != Element{}; });
    if (lead == column.end()) continue;
    basis.emplace_back(
        lead - column.begin(),
        Times(field, Element(field.Negate(field.Inverse(*lead))), column));
  }
  return basis.size();
}

// Makes the square matrix h zero below its subdiagonal, by similarities.
template <Field F>
void ReduceToHessenberg(const F& field, std::vector<Vector<F>>& h,
                        Snapshots& snapshots, Context& context) {
  using Element = typename F::Element;
  const size_t n = h.size();
  size_t m = 1;
  const auto state = [&](Archive& archive) {
    if constexpr (kIsSaved<F>) archive(m, h);
  };
  snapshots.Restore(state);
  Stage stage(context.progress, "reducing", 0.9);
  for (; m + 1 < n; ++m) {
    stage.Report(m, n);
    if (m > 1) snapshots.SaveIfDue(state);
    size_t pivot = m;
    while (pivot < n && h[pivot][m - 1] == Element{}) ++pivot;
    if (pivot == n) continue;
    h[m].swap(h[pivot]);
    for (Vector<F>& row : h) std::swap(row[m], row[pivot]);
    const Element inverse = field.Inverse(h[m][m - 1]);
    Vector<F> factors;
    for (size_t i = m + 1; i < n; ++i) {
      factors.push_back(field.Multiply(h[i][m - 1], inverse));
      AddMultiple(field, Element(field.Negate(factors.back())), &h[m][m - 1],
                  n - m + 1, &h[i][m - 1]);
    }
    if (IsZero(factors)) continue;
    for (Vector<F>& row : h)
      row[m] = field.Add(
          row[m], Dot(field, factors.data(), &row[m + 1], factors.size()));
  }
}

template <Field F>
Vector<F> CharacteristicByHessenberg(const Operator<F>& a, Context& context) {
  using Element = typename F::Element;
  const F& field = a.field();
  // The matrix, and the triangle of polynomials.
  context.memory.Require(
      1.5 *
          (sizeof(Element) +
           (std::is_integral_v<Element> ? 0
                                        : 16 + CardinalityBits(field) / 8)) *
          a.rows() * a.cols(),
      "the Hessenberg form");
  std::vector<Vector<F>> h;  // The transpose, which has the same polynomial.
  for (size_t j = 0; j < a.cols(); ++j) h.push_back(Column(a, j));
  Snapshots snapshots =
      SnapshotsOfLoop("hessenberg", a, {},
                      RandomVector(field, a.cols(), context.random), context);
  ReduceToHessenberg(field, h, snapshots, context);
  // The polynomials of the leading blocks, by expanding along the last column.
  std::vector<Vector<F>> leading = {{field.One()}};
  for (size_t m = 0; m < h.size(); ++m) {
    context.progress.Poll();
    Vector<F> f = leading[m];
    f.emplace(f.begin());
    Element product = field.Negate(field.One());
    for (size_t i = m + 1; i-- > 0 && product != Element{};) {
      AddMultiple(field, Element(field.Multiply(product, h[i][m])),
                  leading[i].data(), i + 1, f.data());
      if (i > 0) product = field.Multiply(product, h[i][i - 1]);
    }
    leading.push_back(std::move(f));
  }
  return leading.back();
}

}  // namespace lacuna::internal

#endif  // LACUNA_KRYLOV_SCALAR_DENSE_FALLBACKS_H_
