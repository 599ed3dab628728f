#include "lacuna/tools/command_line.h"

#include <gmp.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <cstdlib>
#include <iostream>
#include <new>
#include <string_view>

#include "absl/strings/str_cat.h"
#include "lacuna/field/status_macros.h"
#include "lacuna/tools/commands.h"
#include "lacuna/tools/families.h"
#include "lacuna/tools/output_file.h"

namespace lacuna::tools {
namespace {

constexpr char kVersion[] = "0.1.0";

constexpr char kHelp[] =
    R"(lacuna: exact solutions of sparse integer and rational linear systems.

Usage:
  lacuna solve A [B]        solve A x = B, and print x a row a line
  lacuna verify A B X       check exactly that A X = B
  lacuna info A             show A's structure and the plan for solving it
  lacuna minpoly A          the minimal polynomial, a coefficient a line,
  lacuna charpoly A         or the characteristic one, with the constant first
  lacuna generate FAMILY N  write a test matrix
  lacuna --help | --version

A is a Matrix Market or SMS file. B is such a file, or plain values one row a
line, or `ones` (the default), or a unit vector `e1`, `e2`, ...
Decimals are exact: 0.1 is 1/10.

Flags:
  --method M       auto (the default), rational, sparse-lu, dense, block,
                   numeric or wiedemann
  --modulus P      work modulo the prime P, of any size
  --prove          prove a result that would otherwise only be probable
  --entries LIST   only these unknowns, counting from 1: 1,5-9
  --digits D       decimals rounded to D places, not fractions
  --threads T      the default is every core
  --seed S         fixes random choices; a solution never depends on it
  --memory SIZE    such as 8G or 500M; the default is what is free
  --block-size S   for the block method; the default comes from a cost model
  --stats FILE     write method, steps, memory and times as JSON
  -o FILE          write the result there, whole or not at all
  --rhs FILE       generate: also write the family's right-hand side
  --per-row K      generate random: nonzeros a row (10)

Exit codes: 0 done; 1 singular matrix, or verify says no; 2 bad usage or input;
3 out of memory, or a failed write; 130 interrupted.

Families:
)";

struct Command {
  const char* name;
  const char* operands;
  size_t least_operands;
  size_t most_operands;
  std::vector<std::string> flags;
  absl::Status (*run)(const Invocation&);
};

std::vector<Command> Commands() {
  const std::vector<std::string> polynomial_flags = {
      "--modulus", "--prove", "--memory", "--threads",
      "--seed",    "--stats", "-o"};
  return {
      {"solve",
       "A [B]",
       1,
       2,
       {"--method", "--modulus", "--prove", "--entries", "--digits",
        "--block-size", "--memory", "--threads", "--seed", "--stats", "-o"},
       RunSolve},
      {"verify",
       "A B X",
       3,
       3,
       {"--memory", "--threads", "--seed", "--stats", "-o"},
       RunVerify},
      {"info",
       "A",
       1,
       1,
       {"--method", "--block-size", "--memory", "--threads", "--seed",
        "--stats", "-o"},
       RunInfo},
      {"minpoly", "A", 1, 1, polynomial_flags, RunMinpoly},
      {"charpoly", "A", 1, 1, polynomial_flags, RunCharpoly},
      {"generate",
       "FAMILY N",
       2,
       2,
       {"--seed", "--per-row", "--rhs", "-o"},
       RunGenerate},
  };
}

absl::Status Print(const std::string& text) {
  return WriteOutput(std::nullopt, [&](std::ostream& out) { out << text; });
}

absl::Status CheckOutputs(const Arguments& arguments) {
  std::vector<std::string> taken;
  for (const std::string& operand : arguments.operands()) {
    if (access(operand.c_str(), F_OK) == 0) taken.push_back(operand);
  }
  for (const char* flag : {"-o", "--stats", "--rhs"}) {
    const auto path = arguments.Text(flag);
    if (!path) continue;
    LACUNA_RETURN_IF_ERROR(CheckWritable(path));
    for (const std::string& other : taken) {
      if (!WouldOverwrite(*path, other)) continue;
      return absl::InvalidArgumentError(absl::StrCat(
          flag, " would overwrite ", other, ", which this command uses"));
    }
    taken.push_back(*path);
  }
  return absl::OkStatus();
}

absl::Status Dispatch(const std::vector<std::string>& words,
                      const internal::Tuning& tuning) {
  const auto given = [&](const char* word) {
    return std::find(words.begin(), words.end(), word) != words.end();
  };
  if (words.empty())
    return absl::InvalidArgumentError("no command: see lacuna --help");
  if (words[0] == "help" || given("--help") || given("-h"))
    return Print(kHelp + DescribeFamilies());
  if (given("--version")) return Print(absl::StrCat("lacuna ", kVersion, "\n"));
  for (const Command& command : Commands()) {
    if (words[0] != command.name) continue;
    LACUNA_ASSIGN_OR_RETURN(
        const Arguments arguments,
        Arguments::Parse({words.begin() + 1, words.end()}, command.flags));
    const size_t count = arguments.operands().size();
    if (count < command.least_operands || count > command.most_operands) {
      return absl::InvalidArgumentError(
          absl::StrCat("usage: lacuna ", command.name, " ", command.operands,
                       " [FLAGS]; see lacuna --help"));
    }
    LACUNA_RETURN_IF_ERROR(CheckOutputs(arguments));
    return command.run({arguments, tuning});
  }
  return absl::InvalidArgumentError(
      absl::StrCat("unknown command '", words[0], "': see lacuna --help"));
}

int ExitCode(const absl::Status& status) {
  if (status.ok()) return 0;
  if (absl::IsFailedPrecondition(status)) return 1;
  if (absl::IsResourceExhausted(status) || absl::IsDataLoss(status)) return 3;
  return 2;
}

// Safe in a signal handler, and with no memory left.
[[noreturn]] void Quit(std::string_view message, int code) {
  RemovePartialOutput();
  [[maybe_unused]] const auto written =
      write(STDERR_FILENO, message.data(), message.size());
  _exit(code);
}

[[noreturn]] void QuitOutOfMemory() { Quit("lacuna: out of memory\n", 3); }

void* Allocated(void* memory) {
  if (memory == nullptr) QuitOutOfMemory();
  return memory;
}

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

}  // namespace

int RunCommandLine(const std::vector<std::string>& words,
                   const internal::Tuning& tuning) {
  InstallHandlers();
  const absl::Status status = Dispatch(words, tuning);
  if (!status.ok()) std::cerr << "lacuna: " << status.message() << "\n";
  return ExitCode(status);
}

}  // namespace lacuna::tools
