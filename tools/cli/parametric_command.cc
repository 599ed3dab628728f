// The commands, where a parameter is left free.

#include <algorithm>
#include <map>
#include <utility>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "lacuna/field/kernels/kernels.h"
#include "lacuna/invariants/echelon_options.h"
#include "lacuna/io/lists.h"
#include "lacuna/io/points.h"
#include "lacuna/io/text/whole_file.h"
#include "lacuna/parametric/functions/exact_product.h"
#include "lacuna/parametric/generic.h"
#include "lacuna/parametric/record.h"
#include "lacuna/parametric/system.h"
#include "lacuna/runtime/call.h"
#include "lacuna/runtime/failure.h"
#include "lacuna/runtime/status_macros.h"
#include "lacuna/tools/cli/clear_denominators.h"
#include "lacuna/tools/cli/commands.h"
#include "lacuna/tools/cli/echelon_output.h"
#include "lacuna/tools/cli/write_flags.h"

namespace lacuna::tools {
namespace {

using enum ParametricJob;
using internal::Context;
using internal::PrintedMatrix;
using Points = std::vector<EliminationRecord::Point>;

absl::Status CheckFlags(const Invocation& call) {
  const bool at_points = call.Has("--points");
  if (!at_points && call.parameters.free.size() > 1)
    return absl::InvalidArgumentError(absl::StrCat(
        "rational functions take one free parameter, not ",
        absl::StrJoin(call.parameters.free, ","),
        ": fix the others with --at, or give values for all with --points"));
  std::vector<const char*> refused = {"--method",   "--block-size", "--digits",
                                      "--integer",  "--reduce",     "--count",
                                      "--min-norm", "--certificate"};
  if (at_points) refused.insert(refused.end(), {"--pivots", "--checkpoint"});
  for (const char* flag : refused) {
    if (call.Has(flag))
      return absl::InvalidArgumentError(absl::StrCat(
          flag, " does not go with ",
          at_points ? "--points" : "a free parameter: fix it with --at"));
  }
  if (call.arguments.Text("--to") == "common")
    return absl::InvalidArgumentError(
        "--to common does not go with a free parameter");
  return absl::OkStatus();
}

absl::StatusOr<ParametricProblem> ReadProblem(Invocation& call,
                                              ParametricJob job) {
  LACUNA_ASSIGN_OR_RETURN(ParametricSystem system,
                          call.SystemWithParameters(job == kSolve));
  ParametricProblem problem{job, std::move(system.a)};
  const size_t unknowns = problem.a.cols();
  LACUNA_RETURN_IF_ERROR(call.ReadEntries(unknowns));
  problem.entries = call.options.entries;
  LACUNA_ASSIGN_OR_RETURN(problem.column_order, call.ColumnOrder(unknowns));
  if (job == kSolve) {
    problem.b = *std::move(system.b);
  } else if (job == kReducedEchelonForm && !call.unknowns.empty() &&
             system.b->storage().entries() > 0) {
    problem.a = internal::SideBySide(problem.a, *system.b);
    if (!problem.entries.empty()) problem.entries.push_back(unknowns);
  }
  return problem;
}

// What both kinds of answer print.
void Print(const Invocation& call, ParametricJob job, SolutionForm form,
           const PrintedMatrix& matrix, size_t rank,
           const std::vector<size_t>& leading, std::ostream& out,
           Context& context) {
  if (job == kRank) {
    out << rank << '\n';
  } else if (job == kReducedEchelonForm || job == kNullspace) {
    PrintEchelon(call, job == kNullspace, matrix, leading, out, context);
  } else {
    WriteRows(
        matrix, form,
        job == kDeterminant ? std::vector<std::string>() : call.RowNames(), out,
        context);
  }
}

void NoteNotUnique() {
  Note("the solution is not unique; `lacuna nullspace` gives the differences");
}

absl::Status RunGenerically(Invocation& call, const ParametricProblem& problem,
                            SolutionForm form) {
  LACUNA_ASSIGN_OR_RETURN(Probable<GenericAnswer> result, call.Timed([&] {
    return SolveGenerically(problem, call.invariant_options(), &call.stats);
  }));
  GenericAnswer& answer = result.value;
  const std::string& parameter = call.parameters.free[0];
  Note(absl::StrCat("this holds for generic ", parameter,
                    "; finitely many values may differ, and --at gives those"));
  call.NoteIfProbable(result.error_bound);
  const bool nullspace = problem.job == kNullspace;
  if (problem.job == kSolve && !call.stats.unique) NoteNotUnique();
  if (nullspace || problem.job == kReducedEchelonForm) {
    NoteMissingEntries(call, nullspace,
                       nullspace ? answer.matrix.cols : answer.matrix.rows);
    LACUNA_RETURN_IF_ERROR(
        WritePivots(call, answer.pivot_columns, answer.independent_rows));
  }
  return call.FinishWithContext([&](std::ostream& out, Context& context) {
    if (call.Has("--clear-denominators"))
      ClearDenominators(answer.matrix, /*of_rows=*/!nullspace, RingOf(context));
    Print(call, problem.job, form, PrintedMatrix(answer.matrix), answer.rank,
          internal::LeadingColumns(answer.pivot_columns, problem.entries), out,
          context);
  });
}

absl::StatusOr<EliminationRecord> RecordFor(Invocation& call,
                                            const ParametricProblem& problem) {
  const auto path = call.arguments.Text("--record");
  if (!path)
    return call.Timed(
        [&] {
          return EliminationRecord::Learn(problem, call.invariant_options(),
                                          &call.stats);
        },
        0.3);
  LACUNA_ASSIGN_OR_RETURN(const std::string bytes,
                          internal::ReadWholeFile(*path));
  auto record = EliminationRecord::Load(bytes);
  if (record.ok() && record->problem() != problem)
    record = absl::InvalidArgumentError(
        "the record is of another system, command, --at, --entries or "
        "--column-order");
  call.EndRead();
  if (record.ok()) return record;
  return absl::Status(
      record.status().code(),
      absl::StrCat(internal::FileName(*path), ": ", record.status().message()));
}

absl::Status RunAtPoints(Invocation& call, const ParametricProblem& problem,
                         SolutionForm form) {
  LACUNA_ASSIGN_OR_RETURN(const Points points,
                          ReadPoints(*call.arguments.Text("--points"),
                                     call.parameters.free, call.Reading(0.01)));
  LACUNA_ASSIGN_OR_RETURN(const EliminationRecord record,
                          RecordFor(call, problem));
  LACUNA_RETURN_IF_ERROR(call.WriteIfAsked(
      "--save-record", [&](std::ostream& out) { out << record.Save(); }));

  // Answers are written a batch at a time, which still fills every thread's
  // lanes.
  constexpr size_t kBatchEntries = 1 << 21;
  const size_t size =
      record.operations() == 0
          ? kBatchEntries
          : 1 + record.entries() +
                (problem.job == kNullspace ? problem.a.cols() : 0);
  const size_t lanes =
      (record.operations() == 0 ? 1 : kRowLanes) * call.options.pool->threads();
  const size_t batch =
      std::max<size_t>(kBatchEntries / size / lanes, 1) * lanes;
  double error_bound = 0;
  size_t without_result = 0;
  bool unique = true;
  LACUNA_RETURN_IF_ERROR(
      call.FinishWithContext([&](std::ostream& out, Context& context) {
        internal::Stage stage(context.progress, "replaying", 1);
        for (size_t first = 0; first < points.size() && out; first += batch) {
          stage.Report(first, points.size());
          const auto begin = points.begin() + first;
          auto answers = internal::ValueOrFail(record.Replay(
              {begin, begin + std::min(batch, points.size() - first)},
              call.invariant_options()));
          error_bound = std::max(error_bound, answers.error_bound);
          for (size_t k = 0; k < answers.value.size(); ++k) {
            absl::StatusOr<PointAnswer>& answer = answers.value[k];
            out << "% point " << first + k + 1 << '\n';
            if (!answer.ok()) {
              ++without_result;
              out << (absl::IsOutOfRange(answer.status()) ? "% pole: " : "% ")
                  << answer.status().message() << '\n';
              continue;
            }
            unique &= answer->unique || problem.job != kSolve;
            if (call.Has("--clear-denominators"))
              ClearDenominators(answer->matrix);
            Print(call, problem.job, form, PrintedMatrix(answer->matrix),
                  answer->rank, answer->leading_columns, out, context);
          }
        }
        call.NoteIfProbable(error_bound);
      }));
  if (!unique) NoteNotUnique();
  if (without_result > 0)
    Note(absl::StrCat(without_result, " of the ", points.size(),
                      " points have no result: the output says why"));
  return absl::OkStatus();
}

absl::Status VerifyFunctions(Invocation& call) {
  if (call.arguments.operands().size() != 3)
    return absl::InvalidArgumentError("usage: lacuna verify A B X");
  LACUNA_ASSIGN_OR_RETURN(const ParametricSystem system,
                          call.SystemWithParameters(true));
  LACUNA_ASSIGN_OR_RETURN(std::string text,
                          ReadUnnamedRows(call.Operand(2), call.unknowns));
  ReadOptions reading = call.Reading(0.5);
  reading.vector_format = FileFormat::kAuto;
  reading.header = TableHeader::kAuto;
  LACUNA_ASSIGN_OR_RETURN(
      const ParametricMatrix x,
      ParseParametricVectors(std::exchange(text, {}),
                             internal::FileName(call.Operand(2)),
                             system.a.cols(), call.parameters.free, reading));
  LACUNA_ASSIGN_OR_RETURN(const Verdict verdict, call.Timed([&] {
    return VerifyGenerically(system.a, *system.b, x, call.invariant_options());
  }));
  return FinishVerifying(call, verdict);
}

absl::Status Convert(Invocation& call) {
  for (const char* flag : {"--rhs", "--clear-denominators"}) {
    if (call.Has(flag))
      return absl::InvalidArgumentError(absl::StrCat(
          flag, " does not go with a free parameter: fix it with --at"));
  }
  LACUNA_ASSIGN_OR_RETURN(const MatrixForm form,
                          MatrixFormFrom(call.arguments));
  if (form != MatrixForm::kMatrixMarket)
    return absl::InvalidArgumentError(
        "free parameters are written only as Matrix Market");
  LACUNA_ASSIGN_OR_RETURN(const ParametricSystem system,
                          call.SystemWithParameters(false));
  if (system.b && system.b->storage().entries() > 0)
    Note("the file also holds a right-hand side, which is not written");
  call.EndRead();
  return call.FinishWithContext([&](std::ostream& out, Context& context) {
    WriteCoordinates(PrintedMatrix(system.a), out, context);
  });
}

}  // namespace

absl::Status RunWithParameters(const std::string& command, Invocation& call) {
  if (!call.is_leader()) return absl::OkStatus();
  call.LeaveTeam();
  if (command == "convert") return Convert(call);
  const std::map<std::string, ParametricJob> jobs = {
      {"solve", kSolve},         {"verify", kSolve},
      {"inverse", kInverse},     {"rref", kReducedEchelonForm},
      {"nullspace", kNullspace}, {"rank", kRank},
      {"det", kDeterminant}};
  if (!jobs.contains(command))
    return absl::InvalidArgumentError(absl::StrCat(
        command, " takes only numbers: fix every parameter with --at"));
  LACUNA_RETURN_IF_ERROR(CheckFlags(call));
  if (command == "verify") return VerifyFunctions(call);
  LACUNA_ASSIGN_OR_RETURN(const SolutionForm form,
                          SolutionFormFrom(call.arguments));
  LACUNA_ASSIGN_OR_RETURN(const ParametricProblem problem,
                          ReadProblem(call, jobs.at(command)));
  return (call.Has("--points") ? RunAtPoints : RunGenerically)(call, problem,
                                                               form);
}

}  // namespace lacuna::tools
