#include "lacuna/tools/cli/command_line.h"

#include <unistd.h>

#include <iostream>
#include <new>
#include <thread>

#include "absl/strings/str_cat.h"
#include "lacuna/io/text/whole_file.h"
#include "lacuna/runtime/status_macros.h"
#include "lacuna/tools/cli/commands.h"
#include "lacuna/tools/cli/handlers.h"
#include "lacuna/tools/cli/help.h"
#include "lacuna/tools/cli/output_file.h"
#include "lacuna/tools/cli/read_flags.h"

namespace lacuna::tools {
namespace {

struct Command {
  const char* name;
  const char* operands;
  size_t least_operands;
  size_t most_operands;
  std::vector<std::string> flags;
  absl::Status (*run)(Invocation&);
  // Whether every member of a team runs it, or only the first.
  bool shared = false;
};

// `own`, and the flags of every command that computes on a file.
std::vector<std::string> Flags(std::vector<std::string> own) {
  own.insert(own.end(), {"--memory", "--threads", "--seed", "--stats", "-o",
                         "--transpose", "--parameters", "--at"});
  for (const std::string& flag : ReadFlagNames()) own.push_back(flag);
  return own;
}

// Those, and the flags of every command that can run for long.
std::vector<std::string> LongFlags(std::vector<std::string> own) {
  own.insert(own.end(), {"--prove", "--checkpoint", "--checkpoint-every"});
  return Flags(std::move(own));
}

// Those, and the flags of every command that can replay an elimination.
std::vector<std::string> PointFlags(std::vector<std::string> own) {
  own.insert(own.end(), {"--points", "--record", "--save-record"});
  return LongFlags(std::move(own));
}

std::vector<Command> Commands() {
  const auto invariant = LongFlags({"--modulus"});
  return {
      {"solve", "A [B]", 1, 2,
       PointFlags({"--method", "--modulus", "--entries", "--digits",
                   "--block-size", "--integer", "--min-norm", "--certificate",
                   "--to", "--reduce"}),
       RunSolve, /*shared=*/true},
      {"inverse", "A", 1, 1,
       PointFlags({"--method", "--modulus", "--entries", "--digits",
                   "--block-size", "--to"}),
       RunInverse},
      {"verify", "A B X", 1, 3,
       Flags({"--modulus", "--integer", "--certificate"}), RunVerify},
      {"rank", "A", 1, 1, PointFlags({"--modulus"}), RunRank, /*shared=*/true},
      {"det", "A", 1, 1, PointFlags({"--modulus"}), RunDeterminant,
       /*shared=*/true},
      {"rref", "A", 1, 1,
       PointFlags({"--modulus", "--entries", "--column-order", "--pivots",
                   "--clear-denominators"}),
       RunRref},
      {"nullspace", "A", 1, 1,
       PointFlags({"--modulus", "--entries", "--column-order", "--pivots",
                   "--count", "--integer", "--reduce", "--clear-denominators"}),
       RunNullspace},
      {"minpoly", "A", 1, 1, invariant, RunMinpoly, /*shared=*/true},
      {"charpoly", "A", 1, 1, invariant, RunCharpoly, /*shared=*/true},
      {"smith", "A", 1, 1,
       LongFlags({"--transforms", "--generators", "--clear-denominators"}),
       RunSmith},
      {"hermite", "A", 1, 1,
       LongFlags({"--transforms", "--clear-denominators"}), RunHermite},
      {"homology", "FILE | D1 D2 ...", 1, SIZE_MAX,
       LongFlags({"--modulus", "--generators"}), RunHomology},
      {"info", "A", 1, 1, Flags({"--method", "--block-size", "--plot"}),
       RunInfo},
      {"convert", "A", 1, 1, Flags({"--to", "--rhs", "--clear-denominators"}),
       RunConvert},
      {"generate",
       "FAMILY N",
       1,
       2,
       {"--seed", "--per-row", "--columns", "--rhs", "--clear-denominators",
        "-o"},
       RunGenerate},
  };
}

absl::Status Print(const std::string& text) {
  return WriteOutput(std::nullopt, [&](std::ostream& out) { out << text; });
}

// Before a long computation, not after it.
absl::Status CheckFiles(const std::string& command, const Arguments& arguments,
                        bool in_team) {
  std::vector<std::string> inputs =
      command == "generate" ? std::vector<std::string>() : arguments.operands();
  std::vector<std::pair<std::string, std::string>> outputs;
  if (!arguments.Text("-o")) outputs.emplace_back("the result", "-");
  for (const std::string flag :
       {"--column-order", "--certificate", "-o", "--stats", "--rhs", "--pivots",
        "--generators", "--plot", "--transforms", "--points", "--record",
        "--save-record"}) {
    const auto path = arguments.Text(flag);
    if (!path) continue;
    if (flag == "--column-order" || flag == "--points" || flag == "--record" ||
        (flag == "--certificate" && command == "verify")) {
      inputs.push_back(*path);
    } else if (flag == "--transforms") {
      outputs.emplace_back(flag, *path + kLeftTransformSuffix);
      if (command == "smith")
        outputs.emplace_back(flag, *path + kRightTransformSuffix);
    } else {
      outputs.emplace_back(flag, *path);
    }
  }
  if (std::count(inputs.begin(), inputs.end(), "-") > (in_team ? 0 : 1)) {
    return absl::InvalidArgumentError(
        in_team ? "every rank reads the input, so it cannot be standard input"
                : "only one input can be standard input");
  }
  std::erase_if(inputs, [](const std::string& path) {
    return path != "-" && access(path.c_str(), F_OK) != 0;
  });
  if (const auto folder = arguments.Text("--checkpoint"))
    inputs.insert(inputs.end(),
                  {*folder + "/lacuna.state", *folder + "/lacuna.records"});
  std::vector<OutputTarget> targets;
  for (const auto& [flag, path] : outputs) {
    const OutputTarget target(path);
    const auto clash = [&, &flag = flag](const std::string& other) {
      return absl::InvalidArgumentError(absl::StrCat(
          flag, " would overwrite ", other, ", which this command uses"));
    };
    for (const std::string& input : inputs) {
      if (target.WouldOverwriteInput(input))
        return clash(internal::FileName(input));
    }
    for (const OutputTarget& other : targets) {
      if (target.ClashesWith(other)) return clash(other.name);
    }
    LACUNA_RETURN_IF_ERROR(CheckWritable(target));
    targets.push_back(target);
  }
  return absl::OkStatus();
}

absl::Status Dispatch(const std::vector<std::string>& words,
                      const Program& program) {
  const auto given = [&](const char* word) {
    return std::find(words.begin(), words.end(), word) != words.end();
  };
  const std::vector<Command> commands = Commands();
  const bool shared =
      !words.empty() &&
      std::any_of(commands.begin(), commands.end(),
                  [&](const Command& command) {
                    return command.shared && words[0] == command.name;
                  }) &&
      !given("--help") && !given("-h") && !given("--version");
  const bool leader = program.team == nullptr || program.team->rank() == 0;
  if (!leader && !shared) return absl::OkStatus();
  if (words.empty())
    return absl::InvalidArgumentError("no command: see lacuna --help");
  if (words[0] == "help" || given("--help") || given("-h"))
    return Print(HelpText());
  if (given("--version")) return Print(VersionText());
  for (const Command& command : commands) {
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
    if (leader)
      LACUNA_RETURN_IF_ERROR(CheckFiles(command.name, arguments,
                                        program.team != nullptr && shared));
    Invocation call(arguments, program, shared ? program.team : nullptr);
    LACUNA_RETURN_IF_ERROR(call.Start());
    return call.parameters.free.empty() ? command.run(call)
                                        : RunWithParameters(command.name, call);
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

}  // namespace

int RunCommandLine(const std::vector<std::string>& words,
                   const Program& program) {
  InstallHandlers();
  absl::Status status;
  try {
    status = Dispatch(words, program);
  } catch (const std::bad_alloc&) {
    QuitOutOfMemory();
  }
  // A failure ends a whole team, so one that all members meet is printed once.
  if (!status.ok() && program.team != nullptr && program.team->rank() > 0)
    std::this_thread::sleep_for(std::chrono::seconds(5));
  if (!status.ok()) std::cerr << "lacuna: " << status.message() << "\n";
  return ExitCode(status);
}

}  // namespace lacuna::tools
