// What the programs of every task suite share. The last line that one prints
// holds the least time of a few runs, a digest of what is unique in the result,
// and perhaps a remark.

#ifndef LACUNA_TOOLS_BENCHMARK_PEERS_TASKS_COMMON_H_
#define LACUNA_TOOLS_BENCHMARK_PEERS_TASKS_COMMON_H_

#include <algorithm>
#include <chrono>
#include <cstdint>
#include <cstdlib>
#include <exception>
#include <iostream>
#include <limits>
#include <string>

namespace bench {

// Times `run`, which must do all the work each time.
template <typename Run>
double LeastSeconds(Run run) {
  constexpr int kMaxRuns = 10;
  constexpr double kEnoughSeconds = 1;
  double least = std::numeric_limits<double>::infinity();
  double total = 0;
  for (int i = 0; i < kMaxRuns && total < kEnoughSeconds; ++i) {
    const auto start = std::chrono::steady_clock::now();
    run();
    const std::chrono::duration<double> elapsed =
        std::chrono::steady_clock::now() - start;
    least = std::min(least, elapsed.count());
    total += elapsed.count();
  }
  return least;
}

inline void Mix(uint64_t& state, uint64_t word) {
  state = (state ^ (state >> 29)) * 0x9e3779b97f4a7c15 + word;
}

inline void Report(double seconds, uint64_t digest,
                   const std::string& remark = "") {
  std::cout << seconds << ' ' << digest << ' ' << remark << '\n';
}

// Runs `body`, and prints what it throws.
template <typename Body>
int ExitCodeOf(Body body) {
  try {
    body();
    return EXIT_SUCCESS;
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return EXIT_FAILURE;
  }
}

}  // namespace bench

#endif  // LACUNA_TOOLS_BENCHMARK_PEERS_TASKS_COMMON_H_
