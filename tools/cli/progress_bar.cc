#include "lacuna/tools/cli/progress_bar.h"

#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <cstddef>
#include <iostream>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"

namespace lacuna::tools {
namespace {

constexpr std::chrono::milliseconds kQuietStart{300};
constexpr std::chrono::milliseconds kRedraw{100};
constexpr size_t kBarWidth = 30;
constexpr char kEraseLine[] = "\r\033[K";

std::string Duration(double seconds) {
  if (seconds < 100) return absl::StrFormat("%.0f s", seconds);
  if (seconds < 6000) return absl::StrFormat("%.0f min", seconds / 60);
  return absl::StrFormat("%.1f h", seconds / 3600);
}

size_t Columns() {
  winsize size{};
  return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0
             ? size.ws_col
             : 80;
}

}  // namespace

ProgressCallback ProgressBar::Next(double share) {
  if (isatty(STDERR_FILENO) == 0) return nullptr;
  return [this, start = position_,
          length = share * (1 - position_)](const Progress& progress) {
    position_ = std::max(position_, start + length * progress.overall);
    Show(progress);
    return true;
  };
}

void ProgressBar::Clear() {
  if (visible_) std::cerr << kEraseLine;
  visible_ = false;
}

void ProgressBar::Show(const Progress& progress) {
  const Clock::time_point now = Clock::now();
  if (progress.phase != phase_ || progress.fraction < last_fraction_) {
    phase_ = progress.phase;
    phase_start_ = now;
    first_fraction_ = std::max(progress.fraction, 0.0);
  }
  last_fraction_ = progress.fraction;
  if (now - start_ < kQuietStart || now - drawn_ < kRedraw) return;
  drawn_ = now;
  const double elapsed =
      std::chrono::duration<double>(now - phase_start_).count();
  const size_t filled = position_ * kBarWidth;
  std::string line = absl::StrFormat(
      "%14s [%s%s] %2d%%", phase_, std::string(filled, '#'),
      std::string(kBarWidth - filled, '.'), static_cast<int>(100 * position_));
  // Only within a phase is the pace even.
  if (const double done = progress.fraction - first_fraction_;
      done > 0 && progress.fraction < 1) {
    absl::StrAppend(&line, ", about ",
                    Duration(elapsed * (1 - progress.fraction) / done),
                    " left");
  } else {
    absl::StrAppend(&line, " (", Duration(elapsed), ")");
  }
  std::cerr << kEraseLine + line.substr(0, Columns() - 1);
  visible_ = true;
}

}  // namespace lacuna::tools
