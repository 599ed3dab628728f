#include "lacuna/runtime/free_pages.h"

#include <atomic>
#include <cstdlib>
#include <thread>

#include "gtest/gtest.h"

namespace lacuna::internal {
namespace {

[[noreturn]] void CallOnTwoThreadsAtOnce() {
  std::atomic<int> ready = 0;
  const auto call = [&] {
    ++ready;
    while (ready < 2) std::this_thread::yield();
    ReturnFreePages();
  };
  std::thread other(call);
  call();
  other.join();
  std::_Exit(0);
}

// Only a process's first calls can race, and only where glibc's allocator is
// not the one in use, as under the sanitizers.
TEST(FreePagesDeathTest, TheFirstCallsMayComeTogether) {
  for (int trial = 0; trial < 100 && !HasFailure(); ++trial) {
    EXPECT_EXIT(CallOnTwoThreadsAtOnce(), testing::ExitedWithCode(0), "");
  }
}

}  // namespace
}  // namespace lacuna::internal
