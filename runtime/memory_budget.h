#ifndef LACUNA_RUNTIME_MEMORY_BUDGET_H_
#define LACUNA_RUNTIME_MEMORY_BUDGET_H_

#include <cstddef>
#include <cstdint>
#include <new>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

namespace lacuna::internal {

// What the machine, its control groups and its limits on addresses leave to
// this process, if that many share the first two evenly.
double FreeBytes(size_t processes = 1);

// Thrown in place of an allocation that would pass the budget.
struct OverBudget : std::bad_alloc {
  explicit OverBudget(std::string why) : message(std::move(why)) {}
  std::string message;
};

// The memory that a call may take. Only one thread may use it.
class MemoryBudget {
 public:
  // 0 means FreeBytes().
  explicit MemoryBudget(uint64_t bytes) : bytes_(bytes) {}

  // What no Reservation holds.
  double left();

  // Asks the system only about amounts that could matter.
  bool Allows(double needed);

  // Throws OverBudget unless it Allows that much. `what` names the need.
  void Require(double needed, std::string_view what) {
    if (!Allows(needed)) Refuse(needed, what);
  }
  [[noreturn]] void Refuse(double needed, std::string_view what);

 private:
  friend class Reservation;

  double bytes_;
  double held_ = 0;
};

// Counts data against the budget while other steps run.
class Reservation {
 public:
  explicit Reservation(MemoryBudget& budget, double bytes = 0)
      : budget_(budget) {
    Add(bytes);
  }
  Reservation(const Reservation&) = delete;
  Reservation& operator=(const Reservation&) = delete;
  ~Reservation() { budget_.held_ -= bytes_; }

  double bytes() const { return bytes_; }

  void Add(double bytes) {
    bytes_ += bytes;
    budget_.held_ += bytes;
  }

 private:
  MemoryBudget& budget_;
  double bytes_ = 0;
};

// Returns body(), or nothing if memory ran out, for a caller that has a leaner
// way.
template <typename Body>
auto IfItFits(Body body) -> std::optional<decltype(body())> {
  try {
    return body();
  } catch (const std::bad_alloc&) {
    return std::nullopt;
  }
}

}  // namespace lacuna::internal

#endif  // LACUNA_RUNTIME_MEMORY_BUDGET_H_
