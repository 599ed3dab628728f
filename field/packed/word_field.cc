#include "lacuna/field/packed/word_field.h"

#include <algorithm>

#include "lacuna/field/dense/dense_product.h"
#include "lacuna/field/kernels/costs.h"
#include "lacuna/field/packed/byte_product.h"
#include "lacuna/field/packed/packed_kernels.h"

namespace lacuna::internal {

template <typename Word>
WordField<Word>::WordField(const PrimeField& field, const Kernels& kernels)
    : PackedField(field,
                  sizeof(Word) == 1   ? Packing::kBytes
                  : sizeof(Word) == 4 ? Packing::kNarrow
                                      : Packing::kWords,
                  8 * sizeof(Word), kernels),
      arithmetic_(field) {}

template <typename Word>
void WordField<Word>::Randomize(PackedView a, Random& random) const {
  for (size_t i = 0; i < a.rows; ++i)
    std::generate_n(a.row<Word>(i), a.cols,
                    [&] { return words().RandomElement(random); });
}

template <typename Word>
void WordField<Word>::Subtract(ConstPackedView x, PackedView y) const {
  for (size_t i = 0; i < y.rows; ++i) {
    for (size_t j = 0; j < y.cols; ++j)
      y.row<Word>(i)[j] =
          words().Subtract(y.row<Word>(i)[j], x.row<Word>(i)[j]);
  }
}

template <typename Word>
void WordField<Word>::Negate(PackedView a) const {
  for (size_t i = 0; i < a.rows; ++i) {
    Word* const row = a.row<Word>(i);
    for (size_t j = 0; j < a.cols; ++j) row[j] = words().Negate(row[j]);
  }
}

template <typename Word>
void WordField<Word>::Multiply(ConstPackedView a, ConstPackedView b,
                               Update update, PackedView c,
                               ThreadPool& pool) const {
  if constexpr (sizeof(Word) == 1) {
    MultiplyBytes(words().modulus(), a.As<Word>(), b.As<Word>(), update,
                  c.As<Word>(), pool, kernels());
  } else {
    MultiplyInto<Word>(words(), a.As<Word>(), b.As<Word>(), update,
                       c.As<Word>(), pool, kernels());
  }
}

template <typename Word>
void WordField<Word>::AddMultiple(uint64_t scalar, const Word* x, size_t count,
                                  Word* y) const {
  if constexpr (sizeof(Word) == 1) {
    if (scalar != 0)
      PackedKernelsFor(kernels()).add_bytes(scalar, x, count, words().modulus(),
                                            y);
  } else {
    arithmetic_.AddMultiple(scalar, x, count, y);
  }
}

template <typename Word>
size_t WordField<Word>::Normalize(PackedView row, PackedView product) const {
  const size_t j = NextNonzero(row, 0);
  if (j == row.cols) return j;
  Word* const rest = row.row<Word>(0) + j;
  *product.row<Word>(0) = words().Multiply(*product.row<Word>(0), *rest);
  AddMultiple(words().Subtract(words().Inverse(*rest), 1), rest, row.cols - j,
              rest);
  return j;
}

template <typename Word>
void WordField<Word>::Cancel(PackedView rows, ConstPackedView pivot_rows,
                             IndexSpan columns) const {
  for (size_t k = 0; k < columns.size(); ++k) {
    for (size_t i = 0, j = columns[k]; i < rows.rows; ++i) {
      Word* const rest = rows.row<Word>(i) + j;
      AddMultiple(words().Negate(*rest), pivot_rows.row<Word>(k) + j,
                  rows.cols - j, rest);
    }
  }
}

template <typename Word>
double WordField<Word>::ProductNanoseconds(double side) const {
  side = std::max(side, 1.0);
  if constexpr (sizeof(Word) == 1)
    return ByteProductNanoseconds(words().modulus(), side);
  return BestProductNanoseconds(sizeof(Word) == 4, side);
}

template class WordField<uint8_t>;
template class WordField<uint32_t>;
template class WordField<uint64_t>;

}  // namespace lacuna::internal
