// PARI's ZM_snf.

#include "task.h"
// Its macros would break the standard headers.
#include <pari/pari.h>

namespace {

void Drive(const bench::Task& task) {
  const bench::Entries file(task.matrix);
  pari_init(size_t{4} << 30, 1 << 20);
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
