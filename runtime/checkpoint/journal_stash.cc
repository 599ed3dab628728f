#include "lacuna/runtime/checkpoint/journal_stash.h"

#include "lacuna/runtime/checkpoint/fingerprint.h"
#include "lacuna/runtime/watch.h"

namespace lacuna::internal {

Digest JournalStash::Key(const std::string& name, size_t rows,
                         size_t row_bytes) const {
  return journal_.NewFingerprint()
      .Add(key_)
      .Add(name)
      .Add(rows)
      .Add(row_bytes)
      .value();
}

bool JournalStash::Has(const std::string& name, size_t rows, size_t row_bytes) {
  return rows > 0 && journal_.Count(Key(name, rows, row_bytes)) >= rows;
}

void JournalStash::Read(const std::string& name, MatrixView<char> bytes) {
  was_read_ = true;
  const Digest key = Key(name, bytes.rows, bytes.cols);
  for (size_t i = 0; i < bytes.rows; ++i) {
    Poll();
    journal_.Read(key, i).copy(bytes.row(i), bytes.cols);
  }
}

void JournalStash::Write(const std::string& name,
                         MatrixView<const char> bytes) {
  const std::chrono::duration<double> elapsed =
      std::chrono::steady_clock::now() - start_;
  if (elapsed.count() < journal_.interval_seconds() / 2) return;
  was_written_ = true;
  const Digest key = Key(name, bytes.rows, bytes.cols);
  for (size_t i = 0; i < bytes.rows; ++i)
    journal_.Append(key, {bytes.row(i), bytes.cols});
}

}  // namespace lacuna::internal
