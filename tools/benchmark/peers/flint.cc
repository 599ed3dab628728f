// FLINT's fmpq_mat_solve_fmpz_mat, which picks its own algorithm.

#include <gmpxx.h>
// FLINT declares its GMP conversions only if GMP comes first.
#include <flint/flint.h>
#include <flint/fmpq.h>
#include <flint/fmpq_mat.h>
#include <flint/fmpz.h>
#include <flint/fmpz_mat.h>

#include <stdexcept>

#include "driver.h"

namespace {

void Drive(bench::Run& run) {
  flint_set_num_threads(run.threads());
  const bench::System system = run.ReadSystem();
  const bench::IntegerSystem integers(system);
  const slong n = system.size();
  fmpz_mat_t a, b;
  fmpq_mat_t x;
  fmpz_mat_init(a, n, n);
  fmpz_mat_init(b, n, 1);
  fmpq_mat_init(x, n, 1);
  integers.ForEachEntry([&](slong row, slong column, const mpz_class& value) {
    fmpz_set_mpz(fmpz_mat_entry(a, row, column), value.get_mpz_t());
  });
  for (slong i = 0; i < n; ++i) {
    fmpz_set_mpz(fmpz_mat_entry(b, i, 0), integers.Rhs(i).get_mpz_t());
  }

  run.Time([&] {
    if (!fmpq_mat_solve_fmpz_mat(x, a, b)) throw std::runtime_error("singular");
  });

  mpq_class entry;
  for (slong i = 0; i < n; ++i) {
    fmpq_get_mpq(entry.get_mpq_t(), fmpq_mat_entry(x, i, 0));
    run.Report(entry.get_num_mpz_t(), entry.get_den_mpz_t(),
               integers.divisor());
  }
}

}  // namespace

int main(int argc, char** argv) { return bench::Main(argc, argv, Drive); }
