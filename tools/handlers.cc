#include "lacuna/tools/handlers.h"

#include <gmp.h>
#include <unistd.h>

#include <csignal>
#include <cstdlib>
#include <new>
#include <string_view>

#include "lacuna/tools/output_file.h"

namespace lacuna::tools {
namespace {

void Write(std::string_view text) {
  [[maybe_unused]] const auto written =
      write(STDERR_FILENO, text.data(), text.size());
}

// Safe in a signal handler, and with no memory left.
[[noreturn]] void Quit(std::string_view message, int code) {
  RemovePartialOutput();
  if (isatty(STDERR_FILENO) != 0) Write("\r\033[K");  // A progress bar.
  Write(message);
  _exit(code);
}

[[noreturn]] void QuitOutOfMemory() { Quit("lacuna: out of memory\n", 3); }

void* Allocated(void* memory) {
  if (memory == nullptr) QuitOutOfMemory();
  return memory;
}

}  // namespace

void InstallHandlers() {
  std::set_new_handler(QuitOutOfMemory);
  // GMP would abort.
  mp_set_memory_functions(
      [](size_t bytes) { return Allocated(std::malloc(bytes)); },
      [](void* old, size_t, size_t bytes) {
        return Allocated(std::realloc(old, bytes));
      },
      [](void* old, size_t) { std::free(old); });
  std::signal(SIGINT, [](int) { Quit("lacuna: interrupted\n", 130); });
  for (const int signal : {SIGTERM, SIGHUP}) {
    const auto previous = std::signal(signal, [](int received) {
      RemovePartialOutput();
      std::signal(received, SIG_DFL);
      kill(getpid(), received);
    });
    if (previous == SIG_IGN) std::signal(signal, SIG_IGN);  // As under nohup.
  }
  std::signal(SIGXFSZ, SIG_IGN);  // The write fails instead.
}

}  // namespace lacuna::tools
