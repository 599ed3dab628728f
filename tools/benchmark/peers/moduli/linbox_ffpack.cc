// The dense reduced echelon form of FFLAS-FFPACK, on which LinBox rests.

#include <fflas-ffpack/ffpack/ffpack.h>
#include <givaro/modular-balanced.h>

#include <vector>

#include "task.h"

namespace {

void Drive(const bench::Task& task) {
  const Givaro::ModularBalanced<double> field(task.modulus.get_d());
  size_t rows = 0, cols = 0, rank = 0;
  std::vector<double> given, a;
  bench::ReadEntries(
      task,
      [&](size_t height, size_t width) {
        rows = height;
        cols = width;
        given.resize(rows * cols);
      },
      [&](size_t i, size_t j, const mpz_class& value) {
        field.init(given[i * cols + j], value.get_si());
      });
  a = given;
  std::vector<size_t> p(rows), q(cols);
  const double seconds = bench::LeastSeconds([&] {
    a = given;
    rank = FFPACK::ReducedRowEchelonForm(
        field, rows, cols, a.data(), cols, p.data(), q.data(),
        /*transform=*/false, FFPACK::FfpackTileRecursive);
  });
  // The pivot columns have moved to the front.
  mpz_class sum = rank;
  for (size_t i = 0; i < rank; ++i) {
    for (size_t j = rank; j < cols; ++j)
      sum += task.modulus + static_cast<long>(a[i * cols + j]);
  }
  bench::Report(seconds, bench::Digest(task, sum, rank));
}

}  // namespace

int main(int argc, char** argv) { return bench::Main(argc, argv, Drive); }
