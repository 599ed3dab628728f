#include "lacuna/tools/cli/handlers.h"

#include <gmp.h>
#include <malloc.h>
#include <unistd.h>

#include <cmath>
#include <csignal>
#include <cstddef>
#include <cstdlib>
#include <new>
#include <string_view>

#include "lacuna/runtime/machine_limits.h"
#include "lacuna/tools/cli/output_file.h"

namespace lacuna::tools {
namespace {

void Write(std::string_view text) {
  [[maybe_unused]] const auto written =
      write(STDERR_FILENO, text.data(), text.size());
}

// Safe in a signal handler, and with no memory left.
void CleanUp(std::string_view message) {
  RemovePartialOutput();
  if (isatty(STDERR_FILENO) != 0) Write("\r\033[K");  // A progress bar.
  Write(message);
}

// A shell stops its loop only if the signal itself ended the process.
[[noreturn]] void DieOf(int signal) {
  CleanUp(signal == SIGINT ? "lacuna: interrupted\n" : "");
  std::signal(signal, SIG_DFL);
  sigset_t blocked;  // While its handler runs.
  sigemptyset(&blocked);
  sigaddset(&blocked, signal);
  pthread_sigmask(SIG_UNBLOCK, &blocked, nullptr);
  raise(signal);
  _exit(128 + signal);  // A container's first process ignores it.
}

// Unless it is ignored, as under nohup or in a script's background job.
void Catch(int signal) {
  struct sigaction action = {};
  if (sigaction(signal, nullptr, &action) != 0 || action.sa_handler == SIG_IGN)
    return;
  action.sa_handler = DieOf;
  sigaction(signal, &action, nullptr);
}

void* Allocated(void* memory) {
  if (memory == nullptr) QuitOutOfMemory();
  return memory;
}

}  // namespace

void QuitOutOfMemory() {
  CleanUp("lacuna: out of memory\n");
  _exit(3);
}

void InstallHandlers() {
  // GMP would abort. A failed `new` throws instead, so that a leaner method can
  // run.
  mp_set_memory_functions(
      [](size_t bytes) { return Allocated(std::malloc(bytes)); },
      [](void* old, size_t, size_t bytes) {
        return Allocated(std::realloc(old, bytes));
      },
      [](void* old, size_t) { std::free(old); });
  // Each further arena would reserve 64 MB of the addresses.
  if (!std::isinf(internal::FreeAddressBytes())) mallopt(M_ARENA_MAX, 1);
  for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGXCPU})
    Catch(signal);
  std::signal(SIGXFSZ, SIG_IGN);  // The write fails instead.
}

}  // namespace lacuna::tools
