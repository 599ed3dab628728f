#ifndef LACUNA_FIELD_DENSE_PREPARED_MATRIX_H_
#define LACUNA_FIELD_DENSE_PREPARED_MATRIX_H_

#include <cstddef>
#include <cstdint>
#include <type_traits>

#include "lacuna/field/kernels/kernels.h"
#include "lacuna/field/prime_field.h"
#include "lacuna/runtime/thread_pool.h"

namespace lacuna {

// A copy of a matrix M mod p, laid out to be streamed once per product x * M.
template <typename Word>
class PreparedMatrix {
 public:
  enum class Orientation { kAsGiven, kTransposed };

  // The layout suits an x of about `usual_rows` rows, and serves any.
  PreparedMatrix(const PrimeField& field, MatrixView<const Word> source,
                 Orientation orientation, ThreadPool& pool,
                 const Kernels& kernels = BestKernels(), size_t usual_rows = 1);

  size_t rows() const { return rows_; }
  size_t cols() const { return cols_; }

  // Updates y with x * M. `y` may be `x`. With `backwards`, each thread starts
  // on the part of M that it read last, which may still be in its cache.
  void MultiplyLeft(MatrixView<const Word> x, Update update, MatrixView<Word> y,
                    ThreadPool& pool, bool backwards = false) const;

 private:
  static constexpr bool kNarrow = std::is_same_v<Word, uint32_t>;
  using Entry = std::conditional_t<kNarrow, int32_t, uint64_t>;

  void Convert(const Word* from, size_t count, Entry* to) const;
  void EndPairedPanel(Entry* panel) const;
  void EndPairedRow(Entry* x) const;
  void MultiplyInTiles(MatrixView<const Word> x, Update update,
                       MatrixView<Word> y, ThreadPool& pool,
                       bool backwards) const;
  // Requires: a count of 1, or else one narrow row and no pairing.
  void MultiplyPanels(const Entry* x, size_t panel, size_t count, Update update,
                      MatrixView<Word> y) const;

  PrimeField field_;
  const Kernels* kernels_;
  KernelModulus modulus_;
  size_t rows_;
  size_t cols_;
  size_t width_;  // Of a panel.
  bool paired_;
  bool tiled_;    // Whether AMX multiplies. The panels are then not balanced.
  size_t depth_;  // Of a panel, and of a row of x that is ready for it.
  Buffer<Entry> panels_;
};

}  // namespace lacuna

#endif  // LACUNA_FIELD_DENSE_PREPARED_MATRIX_H_
