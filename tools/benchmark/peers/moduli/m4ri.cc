// M4RI's dense elimination modulo 2.

#include <m4ri/m4ri.h>

#include <bitset>

#include "task.h"

namespace {

void Drive(const bench::Task& task) {
  // The left kernel is the right one of the transpose.
  const bool kernel = task.kind == "left-kernel";
  mzd_t* given = nullptr;
  bench::ReadEntries(
      task,
      [&](size_t rows, size_t cols) {
        given = kernel ? mzd_init(cols, rows) : mzd_init(rows, cols);
      },
      [&](size_t i, size_t j, const mpz_class&) {
        mzd_write_bit(given, kernel ? j : i, kernel ? i : j, 1);
      });
  mzd_t* a = mzd_copy(nullptr, given);
  size_t count = 0;
  const auto time = [&](auto run) {
    return bench::LeastSeconds([&] {
      mzd_copy(a, given);
      run();
    });
  };
  if (kernel) {
    const double seconds = time([&] {
      mzd_t* vectors = mzd_kernel_left_pluq(a, 0);
      count = vectors == nullptr ? 0 : vectors->ncols;
      if (vectors != nullptr) mzd_free(vectors);
    });
    return bench::Report(seconds, count);
  }
  const double seconds =
      std::min(time([&] { count = mzd_echelonize_m4ri(a, 1, 0); }),
               time([&] { count = mzd_echelonize_pluq(a, 1); }));
  size_t ones = 0;
  for (rci_t i = 0; i < a->nrows; ++i) {
    for (wi_t w = 0; w < a->width; ++w)
      ones += std::bitset<64>(a->rows[i][w]).count();
  }
  bench::Report(seconds, bench::Digest(task, ones, count));
}

}  // namespace

int main(int argc, char** argv) { return bench::Main(argc, argv, Drive); }
