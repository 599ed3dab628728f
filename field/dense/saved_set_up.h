#ifndef LACUNA_FIELD_DENSE_SAVED_SET_UP_H_
#define LACUNA_FIELD_DENSE_SAVED_SET_UP_H_

#include <chrono>
#include <cstddef>
#include <optional>
#include <string>

#include "lacuna/field/matrix.h"
#include "lacuna/runtime/checkpoint/checkpoint.h"

namespace lacuna::internal {

// Keeps the matrices of one set-up, which starts now, if it takes long against
// the checkpoint's interval. Whoever lends it checks the result, so a matrix
// that comes back only has to be safe to use.
class SavedSetUp {
 public:
  SavedSetUp(Checkpoint& checkpoint, const Digest& key)
      : checkpoint_(checkpoint), key_(key) {}

  bool was_read() const { return was_read_; }
  bool was_written() const { return was_written_; }

  template <typename Word>
  std::optional<Matrix<Word>> Load(const std::string& name, size_t rows,
                                   size_t cols) {
    const size_t row_bytes = cols * sizeof(Word);
    const Digest key = KeyOf(&checkpoint_, key_, name, rows, row_bytes);
    if (rows == 0 || checkpoint_.Count(key) < rows) return std::nullopt;
    was_read_ = true;
    Matrix<Word> matrix(rows, cols);
    for (size_t i = 0; i < rows; ++i)
      checkpoint_.Read(key, i).copy(reinterpret_cast<char*>(matrix.row(i)),
                                    row_bytes);
    return matrix;
  }

  template <typename Word>
  void Save(const std::string& name, MatrixView<const Word> matrix) {
    const std::chrono::duration<double> elapsed =
        std::chrono::steady_clock::now() - start_;
    if (elapsed.count() < checkpoint_.interval_seconds() / 2) return;
    was_written_ = true;
    const size_t row_bytes = matrix.cols * sizeof(Word);
    const Digest key = KeyOf(&checkpoint_, key_, name, matrix.rows, row_bytes);
    for (size_t i = 0; i < matrix.rows; ++i)
      checkpoint_.Append(key, BytesOf(matrix.row(i), matrix.cols));
  }

 private:
  Checkpoint& checkpoint_;
  const Digest key_;
  const std::chrono::steady_clock::time_point start_ =
      std::chrono::steady_clock::now();
  bool was_read_ = false;
  bool was_written_ = false;
};

}  // namespace lacuna::internal

#endif  // LACUNA_FIELD_DENSE_SAVED_SET_UP_H_
