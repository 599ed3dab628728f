// FLINT's fmpz_mat_solve, fmpz_mat_det, fmpz_mat_nullspace and fmpz_mat_snf.

#include "task.h"
// FLINT declares its GMP conversions only if GMP comes first.
#include <flint/fmpz.h>
#include <flint/fmpz_mat.h>

namespace {

mpz_class ToGmp(const fmpz* value) {
  mpz_class result;
  fmpz_get_mpz(result.get_mpz_t(), value);
  return result;
}

void SolveMany(const fmpz_mat_t a) {
  const size_t n = fmpz_mat_nrows(a);
  const std::vector<long> entries = bench::ManyRightHandSides(n);
  fmpz_mat_t b, x;
  fmpz_mat_init(b, n, bench::kManyColumns);
  fmpz_mat_init(x, n, bench::kManyColumns);
  for (size_t k = 0; k < entries.size(); ++k)
    fmpz_set_si(
        fmpz_mat_entry(b, k / bench::kManyColumns, k % bench::kManyColumns),
        entries[k]);
  fmpz_t denominator;
  fmpz_init(denominator);
  const double seconds =
      bench::LeastSeconds([&] { fmpz_mat_solve(x, denominator, a, b); });
  uint64_t digest = 0;
  for (size_t c = 0; c < bench::kManyColumns; ++c)
    digest += bench::FractionDigest(ToGmp(fmpz_mat_entry(x, 0, c)),
                                    ToGmp(denominator));
  bench::Report(seconds, digest);
}

void Drive(const bench::Task& task) {
  flint_set_num_threads(task.threads);
  const bench::Entries file(task.matrix);
  fmpz_mat_t a, result;
  fmpz_mat_init(a, file.rows, file.cols);
  fmpz_mat_init(result, task.kind == "nullspace" ? file.cols : file.rows,
                file.cols);
  for (const auto& [i, j, value] : file.entries)
    fmpz_set_si(fmpz_mat_entry(a, i, j), value);
  if (task.kind == "many") return SolveMany(a);
  uint64_t digest = 0;
  const double seconds = bench::LeastSeconds([&] {
    if (task.kind == "det") {
      fmpz_mat_det(fmpz_mat_entry(result, 0, 0), a);
      digest = bench::Digest(ToGmp(fmpz_mat_entry(result, 0, 0)));
    } else if (task.kind == "nullspace") {
      digest = fmpz_mat_nullspace(result, a);
    } else {
      fmpz_mat_snf(result, a);
      std::vector<mpz_class> diagonal(std::min(file.rows, file.cols));
      for (size_t i = 0; i < diagonal.size(); ++i)
        diagonal[i] = ToGmp(fmpz_mat_entry(result, i, i));
      digest = bench::DiagonalDigest(diagonal);
    }
  });
  bench::Report(seconds, digest);
}

}  // namespace

int main(int argc, char** argv) { return bench::Main(argc, argv, Drive); }
