// lacuna, as its program calls the libraries.

#include <fstream>
#include <map>
#include <optional>

#include "../tasks/unwrap.h"
#include "../tasks/written.h"
#include "lacuna/invariants/echelon.h"
#include "lacuna/io/read.h"
#include "lacuna/io/read_parametric.h"
#include "lacuna/io/write_entries.h"
#include "lacuna/parametric/generic.h"
#include "lacuna/parametric/record.h"
#include "task.h"

namespace {

using bench::Unwrap;
using lacuna::ParametricJob;
using lacuna::internal::PrintedMatrix;

// Enough to fill the lanes many times over.
constexpr size_t kPoints = 256;

std::vector<size_t> FirstColumns() {
  std::vector<size_t> columns;
  while (columns.size() < bench::kRows) columns.push_back(columns.size());
  return columns;
}

void DriveNumbers(const bench::Task& task,
                  const lacuna::InvariantOptions& shared) {
  const lacuna::RationalMatrix a = Unwrap(lacuna::ReadMatrix(task.matrix));
  const bench::AnswerFile written(task.matrix, task.threads);
  lacuna::EchelonOptions options{shared};
  options.list_rows = options.list_pivots = false;
  if (task.kind == "rows") options.entries = FirstColumns();
  size_t rows = 0;
  const double seconds = bench::LeastSeconds([&] {
    rows = written(Unwrap(ReducedEchelonForm(a, options)).matrix).rows();
  });
  bench::Report(seconds, rows, std::to_string(a.rows()) + " equations");
}

void DrivePoints(const bench::Task& task,
                 const lacuna::ParametricProblem& problem,
                 const lacuna::InvariantOptions& options) {
  std::optional<lacuna::EliminationRecord> record;
  const double learning = bench::LeastSeconds([&] {
    record = Unwrap(lacuna::EliminationRecord::Learn(problem, options));
  });
  lacuna::Random random(1);
  std::vector<lacuna::EliminationRecord::Point> points(kPoints);
  for (auto& point : points) {
    point = {options.modulus ? mpq_class(random.Next())
                             : mpq_class(random.Between(20, 2000)) / 101};
  }
  lacuna::internal::LocalContext context(0, task.threads);
  const double seconds = bench::LeastSeconds([&] {
    std::ofstream out(task.matrix + ".answer");
    for (const auto& answer : Unwrap(record->Replay(points, options)).value)
      WriteCoordinates(PrintedMatrix(answer.value().matrix), out, *context);
  });
  bench::Report(
      seconds / kPoints, record->entries(),
      "after " + std::to_string(learning).substr(0, 4) + " s of learning");
}

mpq_class SumAtPoint(const lacuna::FunctionMatrix& x) {
  const auto at_point = [](const std::vector<mpz_class>& f) {
    mpz_class value;
    for (size_t k = f.size(); k-- > 0;) value = value * bench::kPoint + f[k];
    return value;
  };
  std::map<mpz_class, mpz_class> by_denominator;
  for (const auto& entry : x.entries)
    by_denominator[at_point(entry.value.denominator())] +=
        at_point(entry.value.numerator());
  mpq_class sum;
  for (const auto& [below, above] : by_denominator)
    sum += mpq_class(above) / below;
  return sum;
}

void Drive(const bench::Task& task) {
  const lacuna::InvariantOptions options{
      .modulus = task.modulus == 0 ? std::nullopt : std::optional(task.modulus),
      .prove = task.kind == "proved",
      .threads = task.threads};
  if (task.kind == "rref" || task.kind == "rows")
    return DriveNumbers(task, options);

  const bool solves = task.kind == "solve" || task.kind == "proved";
  lacuna::ParametricProblem problem{
      solves ? ParametricJob::kSolve : ParametricJob::kReducedEchelonForm,
      Unwrap(lacuna::ReadParametricSystem(task.matrix, {"d"})).a};
  if (solves) {
    problem.b = Unwrap(lacuna::ParametricMatrix::FromRows(
        {"d"}, std::vector<std::vector<std::string>>(problem.a.rows(), {"1"})));
  } else {
    problem.entries = FirstColumns();
  }
  if (task.kind == "point") return DrivePoints(task, problem, options);
  lacuna::FunctionMatrix x;
  lacuna::internal::LocalContext context(0, task.threads);
  const double seconds = bench::LeastSeconds([&] {
    x = {};
    x = Unwrap(SolveGenerically(problem, options)).value.matrix;
    std::ofstream out(task.matrix + ".answer");
    if (solves) {
      WriteRows(PrintedMatrix(x), lacuna::SolutionForm::kPlain, {}, out,
                *context);
    } else {
      WriteCoordinates(PrintedMatrix(x), out, *context);
    }
  });
  bench::Report(seconds, bench::Digest(SumAtPoint(x)),
                std::to_string(problem.a.rows()) + " equations");
}

}  // namespace

int main(int argc, char** argv) { return bench::Main(argc, argv, Drive); }
