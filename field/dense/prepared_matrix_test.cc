#include "lacuna/field/dense/prepared_matrix.h"

#include <gtest/gtest.h>

#include "lacuna/runtime/random.h"

namespace lacuna {
namespace {

using Residues = Matrix<uint32_t>;
using Prepared = PreparedMatrix<uint32_t>;

// With `extreme`, the bytes of each entry are as large as they can be.
Residues Draw(uint32_t p, size_t rows, size_t cols, bool extreme,
              Random& random) {
  const uint32_t full = p >> 24 == 0 ? p - 1 : (p & 0xff000000) - 1;
  Residues a(rows, cols);
  for (size_t i = 0; i < rows; ++i) {
    for (size_t j = 0; j < cols; ++j)
      a(i, j) = !extreme ? random.Below(p) : i % 2 == 0 ? full : p - 1;
  }
  return a;
}

// y - x * M, where `transposed` is M's transpose.
Residues Difference(uint32_t p, Residues y, const Residues& x,
                    const Residues& transposed) {
  for (size_t i = 0; i < y.rows(); ++i) {
    for (size_t j = 0; j < y.cols(); ++j) {
      __uint128_t sum = 0;
      for (size_t k = 0; k < x.cols(); ++k)
        sum += __uint128_t{x(i, k)} * transposed(j, k);
      y(i, j) = (uint64_t{y(i, j)} + p - sum % p) % p;
    }
  }
  return y;
}

// The shapes reach each layout: ragged strips and panels, several slices of
// the depth, and several blocks of rows.
TEST(PreparedMatrixTest, EveryLayoutMatchesTheDefinition) {
  const size_t shapes[][3] = {{1, 270, 257}, {3, 33, 700},   {4, 2070, 33},
                              {5, 160, 96},  {13, 1030, 47}, {531, 24, 25}};
  ThreadPool pool(2);
  for (const uint32_t p : {3U, 65521U, 1073741789U, 2147483647U}) {
    const PrimeField field = *PrimeField::Create(p);
    Random random(p);
    for (const auto& shape : shapes) {
      const size_t m = shape[0], k = shape[1], n = shape[2];
      for (const bool extreme : {false, true}) {
        SCOPED_TRACE(testing::Message()
                     << m << "x" << k << "x" << n << " mod " << p);
        const Residues x = Draw(p, m, k, extreme, random);
        const Residues transposed = Draw(p, n, k, extreme, random);
        const Residues start = Draw(p, m, n, false, random);
        const Residues expected = Difference(p, start, x, transposed);
        for (const Kernels* kernels : SupportedKernels()) {
          const Prepared prepared(field, transposed.view(),
                                  Prepared::Orientation::kTransposed, pool,
                                  *kernels, m);
          Residues y = start;
          prepared.MultiplyLeft(x.view(), Update::kSubtract, y.view(), pool);
          EXPECT_EQ(y, expected);
          prepared.MultiplyLeft(x.view(), Update::kAdd, y.view(), pool,
                                /*backwards=*/true);
          EXPECT_EQ(y, start);
        }
      }
    }
  }
}

TEST(PreparedMatrixTest, MultipliesInPlace) {
  constexpr uint32_t kPrime = 1073741789;
  const PrimeField field = *PrimeField::Create(kPrime);
  ThreadPool pool(2);
  Random random(1);
  const size_t shapes[][2] = {{2, 1100}, {600, 32}};
  for (const auto& shape : shapes) {
    const size_t m = shape[0], n = shape[1];
    const Residues x = Draw(kPrime, m, n, false, random);
    const Residues a = Draw(kPrime, n, n, false, random);
    for (const Kernels* kernels : SupportedKernels()) {
      Residues y = x;
      Prepared(field, a.view(), Prepared::Orientation::kAsGiven, pool, *kernels,
               m)
          .MultiplyLeft(y.view(), Update::kAssign, y.view(), pool);
      EXPECT_EQ(Difference(kPrime, y, x, a.Transposed()), Residues(m, n));
    }
  }
}

}  // namespace
}  // namespace lacuna
