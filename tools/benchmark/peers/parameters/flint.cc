// FLINT's fmpz_poly_mat_solve, which leaves its answer over one denominator.

#include "task.h"
// After GMP's header, FLINT declares its conversions.
#include <flint/fmpz.h>
#include <flint/fmpz_poly.h>
#include <flint/fmpz_poly_mat.h>

namespace {

mpz_class AtPoint(const fmpz_poly_t f) {
  mpz_class value, coefficient;
  for (long k = fmpz_poly_length(f); k-- > 0;) {
    fmpz_get_mpz(coefficient.get_mpz_t(), f->coeffs + k);
    value = value * bench::kPoint + coefficient;
  }
  return value;
}

void Drive(const bench::Task& task) {
  flint_set_num_threads(task.threads);
  const bench::Pencil pencil(task.matrix);
  fmpz_poly_mat_t a, b, x;
  fmpz_poly_mat_init(a, pencil.size, pencil.size);
  fmpz_poly_mat_init(b, pencil.size, 1);
  fmpz_poly_mat_init(x, pencil.size, 1);
  for (const auto& [i, j, slope, constant] : pencil.entries) {
    fmpz_poly_set_coeff_si(fmpz_poly_mat_entry(a, i - 1, j - 1), 1, slope);
    fmpz_poly_set_coeff_si(fmpz_poly_mat_entry(a, i - 1, j - 1), 0, constant);
  }
  for (long i = 0; i < pencil.size; ++i)
    fmpz_poly_one(fmpz_poly_mat_entry(b, i, 0));
  fmpz_poly_t denominator;
  fmpz_poly_init(denominator);
  const double seconds = bench::LeastSeconds([&] {
    if (fmpz_poly_mat_solve(x, denominator, a, b) == 0)
      throw std::runtime_error("singular");
  });
  mpz_class sum;
  for (long i = 0; i < pencil.size; ++i)
    sum += AtPoint(fmpz_poly_mat_entry(x, i, 0));
  bench::Report(seconds, bench::Digest({sum, AtPoint(denominator)}));
}

}  // namespace

int main(int argc, char** argv) { return bench::Main(argc, argv, Drive); }
