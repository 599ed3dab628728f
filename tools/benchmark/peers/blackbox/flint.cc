// FLINT's fmpz_mat_charpoly.

#include <gmpxx.h>
// FLINT declares its GMP conversions only if GMP comes first.
#include <flint/fmpz.h>
#include <flint/fmpz_mat.h>
#include <flint/fmpz_poly.h>

#include "../system.h"
#include "task.h"

namespace {

void Drive(const bench::Task& task) {
  if (task.kind != "charpoly") throw std::runtime_error("only charpoly");
  flint_set_num_threads(task.threads);
  const bench::System system(task.matrix, task.rhs);
  fmpz_mat_t a;
  fmpz_mat_init(a, system.size(), system.size());
  system.ForEachEntry([&](slong row, slong column, const mpq_class& value) {
    fmpz_set_mpz(fmpz_mat_entry(a, row, column), value.get_num_mpz_t());
  });
  fmpz_poly_t result;
  fmpz_poly_init(result);
  const double seconds =
      bench::LeastSeconds([&] { fmpz_mat_charpoly(result, a); });
  bench::ReportFractions(seconds, fmpz_poly_length(result), [&](size_t i) {
    bench::Fraction coefficient;
    fmpz_get_mpz(coefficient.numerator.get_mpz_t(), result->coeffs + i);
    return coefficient;
  });
}

}  // namespace

int main(int argc, char** argv) { return bench::Main(argc, argv, Drive); }
