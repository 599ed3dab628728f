// lacuna's black-box methods, through the public functions.

#include <optional>
#include <stdexcept>
#include <vector>

#include "../tasks/unwrap.h"
#include "../tasks/written.h"
#include "lacuna/invariants/polynomials.h"
#include "lacuna/io/read.h"
#include "lacuna/krylov/krylov.h"
#include "lacuna/solver/solver.h"
#include "remaindering.h"
#include "stream.h"
#include "task.h"

namespace {

using bench::Fraction;
using bench::LeastSeconds;
using bench::Task;
using bench::Unwrap;
using lacuna::RationalMatrix;

bench::AnswerFile Written(const Task& task) {
  return {task.matrix, task.threads};
}

void Modular(const Task& task, const RationalMatrix& a,
             const RationalMatrix& b) {
  const auto field = Unwrap(lacuna::PrimeField::Create(task.prime));
  const auto box = Unwrap(lacuna::MatrixOperator::Create(field, a));
  const auto rhs = bench::ReduceColumn(field, b);
  const lacuna::KrylovOptions options = {.threads = task.threads};
  if (task.kind == "rank") {
    size_t rank = 0;
    const double seconds = LeastSeconds([&] {
      rank = Written(task).One(Unwrap(KrylovRank(box, options)).value);
    });
    return bench::Report(seconds, rank);
  }
  std::vector<uint64_t> result;
  const double seconds = LeastSeconds([&] {
    result =
        Written(task)(task.kind == "minpoly"
                          ? Unwrap(KrylovMinimalPolynomial(box, options)).value
                          : Unwrap(KrylovSolve(box, rhs, options)));
  });
  bench::ReportResidues(seconds, result);
}

void Charpoly(const Task& task, const RationalMatrix& a) {
  std::vector<mpq_class> result;
  const double seconds = LeastSeconds([&] {
    result = Written(task)(
        Unwrap(CharacteristicPolynomial(a, {.threads = task.threads})));
  });
  bench::ReportFractions(seconds, result.size(), [&](size_t i) {
    return Fraction{result[i].get_num(), result[i].get_den()};
  });
}

void Padic(const Task& task, const RationalMatrix& a, const RationalMatrix& b) {
  const lacuna::SolveOptions options = {.method = lacuna::Method::kWiedemann,
                                        .threads = task.threads};
  std::optional<lacuna::Solution> x;
  const double seconds =
      LeastSeconds([&] { x = Written(task)(Unwrap(Solve(a, b, options))); });
  bench::ReportFractions(seconds, a.rows(), [&](size_t i) {
    return Fraction{x->numerator(i), x->denominator(i)};
  });
}

void Cra(const Task& task, const RationalMatrix& a, const RationalMatrix& b) {
  lacuna::ThreadPool pool(task.threads);
  std::vector<mpz_class> x;
  const double seconds = LeastSeconds(
      [&] { x = Written(task)(bench::SolveByRemaindering(a, b, pool)); });
  bench::ReportFractions(seconds, a.rows(),
                         [&](size_t i) { return Fraction{x[i], x.back()}; });
}

void Drive(const Task& task) {
  if (task.kind == "stream") return bench::Stream(task);
  const RationalMatrix a = Unwrap(lacuna::ReadMatrix(task.matrix));
  const RationalMatrix b = Unwrap(lacuna::ReadVectors(task.rhs, a.rows()));
  if (task.kind == "charpoly") return Charpoly(task, a);
  if (task.kind == "padic") return Padic(task, a, b);
  if (task.kind == "cra") return Cra(task, a, b);
  if (task.kind == "minpoly" || task.kind == "rank" || task.kind == "solve") {
    return Modular(task, a, b);
  }
  throw std::runtime_error("unknown kind " + task.kind);
}

}  // namespace

int main(int argc, char** argv) { return bench::Main(argc, argv, Drive); }
