#ifndef LACUNA_TOOLS_BENCHMARK_PEERS_ALARM_H_
#define LACUNA_TOOLS_BENCHMARK_PEERS_ALARM_H_

#include <sys/time.h>

#include <cmath>
#include <cstdint>

namespace bench {

// Has SIGALRM end this process after `seconds` of wall time, in place of any
// earlier alarm. 0 cancels it. The alarm survives exec.
inline void SetAlarm(double seconds) {
  constexpr int64_t kMicrosecondsPerSecond = 1'000'000;
  const auto microseconds =
      static_cast<int64_t>(std::ceil(seconds * kMicrosecondsPerSecond));
  itimerval timer = {};
  timer.it_value.tv_sec = microseconds / kMicrosecondsPerSecond;
  timer.it_value.tv_usec = microseconds % kMicrosecondsPerSecond;
  setitimer(ITIMER_REAL, &timer, nullptr);
}

}  // namespace bench

#endif  // LACUNA_TOOLS_BENCHMARK_PEERS_ALARM_H_
