// lacuna, as its program calls the libraries.

#include <filesystem>
#include <optional>

#include "../tasks/unwrap.h"
#include "../tasks/written.h"
#include "lacuna/blackbox/stored/rearrange.h"
#include "lacuna/invariants/echelon.h"
#include "lacuna/io/read.h"
#include "lacuna/solver/solver.h"
#include "task.h"

namespace {

using bench::Unwrap;
using lacuna::RationalMatrix;

RationalMatrix Read(const bench::Task& task) {
  if (!task.is_generated()) return Unwrap(lacuna::ReadMatrix(task.matrix));
  std::optional<RationalMatrix::Builder> builder;
  bench::ReadEntries(
      task,
      [&](size_t rows, size_t cols) {
        builder.emplace(rows, cols).Reserve(rows * cols * 0.51);
      },
      [&](size_t i, size_t j, const mpz_class&) { builder->Add(i, j, 1); });
  return Unwrap(std::move(*builder).Build());
}

void Drive(const bench::Task& task) {
  RationalMatrix a = Read(task), answer;
  const bench::AnswerFile written(
      task.is_generated()
          ? (std::filesystem::temp_directory_path() / "lacuna-bits").string()
          : task.matrix,
      task.threads);
  const auto modulus =
      task.modulus == 0 ? std::nullopt : std::optional(task.modulus);
  if (task.kind == "solve") {
    const RationalMatrix b =
        Unwrap(RationalMatrix::FromColumn(std::vector<mpq_class>(a.rows(), 1)));
    std::optional<lacuna::Solution> x;
    const double seconds = bench::LeastSeconds([&] {
      x = written(
          Unwrap(Solve(a, b, {.threads = task.threads, .modulus = modulus})));
    });
    return bench::Report(seconds, bench::Digest(task, x->numerator(0, 0)));
  }
  // The peers too are given the side that suits them.
  if (task.kind == "dependencies" || task.kind == "left-kernel")
    a = lacuna::internal::Transposed(a);
  lacuna::EchelonOptions options{{.modulus = modulus, .threads = task.threads}};
  options.count = task.kind == "dependencies" ? bench::kDependencies : 0;
  options.list_rows = false;
  const auto compute =
      task.kind == "rref" ? lacuna::ReducedEchelonForm : lacuna::Nullspace;
  const double seconds = bench::LeastSeconds([&] {
    answer = {};
    answer = written(Unwrap(compute(a, options, nullptr)).matrix);
  });
  if (task.kind == "dependencies")
    return bench::Report(seconds, answer.cols() > 0 ? 1 : 0,
                         std::to_string(answer.cols()) + " vectors");
  if (task.kind == "left-kernel") return bench::Report(seconds, answer.cols());
  mpz_class sum;
  answer.ForEachNonzero(
      [&](size_t, size_t, const mpq_class& value) { sum += value.get_num(); });
  bench::Report(
      seconds,
      bench::Digest(task, sum, task.kind == "rref" ? answer.rows() : 0));
}

}  // namespace

int main(int argc, char** argv) { return bench::Main(argc, argv, Drive); }
