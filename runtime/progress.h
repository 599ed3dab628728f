#ifndef LACUNA_RUNTIME_PROGRESS_H_
#define LACUNA_RUNTIME_PROGRESS_H_

#include <functional>
#include <string_view>

namespace lacuna {

// Where a long computation stands.
struct Progress {
  // A word or two for people, such as "lifting". Phases may repeat.
  std::string_view phase;
  // The share of this phase that is done, or -1 if that is unknown. It is an
  // estimate from a bound, so a phase may end well before 1.
  double fraction = -1;
  // The share of the whole call that is done: an estimate that never falls, and
  // stays below 1.
  double overall = 0;
};

// Called on the caller's thread, up to 20 times a second. Returning false ends
// the computation with the status Cancelled.
using ProgressCallback = std::function<bool(const Progress&)>;

}  // namespace lacuna

#endif  // LACUNA_RUNTIME_PROGRESS_H_
