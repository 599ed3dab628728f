#ifndef LACUNA_TOOLS_CLI_PROGRESS_BAR_H_
#define LACUNA_TOOLS_CLI_PROGRESS_BAR_H_

#include <chrono>
#include <string>

#include "lacuna/runtime/progress.h"

namespace lacuna::tools {

// One line on standard error, if that is a terminal and the run is not short.
class ProgressBar {
 public:
  // For the next library call, which gets that share of the rest of the bar.
  // Null
  // if there is no terminal. It refers to this object.
  ProgressCallback Next(double share);
  void Clear();
  ~ProgressBar() { Clear(); }

 private:
  using Clock = std::chrono::steady_clock;

  void Show(const Progress& progress);

  const Clock::time_point start_ = Clock::now();
  Clock::time_point drawn_ = start_;
  bool visible_ = false;
  double position_ = 0;  // It never falls.
  // Where the present phase was first seen.
  std::string phase_;
  Clock::time_point phase_start_;
  double first_fraction_ = 0;
  double last_fraction_ = 0;
};

}  // namespace lacuna::tools

#endif  // LACUNA_TOOLS_CLI_PROGRESS_BAR_H_
