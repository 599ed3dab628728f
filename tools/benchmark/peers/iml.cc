// IML's nonsingSolvMM, or nonsingSolvLlhsMM if an entry does not fit a long.

#include <gmpxx.h>

#include <cstddef>
#include <memory>
#include <vector>

#include "driver.h"

extern "C" {
#include <iml.h>
}

namespace {

std::unique_ptr<mpz_t[]> Zeros(size_t count) {
  auto values = std::make_unique<mpz_t[]>(count);
  for (size_t i = 0; i < count; ++i) mpz_init(values[i]);
  return values;
}

void Drive(bench::Run& run) {
  const bench::System system = run.ReadSystem();
  const bench::IntegerSystem integers(system);
  const size_t n = system.size();
  const auto b = Zeros(n);
  const auto numerators = Zeros(n);
  mpz_class denominator;
  for (size_t i = 0; i < n; ++i) mpz_set(b[i], integers.Rhs(i).get_mpz_t());
  bool fits = true;
  integers.ForEachEntry([&](size_t, size_t, const mpz_class& value) {
    fits = fits && value.fits_slong_p();
  });

  if (fits) {
    std::vector<long> a(n * n);
    integers.ForEachEntry([&](size_t i, size_t j, const mpz_class& value) {
      a[i * n + j] = value.get_si();
    });
    run.Time([&] {
      nonsingSolvMM(RightSolu, n, 1, a.data(), b.get(), numerators.get(),
                    denominator.get_mpz_t());
    });
  } else {
    const auto a = Zeros(n * n);
    integers.ForEachEntry([&](size_t i, size_t j, const mpz_class& value) {
      mpz_set(a[i * n + j], value.get_mpz_t());
    });
    run.Time([&] {
      nonsingSolvLlhsMM(RightSolu, n, 1, a.get(), b.get(), numerators.get(),
                        denominator.get_mpz_t());
    });
  }

  for (size_t i = 0; i < n; ++i) {
    run.Report(numerators[i], denominator.get_mpz_t(), integers.divisor());
  }
}

}  // namespace

int main(int argc, char** argv) { return bench::Main(argc, argv, Drive); }
