#ifndef LACUNA_RUNTIME_CHECKPOINT_JOURNAL_STASH_H_
#define LACUNA_RUNTIME_CHECKPOINT_JOURNAL_STASH_H_

#include <chrono>
#include <cstdint>
#include <string>

#include "lacuna/runtime/checkpoint/journal.h"
#include "lacuna/runtime/checkpoint/stash.h"

namespace lacuna::internal {

// Keeps the matrices of one set-up, which starts now, if it takes long against
// the journal's interval.
class JournalStash : public Stash {
 public:
  JournalStash(Journal& journal, const Digest& key)
      : journal_(journal), key_(key) {}

  bool was_read() const { return was_read_; }
  bool was_written() const { return was_written_; }

 private:
  Digest Key(const std::string& name, size_t rows, size_t row_bytes) const;

  bool Has(const std::string& name, size_t rows, size_t row_bytes) override;
  void Read(const std::string& name, MatrixView<char> bytes) override;
  void Write(const std::string& name, MatrixView<const char> bytes) override;

  Journal& journal_;
  const Digest key_;
  const std::chrono::steady_clock::time_point start_ =
      std::chrono::steady_clock::now();
  bool was_read_ = false;
  bool was_written_ = false;
};

}  // namespace lacuna::internal

#endif  // LACUNA_RUNTIME_CHECKPOINT_JOURNAL_STASH_H_
