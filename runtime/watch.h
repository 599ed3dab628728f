// How inner loops reach the caller's ProgressCallback. A Watch lives on the
// stack of one public call, and only that call's thread sees it.

#ifndef LACUNA_RUNTIME_WATCH_H_
#define LACUNA_RUNTIME_WATCH_H_

#include <chrono>
#include <new>

#include "absl/status/status.h"
#include "lacuna/runtime/progress.h"

namespace lacuna::internal {

// Gives the callback its turn, if one is due. It throws Watch::Cancelled if the
// callback says to stop. It costs a few nanoseconds, or a clock reading if
// there is a callback; on a pool's workers it does nothing.
void Poll();

// The same, with news. `phase` must be a literal.
void Report(const char* phase, double fraction = -1);

// Ends the enclosing Watch::Run with this status.
[[noreturn]] void Fail(absl::Status status);

class Watch {
 public:
  struct Cancelled {};
  struct Failed {
    absl::Status status;
  };

  // Returns body(), a Status or a StatusOr, or else why it was cut short.
  template <typename Body>
  static auto Run(const ProgressCallback& callback, Body body)
      -> decltype(body()) {
    try {
      if (!callback) return body();  // An enclosing Watch stays in charge.
      try {
        Watch watch(callback);
        return body();
      } catch (const Cancelled&) {
        return absl::CancelledError("cancelled");
      }
    } catch (const Failed& failed) {
      return failed.status;
    } catch (const std::bad_alloc&) {
      return absl::ResourceExhaustedError("out of memory");
    }
  }

  Watch(const Watch&) = delete;
  Watch& operator=(const Watch&) = delete;

 private:
  friend void Poll();
  friend void Report(const char* phase, double fraction);

  explicit Watch(const ProgressCallback& callback);
  ~Watch();

  const ProgressCallback& callback_;
  Watch* const enclosing_;
  Progress progress_{"preparing"};
  std::chrono::steady_clock::time_point due_;
};

}  // namespace lacuna::internal

#endif  // LACUNA_RUNTIME_WATCH_H_
