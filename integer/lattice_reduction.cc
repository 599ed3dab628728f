#include "lacuna/integer/lattice_reduction.h"

#include <fplll/wrapper.h>

#include <algorithm>
#include <utility>

#include "absl/strings/str_cat.h"
#include "lacuna/blackbox/stored/numerators.h"
#include "lacuna/elimination/integer/operations.h"
#include "lacuna/elimination/structure/parts.h"
#include "lacuna/runtime/failure.h"

namespace lacuna::internal {
namespace {

using Lattice = fplll::ZZ_mat<mpz_t>;

// A number in the basis, and its share of fplll's triangular matrices.
constexpr double kEntryBytes = 100;

mpz_ptr At(Lattice& lattice, size_t i, size_t j) {
  return lattice[i][j].get_data();
}

void Reduce(Lattice& lattice) {
  if (const int status = fplll::lll_reduction(lattice);
      status != fplll::RED_SUCCESS)
    Fail(absl::InternalError(absl::StrCat("lattice reduction failed: ",
                                          fplll::RED_STATUS_STR[status])));
}

// As a last row with a weight that no swap overcomes, a target is only reduced
// in size, which is Babai's method.
void ReduceTarget(Lattice lattice, const Indices& places,
                  FractionVector& target) {
  const size_t last = lattice.get_rows(), cols = places.size();
  const mpz_class weight = mpz_class(4 * cols) << lattice.get_max_exp();
  lattice.resize(last + 1, cols + 1);
  for (size_t j = 0; j < cols; ++j)
    mpz_set(At(lattice, last, j), target.numerator(places[j]).get_mpz_t());
  mpz_set(At(lattice, last, cols), weight.get_mpz_t());
  Reduce(lattice);
  if (mpz_cmp(At(lattice, last, cols), weight.get_mpz_t()) != 0)
    Fail(absl::InternalError("lattice reduction moved its target"));
  for (size_t j = 0; j < cols; ++j)
    mpz_set(target.numerator(places[j]).get_mpz_t(), At(lattice, last, j));
}

}  // namespace

RationalMatrix ReduceLattice(const RationalMatrix& basis, Columns& targets,
                             Context& context) {
  const RationalMatrix vectors = Transposed(basis);
  IntegerRows reduced(vectors.rows());
  Stage stage(context.progress, "reducing", 0.9);
  // Vectors with no place in common are orthogonal already.
  const auto reduce = [&](const Part& part, const RationalMatrix& own) {
    if (own.rows() == 0) return true;
    context.memory.Require(kEntryBytes * own.rows() * own.cols(),
                           "lattice reduction");
    Lattice lattice(own.rows(), own.cols());
    for (size_t i = 0; i < own.rows(); ++i) {
      Numerators(own).ForEachInRow(i, [&](uint32_t j, size_t entry) {
        mpz_set(At(lattice, i, j), Numerators(own).value[entry]);
      });
    }
    Reduce(lattice);
    for (FractionVector& target : targets) {
      context.progress.Poll();
      ReduceTarget(lattice, part.columns, target);
    }
    for (size_t i = 0; i < own.rows(); ++i) {
      for (size_t j = 0; j < own.cols(); ++j) {
        if (mpz_sgn(At(lattice, i, j)) != 0)
          reduced[part.rows[i]].push_back(
              {part.columns[j], mpz_class(At(lattice, i, j))});
      }
    }
    return true;
  };
  Parts::Connected(vectors, Grain::kFinest).ForEach(context.progress, reduce);
  return Transposed(MatrixOf(reduced, vectors.cols()));
}

}  // namespace lacuna::internal
