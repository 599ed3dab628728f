#ifndef LACUNA_POLYMATRIX_POLY_PRODUCT_H_
#define LACUNA_POLYMATRIX_POLY_PRODUCT_H_

#include <cstddef>
#include <functional>

#include "lacuna/field/packed/packed_field.h"
#include "lacuna/polymatrix/poly_matrix.h"
#include "lacuna/polymatrix/product_plan.h"

namespace lacuna::internal {

// Over a PackedField, a PolyMatrix is only storage: each of its rows holds a
// packed row, and its cols() count Words. Word is uint8_t for bytes, uint32_t
// for narrow residues, and else uint64_t.
template <typename Word>
PolyMatrix<Word> ZeroPolyMatrix(const PackedField& field, size_t rows,
                                size_t cols, size_t length) {
  return {rows, RowBytes(cols, field.bits()) / sizeof(Word), length};
}

// Its coefficients, one below the other.
template <typename Poly>
auto Stacked(const PackedField& field, Poly& a) {
  auto view = AsPacked(a[0]);
  view.rows *= a.length();
  view.cols = view.cols * view.bits / field.bits();
  view.bits = field.bits();
  return view;
}

// The `count` coefficients of a * b from x^first on, for factors of one shape.
template <typename Word>
using PolyProduct = std::function<PolyMatrix<Word>(
    const PolyMatrix<Word>& a, const PolyMatrix<Word>& b, size_t first,
    size_t count, ThreadPool& pool)>;

}  // namespace lacuna::internal

#endif  // LACUNA_POLYMATRIX_POLY_PRODUCT_H_
