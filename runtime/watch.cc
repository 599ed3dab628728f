#include "lacuna/runtime/watch.h"

#include <algorithm>
#include <utility>

namespace lacuna::internal {
namespace {

constexpr std::chrono::milliseconds kInterval{50};

thread_local Watch* current = nullptr;

}  // namespace

Watch::Watch(const ProgressCallback& callback)
    : callback_(callback), enclosing_(std::exchange(current, this)) {}

Watch::~Watch() { current = enclosing_; }

void Poll() {
  Watch* const watch = current;
  if (watch == nullptr) return;
  const auto now = std::chrono::steady_clock::now();
  if (now < watch->due_) return;
  watch->due_ = now + kInterval;
  current = nullptr;  // The callback may use lacuna too.
  const bool go_on = watch->callback_(watch->progress_);
  current = watch;
  if (!go_on) throw Watch::Cancelled();
}

void Fail(absl::Status status) { throw Watch::Failed{std::move(status)}; }

void Report(const char* phase, double fraction) {
  if (current == nullptr) return;
  current->progress_ = {phase, std::min(fraction, 1.0)};
  Poll();
}

}  // namespace lacuna::internal
