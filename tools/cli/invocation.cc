#include "lacuna/tools/cli/invocation.h"

#include <unistd.h>

#include <cmath>
#include <iostream>

#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "lacuna/blackbox/stored/rearrange.h"
#include "lacuna/io/text/whole_file.h"
#include "lacuna/runtime/call.h"
#include "lacuna/runtime/memory_budget.h"
#include "lacuna/runtime/status_macros.h"
#include "lacuna/tools/cli/memory_ceiling.h"
#include "lacuna/tools/cli/output_file.h"
#include "lacuna/tools/cli/read_flags.h"
#include "lacuna/tools/cli/team_output.h"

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

// As WriteOutput. If `write` fails, that is the result, and no file appears.
absl::Status WriteOutputOrFail(
    const std::optional<std::string>& path,
    absl::FunctionRef<absl::Status(std::ostream&)> write) {
  absl::Status status;
  const absl::Status written = WriteOutput(path, [&](std::ostream& out) {
    status = write(out);
    if (!status.ok()) out.setstate(std::ios::failbit);
  });
  return status.ok() ? written : status;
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
  LACUNA_ASSIGN_OR_RETURN(reading_, ReadOptionsFrom(arguments));
  reading_.note = [this, print = reading_.note](const std::string& text) {
    bar_.Clear();
    if (is_leader()) print(text);
  };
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
    LACUNA_ASSIGN_OR_RETURN(options.modulus, ParseModulus(*modulus));
  }
  if (const auto memory = arguments.Text("--memory")) {
    LACUNA_ASSIGN_OR_RETURN(memory_limit_, ParseBytes(*memory));
  }
  options.min_norm = Has("--min-norm");
  options.transpose = Has("--transpose");
  if (options.team == nullptr) {
    pool_ = std::make_unique<ThreadPool>(
        options.threads == 0   ? ThreadPool::AvailableCores()
        : program.prepare_pool ? options.threads
                               : internal::ThreadsWithinCores(options.threads));
    options.pool = pool_.get();
    if (program.prepare_pool) program.prepare_pool(*pool_);
    if (memory_limit_ > 0) EnforceCeiling(memory_limit_, *pool_);
  }
  return ReadCheckpointFlags(arguments, options);
}

InvariantOptions Invocation::invariant_options() const {
  return {.modulus = options.modulus,
          .prove = Has("--prove"),
          .threads = options.threads,
          .seed = options.seed,
          .memory = options.memory,
          .progress = options.progress,
          .fixed_seed = options.fixed_seed,
          .checkpoint = options.checkpoint,
          .checkpoint_seconds = options.checkpoint_seconds,
          .pool = options.pool,
          .team = options.team};
}

const ReadOptions& Invocation::Reading(double share) {
  reading_.progress = is_leader() ? bar_.Next(share) : nullptr;
  return reading_;
}

void Invocation::Prepare(double share) {
  options.progress = is_leader() ? bar_.Next(share) : nullptr;
  if (memory_limit_ > 0)
    options.memory =
        pool_ != nullptr ? BudgetUnder(memory_limit_) : memory_limit_;
}

void Invocation::EndRead() {
  if (Has("--stats")) free_bytes_ = internal::FreeBytes();
  record_.EndRead();
}

absl::Status Invocation::WriteStats() {
  const bool shared = stats.members > 1;
  const int threads = options.threads > 0 ? options.threads
                      : shared            ? options.team->cores()
                                          : ThreadPool::AvailableCores();
  record_.SetAllowance(
      threads, memory_limit_ > 0
                   ? memory_limit_
                   : free_bytes_ / (shared ? options.team->neighbours() : 1));
  return record_.Write(arguments.Text("--stats"), stats, error_bound_);
}

absl::StatusOr<RationalMatrix> Invocation::Matrix() {
  LACUNA_ASSIGN_OR_RETURN(RationalMatrix a, ReadMatrix(Operand(0), Reading()));
  if (std::exchange(options.transpose, false)) a = internal::Transposed(a);
  return a;
}

absl::StatusOr<StoredSystem> Invocation::System() {
  LACUNA_ASSIGN_OR_RETURN(StoredSystem system,
                          ReadSystem(Operand(0), Reading()));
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
                    Reading(0.03)));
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
  bar_.Clear();
  return EndWrite(WriteOutput(arguments.Text("-o"), write));
}

absl::Status Invocation::Finish(const RationalMatrix& a, MatrixForm form) {
  return EndWrite(WriteMatrixTo(arguments.Text("-o"), a, form, 1));
}

absl::Status Invocation::Finish(Solution x, WriteOptions how) {
  Prepare(1);
  Team* const team = stats.members > 1 ? options.team : nullptr;
  how.threads =
      team != nullptr && options.threads == 0 ? team->cores() : options.threads;
  how.pool = options.pool;
  how.memory = options.memory;
  if (!is_leader()) {
    return team != nullptr ? WriteAsTeam(std::move(x), how, *team, nullptr)
                           : absl::OkStatus();
  }
  how.progress = WritingProgress(arguments.Text("-o"), 1);
  return EndWrite(
      WriteOutputOrFail(arguments.Text("-o"), [&](std::ostream& out) {
        return team != nullptr ? WriteAsTeam(std::move(x), how, *team, &out)
                               : WriteSolution(x, out, how);
      }));
}

absl::Status Invocation::WriteMatrixTo(const std::optional<std::string>& path,
                                       const RationalMatrix& a, MatrixForm form,
                                       double share) {
  return WriteOutputOrFail(path, [&](std::ostream& out) {
    return WriteMatrix(a, form, out,
                       {.progress = WritingProgress(path, share)});
  });
}

ProgressCallback Invocation::WritingProgress(
    const std::optional<std::string>& path, double share) {
  bar_.Clear();
  const std::optional<int> descriptor = OutputTarget(path).descriptor;
  return descriptor && isatty(*descriptor) != 0 ? nullptr : bar_.Next(share);
}

absl::Status Invocation::EndWrite(const absl::Status& status) {
  bar_.Clear();
  record_.EndWrite();
  return status.ok() ? WriteStats() : status;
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

absl::Status Invocation::Failure(const absl::Status& status) {
  if (absl::IsFailedPrecondition(status)) LACUNA_RETURN_IF_ERROR(WriteStats());
  if (status.GetPayload(kStatusNamesFile)) return status;
  return {status.code(),
          absl::StrCat(internal::FileName(Operand(0)), ": ", status.message())};
}

void Note(const std::string& text) {
  std::cerr << "lacuna: note: " << text << "\n";
}

}  // namespace lacuna::tools
