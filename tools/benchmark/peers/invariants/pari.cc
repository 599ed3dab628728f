// PARI's ZM_snf, and its Hermite forms.

#include "task.h"
// Its macros would break the standard headers.
#include <pari/pari.h>

namespace {

// PARI's form is of the columns, and runs from the last corner.
void Hermite(const bench::Task& task, const bench::Entries& file) {
  const long n = static_cast<long>(file.cols);
  GEN a = zeromatcopy(n, file.rows);
  for (const auto& [i, j, value] : file.entries)
    gcoeff(a, n - j, i + 1) = stoi(value);
  GEN form = nullptr;
  const double seconds = bench::LeastSeconds([&] {
    form = task.method == "modular"
               ? ZM_hnfmod(a, file.rows == file.cols ? absi(ZM_det(a))
                                                     : ZM_detmult(a))
               : ZM_hnfall(a, nullptr, 1);
  });
  const long rank = lg(form) - 1;
  uint64_t digest = 0;
  for (long i = 0; i < rank; ++i) {
    for (long j = 0; j < n; ++j)
      digest += bench::EntryDigest(
          i, j, mpz_class(itostr(gcoeff(form, n - j, rank - i))));
  }
  bench::Report(seconds, digest);
}

void Drive(const bench::Task& task) {
  const bench::Entries file(task.matrix);
  pari_init(size_t{4} << 30, 1 << 20);
  if (task.kind == "hermite") return Hermite(task, file);
  GEN a = zeromatcopy(file.rows, file.cols);
  for (const auto& [i, j, value] : file.entries)
    gcoeff(a, i + 1, j + 1) = stoi(value);
  GEN factors = nullptr;
  const double seconds = bench::LeastSeconds([&] { factors = ZM_snf(a); });
  std::vector<mpz_class> diagonal;
  for (long k = 1; k < lg(factors); ++k)
    diagonal.emplace_back(itostr(gel(factors, k)));
  bench::Report(seconds, bench::DiagonalDigest(diagonal));
}

}  // namespace

int main(int argc, char** argv) { return bench::Main(argc, argv, Drive); }
