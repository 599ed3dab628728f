// lacuna, through the public functions.

#include <iterator>
#include <optional>
#include <sstream>
#include <vector>

#include "../tasks/unwrap.h"
#include "../tasks/written.h"
#include "lacuna/integer/diophantine.h"
#include "lacuna/integer/hermite.h"
#include "lacuna/integer/homology.h"
#include "lacuna/integer/simplicial_complex.h"
#include "lacuna/integer/smith.h"
#include "lacuna/invariants/determinant.h"
#include "lacuna/invariants/echelon.h"
#include "lacuna/invariants/polynomials.h"
#include "lacuna/invariants/rank.h"
#include "lacuna/io/read.h"
#include "lacuna/solver/inverse.h"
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
  if (task.kind == "generators")
    return written(value(SmithGenerators(a, options)).generators).rows();
  if (task.kind == "minpoly")
    return written(value(MinimalPolynomial(a, options))).size();
  if (task.kind == "charpoly")
    return written(Unwrap(CharacteristicPolynomial(a, options))).size();
  uint64_t digest = 0;
  if (task.kind == "hermite") {
    written(Unwrap(HermiteForm(a, options)))
        .ForEachNonzero([&](size_t i, size_t j, const mpq_class& entry) {
          digest += bench::EntryDigest(i, j, entry.get_num());
        });
    return digest;
  }
  if (task.kind == "inverse") {
    const lacuna::Solution x =
        written(Unwrap(Inverse(a, {.threads = task.threads})));
    for (size_t j = 0; j < x.cols(); ++j)
      digest += bench::FractionDigest(x.numerator(0, j), x.denominator(0, j));
    return digest;
  }
  const lacuna::RationalMatrix b =
      Unwrap(task.rhs == "ones" ? lacuna::RationalMatrix::FromColumn(
                                      std::vector<mpq_class>(a.rows(), 1))
                                : lacuna::ReadVectors(task.rhs, a.rows()));
  if (task.kind == "solve")
    return written(Unwrap(Solve(a, b, {.threads = task.threads}))).rows();
  if (task.kind != "integer")
    throw std::runtime_error("unknown kind " + task.kind);
  lacuna::SolveStats stats;
  auto x = SolveInteger(
      a, b, {.threads = task.threads, .needs_certificate = false}, &stats);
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

// Over the integers, from facets in memory. The digest is of the Betti numbers
// modulo 2.
void FindHomology(const bench::Task& task) {
  std::vector<lacuna::SimplicialComplex::Face> facets;
  std::ifstream file(task.matrix);
  for (std::string line; std::getline(file, line);) {
    std::istringstream words(line);
    facets.emplace_back(std::istream_iterator<uint32_t>(words),
                        std::istream_iterator<uint32_t>());
  }
  const bench::AnswerFile written(task.matrix, task.threads);
  const lacuna::HomologyOptions options{{.threads = task.threads},
                                        task.kind == "cycles"};
  lacuna::Probable<std::vector<lacuna::HomologyGroup>> groups;
  const double seconds = bench::LeastSeconds([&] {
    groups = Unwrap(SimplicialHomology(
        Unwrap(lacuna::SimplicialComplex::FromFacets(facets)), options));
    for (const auto& group : groups.value) written(group.generators);
  });
  uint64_t digest = 0, place = 1;
  for (const auto& group : groups.value) {
    digest += place * group.rank;
    for (const auto& [order, times] : group.torsion)
      digest += order % 2 == 0 ? times * place * 1010 : 0;
    place *= 1009;
  }
  bench::Report(seconds, digest, groups.error_bound > 0 ? "probable" : "");
}

void Drive(const bench::Task& task) {
  if (task.kind == "homology" || task.kind == "cycles")
    return FindHomology(task);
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
