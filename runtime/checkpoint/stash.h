#ifndef LACUNA_RUNTIME_CHECKPOINT_STASH_H_
#define LACUNA_RUNTIME_CHECKPOINT_STASH_H_

#include <cstddef>
#include <optional>
#include <string>

#include "absl/types/span.h"
#include "lacuna/field/matrix.h"

namespace lacuna::internal {

// Where a long set-up may leave its matrices for a later run. Whoever lends it
// checks the result, so a matrix that comes back only has to be safe to use.
class Stash {
 public:
  virtual ~Stash() = default;

  template <typename Word>
  std::optional<Matrix<Word>> Load(const std::string& name, size_t rows,
                                   size_t cols) {
    if (!Has(name, rows, cols * sizeof(Word))) return std::nullopt;
    Matrix<Word> matrix(rows, cols);
    Read(name, {reinterpret_cast<char*>(matrix.row(0)), rows,
                cols * sizeof(Word), cols * sizeof(Word)});
    return matrix;
  }

  template <typename Word>
  void Save(const std::string& name, MatrixView<const Word> matrix) {
    Write(name, {reinterpret_cast<const char*>(matrix.data), matrix.rows,
                 matrix.cols * sizeof(Word), matrix.stride * sizeof(Word)});
  }

 private:
  virtual bool Has(const std::string& name, size_t rows, size_t row_bytes) = 0;
  virtual void Read(const std::string& name, MatrixView<char> bytes) = 0;
  virtual void Write(const std::string& name, MatrixView<const char> bytes) = 0;
};

}  // namespace lacuna::internal

#endif  // LACUNA_RUNTIME_CHECKPOINT_STASH_H_
