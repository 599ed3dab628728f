#ifndef LACUNA_POLYMATRIX_PM_BASIS_H_
#define LACUNA_POLYMATRIX_PM_BASIS_H_

// Left sigma bases over any packed field, stored as poly_product.h says.
// sigma_basis.h defines the terms.

#include <algorithm>
#include <vector>

#include "absl/functional/function_ref.h"
#include "lacuna/polymatrix/m_basis.h"
#include "lacuna/polymatrix/poly_product.h"

namespace lacuna::internal {

template <typename Word>
struct LeftBasis {
  PolyMatrix<Word> matrix;  // Trimmed.
  std::vector<int64_t> shifted_degrees;
};

// PM-Basis hands orders up to this to M-Basis. See README.md.
inline constexpr size_t kMaxIterativeOrder = 16;

// By M-Basis: the first series.rows() columns of the basis, of F = series or,
// with a longer shift, of F = [series; -I].
template <typename Word>
LeftBasis<Word> IterativeBasis(const PackedField& field,
                               const PolyMatrix<Word>& series, size_t order,
                               const std::vector<int64_t>& shift,
                               ThreadPool& pool) {
  const size_t width = series.rows();
  MBasis basis(field, Stacked(field, series), width, shift, order);
  for (size_t k = 0; k < order; ++k) {
    pool.Poll();
    basis.Advance(pool);
  }
  size_t length = 0;
  for (const auto& row : basis.rows()) length = std::max(length, row.length);
  LeftBasis<Word> result{
      ZeroPolyMatrix<Word>(field, shift.size(), width, length), shift};
  const PackedView stack = Stacked(field, result.matrix);
  for (size_t i = 0; i < shift.size(); ++i) {
    const auto& row = basis.rows()[i];
    result.shifted_degrees[row.index] = row.shifted_degree;
    for (size_t k = 0; k < row.length; ++k)
      std::copy_n(basis.coefficient(k).row(i), stack.stride,
                  stack.row(k * shift.size() + row.index));
  }
  result.matrix.Trim();
  return result;
}

// By PM-Basis, with the products that product_for(shape) gives.
template <typename Word>
LeftBasis<Word> RecursiveBasis(
    const PackedField& field, const PolyMatrix<Word>& series, size_t order,
    const std::vector<int64_t>& shift,
    absl::FunctionRef<PolyProduct<Word>(ProductShape)> product_for,
    ThreadPool& pool) {
  if (order <= kMaxIterativeOrder)
    return IterativeBasis(field, series, order, shift, pool);
  const size_t rows = series.rows();
  const PolyProduct<Word> by_series = product_for(
                              {rows, rows, Stacked(field, series).cols}),
                          by_basis = product_for({rows, rows, rows});
  const auto compute =
      [&](const auto& self, const PolyMatrix<Word>& rest, size_t count,
          const std::vector<int64_t>& degrees) -> LeftBasis<Word> {
    if (count <= kMaxIterativeOrder)
      return IterativeBasis(field, rest, count, degrees, pool);
    const size_t half = count / 2;
    const LeftBasis<Word> low = self(self, rest, half, degrees);
    LeftBasis<Word> high =
        self(self, by_series(low.matrix, rest, half, count - half, pool),
             count - half, low.shifted_degrees);
    const size_t length = high.matrix.length() + low.matrix.length() - 1;
    high.matrix = by_basis(high.matrix, low.matrix, 0, length, pool);
    high.matrix.Trim();
    return high;
  };
  return compute(compute, series, order, shift);
}

}  // namespace lacuna::internal

#endif  // LACUNA_POLYMATRIX_PM_BASIS_H_
