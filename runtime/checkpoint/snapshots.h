#ifndef LACUNA_RUNTIME_CHECKPOINT_SNAPSHOTS_H_
#define LACUNA_RUNTIME_CHECKPOINT_SNAPSHOTS_H_

#include <gmpxx.h>

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <type_traits>

#include "absl/functional/function_ref.h"
#include "lacuna/runtime/checkpoint/checkpoint.h"

namespace lacuna::internal {

// Writes a loop's state, or reads it back. One function lists the parts for
// both directions, so the two cannot disagree.
class Archive {
 public:
  using Transfer = absl::FunctionRef<void(char* bytes, size_t count)>;

  Archive(Transfer transfer, bool reading)
      : transfer_(transfer), reading_(reading) {}

  bool reading() const { return reading_; }

  template <typename... Parts>
  void operator()(Parts&... parts) {
    (Part(parts), ...);
  }

  // An array whose length both sides know.
  template <typename T>
  void Array(T* items, size_t count) {
    if constexpr (std::is_trivially_copyable_v<T>) {
      transfer_(reinterpret_cast<char*>(items), count * sizeof(T));
    } else {
      for (size_t i = 0; i < count; ++i) Part(items[i]);
    }
  }

 private:
  void Part(mpz_class& value);

  // Plain data, a vector, or a type with a member Visit(Archive&).
  template <typename T>
  void Part(T& part) {
    if constexpr (requires { part.Visit(*this); }) {
      part.Visit(*this);
    } else if constexpr (requires { part.resize(0); }) {
      uint64_t count = part.size();
      Part(count);
      part.resize(count);
      Array(part.data(), count);
    } else {
      static_assert(std::is_trivially_copyable_v<T>);
      Array(&part, 1);
    }
  }

  Transfer transfer_;
  bool reading_;
};

// The states of one long loop, of which a resumed run takes the last. With no
// checkpoint it does nothing.
class Snapshots {
 public:
  using State = absl::FunctionRef<void(Archive&)>;

  // The key must cover all that the loop depends on.
  Snapshots(Checkpoint* checkpoint, const Digest& key);

  // Whether an earlier run has saved a state.
  bool has_state() const {
    return checkpoint_ != nullptr && checkpoint_->Count(starts_) > 0;
  }

  // Returns whether there was one.
  bool Restore(State state);

  // Saves once an interval, and more rarely if saving is slow.
  void SaveIfDue(State state) {
    if (IsDue()) Save(state);
  }
  bool IsDue() const { return checkpoint_ != nullptr && Clock::now() >= due_; }

  // For the loop's result, which is saved if it was long in the making.
  void SaveResult(State state) {
    if (IsResultDue()) Save(state);
  }
  bool IsResultDue() const;

  void Save(State state);

 private:
  using Clock = std::chrono::steady_clock;

  Checkpoint* checkpoint_;
  Digest pieces_;  // The bytes of all states.
  Digest starts_;  // For each whole state, the index of its first piece.
  Clock::time_point start_;
  std::chrono::time_point<Clock, std::chrono::duration<double>> due_;
};

}  // namespace lacuna::internal

#endif  // LACUNA_RUNTIME_CHECKPOINT_SNAPSHOTS_H_
