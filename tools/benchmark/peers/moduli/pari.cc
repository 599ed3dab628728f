// PARI's block Lanczos modulo 2, and its dense kernel modulo a prime.

#include <vector>

#include "task.h"
// Its macros would break the standard headers.
#include <pari/pari.h>

namespace {

// F2Ms_ker takes sparse columns, which are the file's rows.
void Dependencies(const bench::Task& task) {
  GEN a = nullptr;
  long primes = 0;
  size_t last = 0;
  std::vector<long> row;
  const auto flush = [&] {
    GEN column = cgetg(static_cast<long>(row.size()) + 1, t_VECSMALL);
    std::copy(row.begin(), row.end(), column + 1);
    gel(a, last + 1) = column;
    row.clear();
  };
  bench::ReadEntries(
      task,
      [&](size_t rows, size_t cols) {
        a = const_vec(static_cast<long>(rows), cgetg(1, t_VECSMALL));
        primes = static_cast<long>(cols);
      },
      [&](size_t i, size_t j, const mpz_class&) {
        if (i != last) flush();
        last = i;
        row.push_back(static_cast<long>(j) + 1);
      });
  flush();
  long found = 0;
  const double seconds =
      bench::LeastSeconds([&] { found = lg(F2Ms_ker(a, primes)) - 1; });
  bench::Report(seconds, found > 0 ? 1 : 0, std::to_string(found) + " vectors");
}

void Logs(const bench::Task& task) {
  GEN a = nullptr, p = strtoi(task.modulus.get_str().c_str()), kernel = nullptr;
  bench::ReadEntries(
      task,
      [&](size_t rows, size_t cols) {
        a = zeromatcopy(static_cast<long>(rows), static_cast<long>(cols));
      },
      [&](size_t i, size_t j, const mpz_class& value) {
        const mpz_class residue = (value + task.modulus) % task.modulus;
        gcoeff(a, i + 1, j + 1) = strtoi(residue.get_str().c_str());
      });
  const double seconds = bench::LeastSeconds([&] { kernel = FpM_ker(a, p); });
  if (lg(kernel) != 2) throw std::runtime_error("the kernel is not a line");
  GEN logs = gel(kernel, 1);
  GEN sum = Fp_div(modii(vecsum(logs), p), gel(logs, lg(logs) - 1), p);
  bench::Report(seconds, bench::Digest(task, mpz_class(itostr(sum))));
}

void Drive(const bench::Task& task) {
  // It collects garbage as the stack fills, so this also bounds its memory.
  pari_init(size_t{task.kind == "logs" ? 2048U : 512U} << 20, 1 << 20);
  (task.kind == "logs" ? Logs : Dependencies)(task);
}

}  // namespace

int main(int argc, char** argv) { return bench::Main(argc, argv, Drive); }
