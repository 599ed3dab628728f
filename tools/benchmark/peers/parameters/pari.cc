// PARI's matsolve.

#include "task.h"
// Its macros would break the standard headers.
#include <pari/pari.h>

namespace {

void Drive(const bench::Task& task) {
  const bench::Pencil pencil(task.matrix);
  pari_init(size_t{4} << 30, 1 << 20);
  GEN a = zeromatcopy(pencil.size, pencil.size), x = nullptr;
  for (const auto& [i, j, slope, constant] : pencil.entries)
    gcoeff(a, i, j) = deg1pol(stoi(slope), stoi(constant), 0);
  GEN b = const_col(pencil.size, gen_1);
  const double seconds = bench::LeastSeconds([&] { x = gauss(a, b); });
  GEN sum = vecsum(gsubst(x, 0, utoi(bench::kPoint)));
  bench::Report(seconds, bench::Digest({mpz_class(itostr(numer_i(sum))),
                                        mpz_class(itostr(denom_i(sum)))}));
}

}  // namespace

int main(int argc, char** argv) { return bench::Main(argc, argv, Drive); }
