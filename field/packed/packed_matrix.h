#ifndef LACUNA_FIELD_PACKED_PACKED_MATRIX_H_
#define LACUNA_FIELD_PACKED_PACKED_MATRIX_H_

// Dense matrices whose entries take one bit, or some bytes, as chosen at run
// time. What is here only moves entries; a PackedField computes with them. Zero
// is all zero bits in every field.
//
// A row of single bits is whole words, and its spare bits are zero. So a block
// of it starts at a multiple of 64, and ends at one or at the matrix's edge.

#include <cassert>
#include <cstddef>
#include <cstdint>
#include <type_traits>

#include "absl/types/span.h"
#include "lacuna/field/matrix.h"
#include "lacuna/runtime/buffer.h"

namespace lacuna::internal {

constexpr size_t RowBytes(size_t cols, size_t bits) {
  return bits == 1 ? (cols + 63) / 64 * 8 : cols * (bits / 8);
}

template <typename Byte>
struct BasicPackedView {
  template <typename T>
  using Like = std::conditional_t<std::is_const_v<Byte>, const T, T>;

  size_t row_bytes() const { return RowBytes(cols, bits); }
  template <typename T = uint8_t>
  Like<T>* row(size_t i) const {
    return reinterpret_cast<Like<T>*>(data + i * stride);
  }
  BasicPackedView Block(size_t top, size_t left, size_t height,
                        size_t width) const {
    assert(bits > 1 || left % 64 == 0);
    return {data + top * stride + left * bits / 8, height, width, stride, bits};
  }
  BasicPackedView Rows(size_t top, size_t height = 1) const {
    return Block(top, 0, height, cols);
  }
  // Requires: entries of that type's size.
  template <typename Word>
  MatrixView<Like<Word>> As() const {
    return {row<Word>(0), rows, cols, stride / sizeof(Word)};
  }
  // NOLINTNEXTLINE(google-explicit-constructor): adds const, as pointers do.
  operator BasicPackedView<const uint8_t>() const
    requires(!std::is_const_v<Byte>)
  {
    return {data, rows, cols, stride, bits};
  }

  Byte* data = nullptr;
  size_t rows = 0;
  size_t cols = 0;
  size_t stride = 0;  // In bytes.
  size_t bits = 0;    // Of an entry.
};

using PackedView = BasicPackedView<uint8_t>;
using ConstPackedView = BasicPackedView<const uint8_t>;

template <typename Word>
auto AsPacked(MatrixView<Word> a) {
  using Byte =
      std::conditional_t<std::is_const_v<Word>, const uint8_t, uint8_t>;
  return BasicPackedView<Byte>{reinterpret_cast<Byte*>(a.data), a.rows, a.cols,
                               a.stride * sizeof(Word), 8 * sizeof(Word)};
}

// Its rows follow each other without a gap.
class PackedMatrix {
 public:
  PackedMatrix() = default;
  // All zero.
  PackedMatrix(size_t rows, size_t cols, size_t bits);
  explicit PackedMatrix(ConstPackedView source);

  size_t rows() const { return rows_; }
  size_t cols() const { return cols_; }
  size_t bytes() const { return rows_ * RowBytes(cols_, bits_); }

  PackedView view() {
    return {bytes_.data(), rows_, cols_, RowBytes(cols_, bits_), bits_};
  }
  ConstPackedView view() const {
    return {bytes_.data(), rows_, cols_, RowBytes(cols_, bits_), bits_};
  }

  // Both sides of the archive must know the shape.
  template <typename Archive>
  void Visit(Archive& archive) {
    archive.Array(bytes_.data(), bytes());
  }

 private:
  size_t rows_ = 0;
  size_t cols_ = 0;
  size_t bits_ = 0;
  Buffer<uint8_t> bytes_;
};

using IndexSpan = absl::Span<const uint32_t>;

// In all of these, `to` is apart from `from`.
void Copy(ConstPackedView from, PackedView to);
void Clear(PackedView a);
void SwapRows(PackedView a, size_t i, size_t j);
// Row k of `to` is row rows[k] of `from`; and the other way.
void GatherRows(ConstPackedView from, IndexSpan rows, PackedView to);
void ScatterRows(ConstPackedView from, IndexSpan rows, PackedView to);
// Fastest for columns that come in long runs.
void GatherColumns(ConstPackedView from, IndexSpan columns, PackedView to);
// Column k of `to` is the start of row rows[k] of `from`.
void GatherTransposed(ConstPackedView from, IndexSpan rows, PackedView to);
PackedMatrix Transposed(ConstPackedView a);

// The first column from `first` on in which row i is not zero, or else a.cols.
size_t NextNonzero(ConstPackedView a, size_t i, size_t first = 0);
bool IsZero(ConstPackedView a);

// Calls visit(column) along row i.
template <typename Visit>
void ForEachNonzero(ConstPackedView a, size_t i, Visit visit) {
  for (size_t j = NextNonzero(a, i); j < a.cols; j = NextNonzero(a, i, j + 1))
    visit(j);
}

}  // namespace lacuna::internal

#endif  // LACUNA_FIELD_PACKED_PACKED_MATRIX_H_
