#include "lacuna/lifting/few_entries.h"

#include <cstdlib>

#include "lacuna/lifting/wide_integers.h"

namespace lacuna::internal {
namespace {

// Each entry takes a reconstruction of its own.
constexpr size_t kMaxFewEntries = 100;
constexpr int kWordResidualBits = 59;

}  // namespace

bool IsSymmetric(const IntegerMatrix& a) {
  // Rows are sorted, so row j meets its mirror images in order.
  std::vector<size_t> next(a.rows());
  bool symmetric = a.rows() == a.cols;
  for (size_t i = 0; i < a.rows() && symmetric; ++i) {
    a.ForEachInRow(i, [&](uint32_t j, size_t entry) {
      const size_t k = next[j]++;
      symmetric = symmetric && k < a.columns(j).size() &&
                  a.columns(j)[k] == i &&
                  mpz_cmp(a.value[entry], a.value[a.start[j] + k]) == 0;
    });
  }
  return symmetric;
}

bool IsDiagonalOfSymmetricInverse(const IntegerMatrix& a,
                                  const IntegerColumns& b,
                                  absl::Span<const uint32_t> wanted) {
  if (wanted.size() != 1 || b.size() != 1 || a.rows() < 2) return false;
  for (size_t i = 0; i < a.rows(); ++i) {
    if ((b[0][i] != 0) != (i == wanted[0])) return false;
    __uint128_t sum = 0;
    a.ForEachInRow(i, [&](uint32_t, size_t entry) {
      sum += std::abs(a.value.word(entry));
    });
    if (sum >> kWordResidualBits != 0) return false;
  }
  return mpz_sizeinbase(b[0][wanted[0]].get_mpz_t(), 2) < kWordResidualBits &&
         IsSymmetric(a);
}

bool WantsFewEntries(const LiftingTask& task) {
  return !task.wanted.empty() && task.wanted.size() <= kMaxFewEntries &&
         2 * task.wanted.size() <= task.a.cols;
}

mpz_class ExactDot(const int64_t* x, const int64_t* y, size_t count) {
  ProductSum sum;
  for (size_t i = 0; i < count; ++i) sum.Add(__int128_t{x[i]} * y[i]);
  return (ToInteger(sum.high()) << 64) + sum.low();
}

}  // namespace lacuna::internal
