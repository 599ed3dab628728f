// FLINT's fmpq_mat_solve, on matrices that are in its own types already.

#include "task.h"
// FLINT declares its GMP conversions only if GMP comes first.
#include <flint/fmpq.h>
#include <flint/fmpq_mat.h>

namespace {

void Drive(bench::Task& task) {
  const size_t n = task.size;
  std::vector<fmpq_mat_struct> a(bench::kSystems), b = a, x = a;
  for (size_t k = 0; k < a.size(); ++k) {
    fmpq_mat_init(&a[k], n, n);
    fmpq_mat_init(&b[k], n, 1);
    fmpq_mat_init(&x[k], n, 1);
    for (size_t entry = 0; entry < n * (n + 1); ++entry) {
      fmpq* const place = entry < n * n
                              ? fmpq_mat_entry(&a[k], entry / n, entry % n)
                              : fmpq_mat_entry(&b[k], entry % n, 0);
      fmpq_set_mpq(place, task.systems[k][entry].get_mpq_t());
    }
  }
  const double seconds = bench::LeastSeconds([&] {
    for (size_t k = 0; k < a.size(); ++k) fmpq_mat_solve(&x[k], &a[k], &b[k]);
  });
  uint64_t digest = 0;
  mpq_class value;
  for (size_t entry = 0; entry < x.size() * n; ++entry) {
    fmpq_get_mpq(value.get_mpq_t(),
                 fmpq_mat_entry(&x[entry / n], entry % n, 0));
    bench::MixFraction(digest, value);
  }
  bench::Report(seconds, digest);
}

}  // namespace

int main(int argc, char** argv) { return bench::Main(argc, argv, Drive); }
