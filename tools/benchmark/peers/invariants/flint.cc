// FLINT's fmpz_mat_solve, _inv, _det, _nullspace, _snf and _hnf.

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

void Invert(const fmpz_mat_t a, fmpz_mat_t inverse) {
  fmpz_t denominator;
  fmpz_init(denominator);
  const double seconds =
      bench::LeastSeconds([&] { fmpz_mat_inv(inverse, denominator, a); });
  uint64_t digest = 0;
  for (slong j = 0; j < fmpz_mat_ncols(a); ++j)
    digest += bench::FractionDigest(ToGmp(fmpz_mat_entry(inverse, 0, j)),
                                    ToGmp(denominator));
  bench::Report(seconds, digest);
}

// Modulo the gcd of two random combinations' determinants, which the lattice's
// own divides. Requires: independent columns.
void HermiteModulo(const fmpz_mat_t a, fmpz_mat_t form) {
  const slong n = fmpz_mat_ncols(a), extra = fmpz_mat_nrows(a) - n;
  std::minstd_rand random;
  fmpz_mat_t square;
  fmpz_t multiple, determinant;
  fmpz_mat_init(square, n, n);
  fmpz_init(multiple);
  fmpz_init(determinant);
  for (int turn = 0; turn < (extra > 0 ? 2 : 1); ++turn) {
    for (slong i = 0; i < n; ++i) {
      const slong other = extra > 0 ? n + random() % extra : i,
                  weight = extra > 0 ? random() % 2 : 0;
      for (slong j = 0; j < n; ++j) {
        fmpz_set(fmpz_mat_entry(square, i, j), fmpz_mat_entry(a, i, j));
        fmpz_addmul_ui(fmpz_mat_entry(square, i, j),
                       fmpz_mat_entry(a, other, j), weight);
      }
    }
    fmpz_mat_det(determinant, square);
    fmpz_gcd(multiple, multiple, determinant);
  }
  if (fmpz_is_zero(multiple)) throw std::runtime_error("no regular minor");
  fmpz_mat_set(form, a);
  fmpz_mat_hnf_modular_eldiv(form, multiple);
}

void Hermite(const bench::Task& task, const fmpz_mat_t a, fmpz_mat_t form) {
  const double seconds = bench::LeastSeconds([&] {
    task.method == "modular" ? HermiteModulo(a, form) : fmpz_mat_hnf(form, a);
  });
  uint64_t digest = 0;
  for (slong i = 0; i < fmpz_mat_nrows(a); ++i) {
    for (slong j = 0; j < fmpz_mat_ncols(a); ++j)
      digest += bench::EntryDigest(i, j, ToGmp(fmpz_mat_entry(form, i, j)));
  }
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
  if (task.kind == "inverse") return Invert(a, result);
  if (task.kind == "hermite") return Hermite(task, a, result);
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
