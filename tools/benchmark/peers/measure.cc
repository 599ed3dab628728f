// Runs a command under a time and a memory limit:
//
//     measure REPORT SECONDS BYTES COMMAND...
//
// Writes to REPORT its exit code (minus the signal, if one ended it), its wall
// time and its peak resident bytes. On Linux a child's ru_maxrss starts at the
// size of the process that forked it, so the parent must be this small program
// and not Python.

#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <chrono>
#include <csignal>
#include <cstdio>
#include <cstdlib>

#include "alarm.h"

namespace {

constexpr int kCannotExecute = 127;

[[noreturn]] void Execute(double seconds, rlim_t bytes, char** command) {
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  const rlimit memory = {bytes, bytes};
  const rlimit no_core_file = {0, 0};
  setrlimit(RLIMIT_DATA, &memory);
  setrlimit(RLIMIT_CORE, &no_core_file);
  bench::SetAlarm(seconds);
  execvp(command[0], command);
  std::perror(command[0]);
  _exit(kCannotExecute);
}

}  // namespace

int main(int argc, char** argv) {
  if (argc < 5) {
    std::fputs("usage: measure REPORT SECONDS BYTES COMMAND...\n", stderr);
    return EXIT_FAILURE;
  }
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  const auto start = std::chrono::steady_clock::now();
  const pid_t child = fork();
  if (child == 0) {
    Execute(std::strtod(argv[2], nullptr), std::strtoull(argv[3], nullptr, 10),
            argv + 4);
  }
  int status = 0;
  rusage usage = {};
  if (child < 0 || wait4(child, &status, 0, &usage) < 0) {
    std::perror("measure");
    return EXIT_FAILURE;
  }
  const std::chrono::duration<double> wall =
      std::chrono::steady_clock::now() - start;

  std::FILE* report = std::fopen(argv[1], "w");
  if (report == nullptr) {
    std::perror(argv[1]);
    return EXIT_FAILURE;
  }
  std::fprintf(report, "%d %.9f %ld\n",
               WIFEXITED(status) ? WEXITSTATUS(status) : -WTERMSIG(status),
               wall.count(), usage.ru_maxrss * 1024);
  return std::fclose(report) == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
