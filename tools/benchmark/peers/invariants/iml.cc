// IML's nonsingSolvMM, nullspaceLong and certSolveMP.

#include <memory>

#include "task.h"
extern "C" {
#include <iml.h>
}

namespace {

std::unique_ptr<mpz_t[]> Zeros(size_t count) {
  auto values = std::make_unique<mpz_t[]>(count);
  for (size_t i = 0; i < count; ++i) mpz_init(values[i]);
  return values;
}

std::vector<long> Dense(const bench::Entries& file) {
  std::vector<long> a(file.rows * file.cols);
  for (const auto& [i, j, value] : file.entries) a[i * file.cols + j] = value;
  return a;
}

void SolveMany(const bench::Entries& file) {
  const std::vector<long> a = Dense(file),
                          entries = bench::ManyRightHandSides(file.rows);
  const auto b = Zeros(entries.size()), x = Zeros(entries.size());
  for (size_t k = 0; k < entries.size(); ++k) mpz_set_si(b[k], entries[k]);
  mpz_class denominator;
  const double seconds = bench::LeastSeconds([&] {
    nonsingSolvMM(RightSolu, file.rows, bench::kManyColumns, a.data(), b.get(),
                  x.get(), denominator.get_mpz_t());
  });
  uint64_t digest = 0;
  for (size_t c = 0; c < bench::kManyColumns; ++c)
    digest += bench::FractionDigest(mpz_class(x[c]), denominator);
  bench::Report(seconds, digest);
}

void Nullspace(const bench::Entries& file) {
  const std::vector<long> a = Dense(file);
  long nullity = 0;
  mpz_t* basis = nullptr;
  const double seconds = bench::LeastSeconds(
      [&] { nullity = nullspaceLong(file.rows, file.cols, a.data(), &basis); });
  bench::Report(seconds, nullity);
}

void Drive(const bench::Task& task) {
  const bench::Entries file(task.matrix);
  if (task.kind == "nullspace") return Nullspace(file);
  if (task.kind == "many") return SolveMany(file);
  const auto a = Zeros(file.rows * file.cols), b = Zeros(file.rows),
             x = Zeros(file.cols), y = Zeros(file.rows);
  for (const auto& [i, j, value] : file.entries)
    mpz_set_si(a[i * file.cols + j], value);
  std::ifstream rhs(task.rhs);
  for (size_t i = 0; i < file.rows; ++i) rhs >> b[i];
  mpz_class denominator, y_denominator;
  const double seconds = bench::LeastSeconds([&] {
    certSolveMP(1, file.rows, file.cols, a.get(), b.get(), x.get(),
                denominator.get_mpz_t(), y.get(), y_denominator.get_mpz_t());
  });
  bench::Report(seconds, bench::Digest(denominator));
}

}  // namespace

int main(int argc, char** argv) { return bench::Main(argc, argv, Drive); }
