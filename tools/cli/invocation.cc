#include "lacuna/tools/cli/invocation.h"

#include <cmath>
#include <filesystem>
#include <iostream>
#include <utility>

#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "lacuna/io/text/whole_file.h"
#include "lacuna/runtime/memory_budget.h"
#include "lacuna/runtime/thread_pool.h"
#include "lacuna/tools/cli/output_file.h"
#include "lacuna/tools/cli/read_flags.h"

namespace lacuna::tools {
namespace {

// `name` is "ones", a unit vector such as "e1", or a file.
absl::StatusOr<RationalMatrix> RightHandSide(const std::string& name,
                                             size_t rows,
                                             const ReadOptions& reading) {
  RationalMatrix::Builder b(rows, 1);
  if (name == "ones") {
    for (size_t i = 0; i < rows; ++i) b.Add(i, 0, 1);
  } else if (name.size() > 1 && name[0] == 'e' &&
             name.find_first_not_of("0123456789", 1) == std::string::npos) {
    LACUNA_ASSIGN_OR_RETURN(
        const size_t i,
        ParseNumber(name.substr(1), "the index in " + name, 1, rows));
    b.Add(i - 1, 0, 1);
  } else {
    return ReadVectors(name, rows, reading);
  }
  if (std::error_code ignored; std::filesystem::is_regular_file(name, ignored))
    Note(
        absl::StrCat(name, " names a vector; write ./", name, " for the file"));
  return std::move(b).Build();
}

absl::Status ReadCheckpointFlags(const Arguments& arguments,
                                 SolveOptions& options) {
  const auto directory = arguments.Text("--checkpoint");
  if (directory == "")
    return absl::InvalidArgumentError("--checkpoint needs a directory");
  options.checkpoint = directory.value_or("");
  const auto interval = arguments.Text("--checkpoint-every");
  if (!interval) return absl::OkStatus();
  if (!directory)
    return absl::InvalidArgumentError("--checkpoint-every needs --checkpoint");
  if (absl::SimpleAtod(*interval, &options.checkpoint_seconds) &&
      options.checkpoint_seconds >= 0)
    return absl::OkStatus();
  return absl::InvalidArgumentError(
      "--checkpoint-every must be a number of seconds, not '" + *interval +
      "'");
}

}  // namespace

absl::Status Invocation::Start() {
  LACUNA_ASSIGN_OR_RETURN(reading, ReadOptionsFrom(arguments));
  if (!is_leader()) reading.note = nullptr;
  LACUNA_ASSIGN_OR_RETURN(
      options.method, MethodNamed(arguments.Text("--method").value_or("auto")));
  LACUNA_ASSIGN_OR_RETURN(options.threads,
                          arguments.Number("--threads", 1, kMaxThreads, 0));
  LACUNA_ASSIGN_OR_RETURN(options.seed,
                          arguments.Number("--seed", 0, UINT64_MAX, 0));
  options.fixed_seed = Has("--seed");
  stats.seed = options.seed;
  LACUNA_ASSIGN_OR_RETURN(
      options.block_size,
      arguments.Number("--block-size", 1, kMaxDimension, 0));
  if (options.block_size > 0 && options.method != Method::kBlock &&
      options.method != Method::kAuto) {
    return absl::InvalidArgumentError("--block-size is for --method block");
  }
  if (const auto modulus = arguments.Text("--modulus")) {
    if (options.modulus.emplace().set_str(*modulus, 10) != 0)
      return absl::InvalidArgumentError(
          "--modulus must be a prime in decimal, not '" + *modulus + "'");
  }
  if (const auto memory = arguments.Text("--memory")) {
    LACUNA_ASSIGN_OR_RETURN(options.memory, ParseBytes(*memory));
  }
  options.min_norm = Has("--min-norm");
  options.transpose = Has("--transpose");
  options.progress = bar_.Callback();
  return ReadCheckpointFlags(arguments, options);
}

InvariantOptions Invocation::invariant_options() const {
  return {.modulus = options.modulus,
          .prove = Has("--prove"),
          .threads = options.threads,
          .seed = options.seed,
          .memory = options.memory,
          .progress = options.progress,
          .fixed_seed = options.fixed_seed};
}

void Invocation::ShareMachine(const internal::Team* team) {
  if (!Has("--threads")) options.threads = team == nullptr ? 0 : team->cores();
  if (!Has("--memory"))
    options.memory =
        team == nullptr ? 0 : internal::FreeBytes(team->neighbours());
}

void Invocation::EndRead() {
  if (Has("--stats")) {
    record_.SetAllowance(ThreadPool(options.threads).threads(),
                         internal::MemoryBudget(options.memory).bytes());
  }
  record_.EndRead();
}

absl::StatusOr<StoredSystem> Invocation::System() const {
  LACUNA_ASSIGN_OR_RETURN(StoredSystem system, ReadSystem(Operand(0), reading));
  const bool named = arguments.operands().size() > 1;
  if (!named && system.b && !options.transpose) {
    if (is_leader())
      Note("using the right-hand side in " + internal::FileName(Operand(0)));
    return system;
  }
  LACUNA_ASSIGN_OR_RETURN(
      system.b,
      RightHandSide(named ? Operand(1) : "ones",
                    options.transpose ? system.a.cols() : system.a.rows(),
                    reading));
  return system;
}

absl::Status Invocation::ReadEntries(size_t unknowns) {
  if (const auto entries = arguments.Text("--entries")) {
    LACUNA_ASSIGN_OR_RETURN(options.entries, ParseEntries(*entries, unknowns));
  }
  return absl::OkStatus();
}

absl::Status Invocation::Finish(absl::FunctionRef<void(std::ostream&)> write) {
  if (!is_leader()) return absl::OkStatus();
  LACUNA_RETURN_IF_ERROR(WriteOutput(arguments.Text("-o"), write));
  record_.EndWrite();
  return record_.Write(arguments.Text("--stats"), stats, error_bound_);
}

absl::Status Invocation::WriteIfAsked(
    const std::string& flag,
    absl::FunctionRef<void(std::ostream&)> write) const {
  return Has(flag) ? WriteOutput(arguments.Text(flag), write)
                   : absl::OkStatus();
}

void Invocation::NoteIfProbable(double error_bound) {
  error_bound_ = error_bound;
  if (error_bound == 0 || !is_leader()) return;
  std::cerr << "lacuna: this result is probable, not proved: it is wrong with "
               "probability at most 2^"
            << std::ilogb(error_bound) << ". Add --prove for a proof.\n";
}

absl::Status Invocation::Failure(const absl::Status& status) const {
  if (absl::IsFailedPrecondition(status))
    LACUNA_RETURN_IF_ERROR(record_.Write(arguments.Text("--stats"), stats, 0));
  if (!options.checkpoint.empty() &&
      status.message().find("checkpoint") != absl::string_view::npos)
    return status;
  return {status.code(),
          absl::StrCat(internal::FileName(Operand(0)), ": ", status.message())};
}

void Note(const std::string& text) {
  std::cerr << "lacuna: note: " << text << "\n";
}

}  // namespace lacuna::tools
