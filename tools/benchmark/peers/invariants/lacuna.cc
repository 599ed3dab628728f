// lacuna, through the public functions.

#include <optional>
#include <vector>

#include "../tasks/unwrap.h"
#include "../tasks/written.h"
#include "lacuna/integer/diophantine.h"
#include "lacuna/integer/smith.h"
#include "lacuna/invariants/determinant.h"
#include "lacuna/invariants/echelon.h"
#include "lacuna/invariants/rank.h"
#include "lacuna/io/read.h"
#include "lacuna/solver/solver.h"
#include "task.h"

namespace {

using bench::Unwrap;

// Returns the digest, and sets `error_bound`.
uint64_t Compute(const bench::Task& task, const lacuna::RationalMatrix& a,
                 double& error_bound) {
  const lacuna::InvariantOptions options{.threads = task.threads};
  const bench::AnswerFile written(task.matrix, task.threads);
  const auto value = [&](auto result) {
    error_bound = Unwrap(result).error_bound;
    return std::move(result->value);
  };
  if (task.kind == "rank")
    return written.One(
        value(Rank(a, {.modulus = bench::kPrime, .threads = task.threads})));
  if (task.kind == "det")
    return bench::Digest(written.One(value(Determinant(a, options))).get_num());
  if (task.kind == "nullspace")
    return written(Unwrap(Nullspace(a, {options})).matrix).cols();
  if (task.kind == "rref")
    return written(Unwrap(ReducedEchelonForm(a, {options})).matrix).rows();
  if (task.kind == "smith") {
    std::vector<mpz_class> diagonal;
    for (const auto& factor : value(InvariantFactors(a, options)))
      diagonal.insert(diagonal.end(), factor.multiplicity, factor.value);
    return bench::DiagonalDigest(written(std::move(diagonal)));
  }
  if (task.kind != "integer")
    throw std::runtime_error("unknown kind " + task.kind);
  lacuna::SolveStats stats;
  auto x = SolveInteger(a, Unwrap(lacuna::ReadVectors(task.rhs, a.rows())),
                        {.threads = task.threads}, &stats);
  if (!stats.least_denominator) written(Unwrap(std::move(x)));
  return bench::Digest(stats.least_denominator.value_or(1));
}

void SolveMany(const bench::Task& task, const lacuna::RationalMatrix& a) {
  const std::vector<long> entries = bench::ManyRightHandSides(a.rows());
  lacuna::RationalMatrix::Builder builder(a.rows(), bench::kManyColumns);
  for (size_t k = 0; k < entries.size(); ++k)
    builder.Add(k / bench::kManyColumns, k % bench::kManyColumns, entries[k]);
  const lacuna::RationalMatrix b = Unwrap(std::move(builder).Build());
  const bench::AnswerFile written(task.matrix, task.threads);
  std::optional<lacuna::Solution> x;
  const double seconds = bench::LeastSeconds(
      [&] { x = written(Unwrap(Solve(a, b, {.threads = task.threads}))); });
  uint64_t digest = 0;
  for (size_t c = 0; c < x->cols(); ++c)
    digest += bench::FractionDigest(x->numerator(0, c), x->denominator(0, c));
  bench::Report(seconds, digest);
}

void Drive(const bench::Task& task) {
  const lacuna::RationalMatrix a = Unwrap(lacuna::ReadMatrix(task.matrix));
  if (task.kind == "many") return SolveMany(task, a);
  uint64_t digest = 0;
  double error_bound = 0;
  const double seconds =
      bench::LeastSeconds([&] { digest = Compute(task, a, error_bound); });
  bench::Report(seconds, digest, error_bound > 0 ? "probable" : "");
}

}  // namespace

int main(int argc, char** argv) { return bench::Main(argc, argv, Drive); }
