#include "lacuna/field/dense_algebra.h"

#include <gtest/gtest.h>

#include "lacuna/field/dense/dense_lu.h"
#include "lacuna/field/dense/dense_product.h"
#include "lacuna/field/dense/split_product.h"

namespace lacuna {
namespace {

constexpr uint64_t kNarrowPrimes[] = {3, 65521, 8388593, 1073741789,
                                      2147483647};
constexpr uint64_t kWidePrimes[] = {2, 7, 70368744177643, 9223372036854775783};

// With `extreme`, every entry has the largest balanced magnitude.
template <typename Word>
Matrix<Word> Draw(uint64_t p, size_t rows, size_t cols, Random& random,
                  bool extreme = false) {
  Matrix<Word> a(rows, cols);
  for (size_t i = 0; i < rows; ++i) {
    for (size_t j = 0; j < cols; ++j) {
      a(i, j) = extreme ? p / 2 + i % 2 * (p > 2) : random.Below(p);
      // Wide words are not balanced.
      if (extreme && sizeof(Word) == 8 && i % 4 < 2) a(i, j) = p - 1;
    }
  }
  return a;
}

template <typename Word>
Matrix<Word> NaiveProduct(uint64_t p, const Matrix<Word>& a,
                          const Matrix<Word>& b) {
  Matrix<Word> c(a.rows(), b.cols());
  for (size_t i = 0; i < a.rows(); ++i) {
    for (size_t k = 0; k < a.cols(); ++k) {
      for (size_t j = 0; j < b.cols(); ++j) {
        c(i, j) = (c(i, j) + __uint128_t{a(i, k)} * b(k, j)) % p;
      }
    }
  }
  return c;
}

template <typename Word>
void CheckProducts(uint64_t p) {
  const PrimeField field = *PrimeField::Create(p);
  Random random(p);
  ThreadPool pool(3);
  const size_t shapes[][3] = {
      {0, 3, 2},     {2, 0, 3},     {1, 1, 1},   {13, 70, 45}, {101, 9, 33},
      {7, 1100, 17}, {1, 203, 115}, {7, 64, 67}, {8, 30, 70},  {3, 40, 9}};
  for (const auto& shape : shapes) {
    const size_t m = shape[0], k = shape[1], n = shape[2];
    for (const bool extreme : {false, true}) {
      SCOPED_TRACE(testing::Message()
                   << m << "x" << k << "x" << n << " mod " << p);
      const auto a = Draw<Word>(p, m, k, random, extreme);
      const auto b = Draw<Word>(p, n, k, random, extreme).Transposed();
      const auto expected = NaiveProduct(p, a, b);
      for (const Kernels* kernels : SupportedKernels()) {
        auto c = Draw<Word>(p, m, n, random);
        const auto direct = [&](Update update) {
          MultiplyInto(field, a.view(), b.view(), update, c.view(), pool,
                       *kernels);
        };
        const auto blis = [&](Update update) {
          MultiplyBySplitting(field, a.view(), b.view(), update, c.view(),
                              *kernels);
        };
        direct(Update::kAssign);
        EXPECT_EQ(c, expected);
        blis(Update::kAdd);
        direct(Update::kSubtract);
        direct(Update::kAdd);
        blis(Update::kSubtract);
        EXPECT_EQ(c, expected);
        blis(Update::kAssign);
        EXPECT_EQ(c, expected);
      }
    }
  }
}

TEST(DenseProductTest, EveryKernelMatchesTheDefinition) {
  for (const uint64_t p : kNarrowPrimes) CheckProducts<uint32_t>(p);
  for (const uint64_t p : kWidePrimes) CheckProducts<uint64_t>(p);
}

// A row permutation of L * U, with unit diagonals, is regular in every field.
template <typename Word>
Matrix<Word> DrawRegular(const PrimeField& field, size_t n, Random& random,
                         ThreadPool& pool) {
  auto lower = Draw<Word>(field.modulus(), n, n, random);
  auto upper = Draw<Word>(field.modulus(), n, n, random);
  for (size_t i = 0; i < n; ++i) {
    for (size_t j = i; j < n; ++j) lower(i, j) = upper(j, i) = i == j;
  }
  for (size_t i = 1; i < n; ++i) {
    const size_t other = random.Below(i);
    std::swap_ranges(lower.row(i), lower.row(i + 1), lower.row(other));
  }
  return *Multiply(field, lower, upper, pool);
}

template <typename Word>
void CheckSolves(uint64_t p, size_t n) {
  SCOPED_TRACE(testing::Message() << n << " mod " << p);
  const PrimeField field = *PrimeField::Create(p);
  Random random(n);
  ThreadPool pool(2);
  auto a = DrawRegular<Word>(field, n, random, pool);
  const auto x = Draw<Word>(p, n, 3, random);
  const auto b = NaiveProduct(p, a, x);
  EXPECT_EQ(Solve(field, a, b, pool).value(), x);
  EXPECT_EQ(NaiveProduct(p, Inverse(field, a, pool).value(), b), x);
  if (n < 3) return;

  const size_t spoiled = 2 + random.Below(n - 2);
  for (size_t i = 0; i < n; ++i) {
    a(i, spoiled) = field.Add(a(i, 0), a(i, spoiled - 1));
  }
  EXPECT_TRUE(absl::IsFailedPrecondition(Inverse(field, a, pool).status()));
  const auto why = std::get<ColumnDependency>(DenseLu<Word>::Factor(
      field, a, *internal::LocalContext(0, pool.threads())));
  ASSERT_EQ(why.dependent_column, spoiled);
  Matrix<Word> minor(spoiled, spoiled);
  for (size_t i = 0; i < spoiled; ++i) {
    for (size_t j = 0; j < spoiled; ++j)
      minor(i, j) = a(why.rows[i], why.columns[j]);
  }
  EXPECT_TRUE(Inverse(field, minor, pool).ok());
}

TEST(DenseAlgebraTest, RecoversPlantedSolutionsAndDependencies) {
  for (const size_t n : {0, 1, 2, 31, 33, 100}) {
    for (const uint64_t p : kNarrowPrimes) CheckSolves<uint32_t>(p, n);
    for (const uint64_t p : kWidePrimes) CheckSolves<uint64_t>(p, n);
  }
  CheckSolves<uint32_t>(3, 800);               // Two panels.
  CheckSolves<uint64_t>(70368744177643, 260);  // Products by BLIS.
}

TEST(DenseAlgebraTest, RefusesBadArguments) {
  ThreadPool pool;
  const PrimeField field = *PrimeField::Create(5);
  Matrix<uint32_t> wide(2, 3);
  EXPECT_TRUE(absl::IsInvalidArgument(Inverse(field, wide, pool).status()));
  EXPECT_TRUE(
      absl::IsInvalidArgument(Multiply(field, wide, wide, pool).status()));
  Matrix<uint32_t> one(1, 1);
  one(0, 0) = 5;
  EXPECT_TRUE(absl::IsInvalidArgument(Inverse(field, one, pool).status()));
  EXPECT_TRUE(absl::IsInvalidArgument(
      Inverse(*PrimeField::Create(kWidePrimes[2]), one, pool).status()));
}

TEST(KernelsTest, ExactProductsMatchTheDefinition) {
  constexpr size_t kDepth = 37;
  constexpr size_t kRows = 8;
  Random random(1);
  std::vector<int32_t> x(kRows * kDepth);
  for (int32_t& entry : x) entry = random.Between(-(1 << 29), 1 << 29);
  std::vector<int8_t> bytes(kDepth * kExactRows);
  for (int8_t& entry : bytes) entry = random.Between(-128, 127);
  const std::vector<int16_t> shorts(bytes.begin(), bytes.end());
  const std::vector<int32_t> words(bytes.begin(), bytes.end());
  const auto dot = [&](size_t row, size_t column, size_t width) {
    int64_t sum = 0;
    for (size_t k = 0; k < kDepth; ++k) {
      sum += int64_t{x[row * kDepth + k]} * words[k * width + column];
    }
    return sum;
  };
  for (const Kernels* kernels : SupportedKernels()) {
    int64_t sums[3][kExactRows];
    kernels->exact_rows(bytes.data(), 1, kDepth, x.data(), sums[0]);
    kernels->exact_rows(shorts.data(), 2, kDepth, x.data(), sums[1]);
    kernels->exact_rows(words.data(), 4, kDepth, x.data(), sums[2]);
    for (size_t i = 0; i < kExactRows; ++i) {
      for (const auto& got : sums) EXPECT_EQ(got[i], dot(0, i, kExactRows));
    }
    const size_t start[] = {0, 0, 3};
    const uint32_t columns[] = {5, 0, 2};
    const int64_t values[] = {INT32_MIN, 7, INT32_MAX};
    kernels->exact_few_rows({2, start, columns, values}, x.data(), sums[0]);
    for (size_t l = 0; l < kFewLanes; ++l) {
      int64_t sum = 0;
      for (size_t k = 0; k < 3; ++k)
        sum += values[k] * x[columns[k] * kFewLanes + l];
      EXPECT_EQ(sums[0][l], 0);
      EXPECT_EQ(sums[0][kFewLanes + l], sum);
    }
  }
}

TEST(KernelsTest, FloatKernelsAreExactOnSmallIntegers) {
  constexpr int64_t kSize = 150, kPadded = 3 * kDiagonalRows;
  Random random(2);
  std::vector<double> padded(kPadded + 2 * kDiagonalRows), values(kPadded);
  double* x = &padded[kDiagonalRows];
  for (int64_t i = 0; i < kSize; ++i) {
    x[i] = random.Between(-99, 99);
    values[i] = random.Between(-99, 99);
  }
  const KernelDiagonal diagonals[] = {
      {-149, 2, nullptr}, {-3, 0, values.data()}, {70, 5, nullptr}};
  const auto at = [&](int64_t j) { return j >= 0 && j < kSize ? x[j] : 0; };
  for (const Kernels* kernels : SupportedKernels()) {
    std::vector<double> y(kPadded);
    kernels->diagonal_product(diagonals, 3, x, kSize, 0, kPadded, y.data());
    kernels->float_combine(3, x, -2, y.data(), kSize);
    double dot = 0;
    for (int64_t i = 0; i < kSize; ++i) {
      EXPECT_EQ(y[i], 3 * x[i] - 2 * (2 * at(i - 149) + values[i] * at(i - 3) +
                                      5 * at(i + 70)));
      dot += x[i] * y[i];
    }
    EXPECT_EQ(kernels->float_dot(x, y.data(), kSize), dot);
    kernels->float_scale(values.data(), x, y.data(), kSize);
    for (int64_t i = 0; i < kSize; ++i) EXPECT_EQ(y[i], values[i] * x[i]);
  }
}

TEST(KernelsTest, FractionDivisionsKeepTheirIdentity) {
  constexpr int32_t kLargest = (1 << 29) - 1;
  const PrimeField field = *PrimeField::Create(1073741789);
  const int64_t p = field.modulus();
  Random random(3);
  for (const Kernels* kernels : SupportedKernels()) {
    std::vector<int32_t> numerators, denominators, inverses, carries(21), y(21);
    for (size_t k = 0; k < y.size(); ++k) {
      numerators.push_back(k == 0 ? -kLargest
                                  : random.Between(-kLargest, kLargest));
      denominators.push_back(k == 0 ? kLargest : random.Between(1, kLargest));
      inverses.push_back(field.Inverse(denominators[k]));
    }
    for (int step = 0; step < 50; ++step) {
      for (int32_t& digit : y)
        digit = field.Balanced(field.RandomElement(random));
      const std::vector<int32_t> before = carries;
      auto [sum, carried] =
          kernels->divide_fractions({numerators.data(), denominators.data(),
                                     inverses.data(), carries.data()},
                                    y.data(), y.size(), KernelModulus(field));
      for (size_t k = 0; k < y.size(); ++k) {
        const int64_t multiple =
            int64_t{numerators[k]} * y[k] + before[k] - p * carries[k];
        ASSERT_EQ(multiple % denominators[k], 0);
        sum -= multiple / denominators[k];
        carried -= int64_t{carries[k]} * inverses[k] % p;
      }
      ASSERT_EQ(sum, 0);
      ASSERT_EQ(carried % p, 0);
    }
  }
}

TEST(KernelsTest, RowOperationsMatchTheDefinitionAtTheLargestValues) {
  for (const uint64_t p : kNarrowPrimes) {
    const KernelModulus modulus(*PrimeField::Create(p));
    constexpr uint32_t kTerms = 100;
    const uint32_t start[] = {0, kTerms};
    const uint32_t target[] = {1};
    const std::vector<uint32_t> source(kTerms, 0);
    const std::vector<int32_t> value(kTerms, p / 2);
    for (const Kernels* kernels : SupportedKernels()) {
      std::vector<uint32_t> v(2 * kRowLanes);
      for (size_t i = 0; i < kRowLanes; ++i) v[i] = p - 1 - i % p;
      for (size_t lanes = kFewLanes; lanes < kRowLanes; lanes *= 2) {
        std::vector<uint32_t> few(v.begin(), v.begin() + 2 * lanes);
        kernels->combine_rows({1, start, target, source.data(), value.data()},
                              lanes, modulus, few.data(), few.data());
        for (size_t i = 0; i < lanes; ++i)
          EXPECT_EQ(few[lanes + i], p / 2 * v[i] % p * kTerms % p);
      }
      kernels->combine_rows({1, start, target, source.data(), value.data()},
                            kRowLanes, modulus, v.data(), v.data());
      constexpr size_t kAdded = 19;
      kernels->add_multiple(p / 2, v.data(), kAdded, modulus, &v[kRowLanes]);
      for (size_t i = 0; i < kRowLanes; ++i) {
        EXPECT_EQ(v[kRowLanes + i],
                  p / 2 * v[i] % p * (kTerms + (i < kAdded)) % p);
      }
      // The same row each time, so that every product is near the largest.
      const MatrixView<const uint32_t> repeated{v.data(), kTerms, kAdded, 0};
      std::vector<uint32_t> sums(kRowLanes, 1);
      kernels->pointwise_sums(repeated, repeated, modulus, sums.data());
      for (size_t i = 0; i < kRowLanes; ++i) {
        EXPECT_EQ(sums[i],
                  (1 + uint64_t{v[i]} * v[i] % p * kTerms * (i < kAdded)) % p);
      }
      std::vector<uint32_t> squares(kRowLanes, 1);
      kernels->pointwise(v.data(), v.data(), kAdded, modulus, Update::kAdd,
                         squares.data());
      for (size_t i = 0; i < kRowLanes; ++i) {
        EXPECT_EQ(squares[i], (1 + uint64_t{v[i]} * v[i] * (i < kAdded)) % p);
      }
    }
  }
}

}  // namespace
}  // namespace lacuna
