#include "lacuna/polymatrix/sigma_basis.h"

#include "gtest/gtest.h"
#include "lacuna/polymatrix/test_oracles.h"

namespace lacuna {
namespace {

// The rank of v -> v * series mod x^order. It is the codimension of the
// approximants, and so the degree of the determinant of each of their bases.
template <typename Word>
int64_t Codimension(const PrimeField& field, const PolyMatrix<Word>& series,
                    size_t order) {
  const size_t n = series.cols();
  std::vector<std::vector<uint64_t>> pivots(n * order);
  int64_t rank = 0;
  for (size_t power = order; power-- > 0;) {
    for (size_t i = 0; i < series.rows(); ++i) {
      std::vector<uint64_t> row(n * order);
      for (size_t k = 0; k < std::min(series.length(), order - power); ++k) {
        std::copy_n(series[k].row(i), n, row.data() + (power + k) * n);
      }
      for (size_t j = 0; j < row.size(); ++j) {
        if (row[j] == 0) continue;
        if (pivots[j].empty()) {
          const uint64_t scale = field.Inverse(row[j]);
          for (uint64_t& entry : row) entry = field.Multiply(entry, scale);
          pivots[j] = row;
          ++rank;
          break;
        }
        const uint64_t factor = field.Negate(row[j]);
        for (size_t l = j; l < row.size(); ++l) {
          row[l] = field.MultiplyAdd(factor, pivots[j][l], row[l]);
        }
      }
    }
  }
  return rank;
}

// Checks the definition. Weak Popov form makes the matrix reduced, so minimal
// among the bases of what it generates, with a determinant whose degree is the
// sum of the diagonal's. If that is the codimension, it generates everything.
template <typename Word>
void CheckLeftBasis(const PrimeField& field, const PolyMatrix<Word>& series,
                    size_t order, const std::vector<int64_t>& shift,
                    const SigmaBasis<Word>& basis) {
  const size_t m = series.rows();
  const PolyMatrix<Word>& matrix = basis.matrix;
  ASSERT_EQ(matrix.rows(), m);
  ASSERT_EQ(matrix.cols(), m);
  ASSERT_EQ(basis.shifted_degrees.size(), m);
  EXPECT_TRUE(NaiveProduct(field, matrix, series, 0, order) ==
              PolyMatrix<Word>(m, series.cols(), order));
  int64_t determinant_degree = 0;
  for (size_t i = 0; i < m; ++i) {
    int64_t degree = INT64_MIN;
    size_t pivot = m;
    for (size_t j = 0; j < m; ++j) {
      for (size_t k = 0; k < matrix.length(); ++k) {
        const int64_t shifted = shift[j] + static_cast<int64_t>(k);
        if (matrix[k](i, j) == 0 || shifted < degree) continue;
        degree = shifted;
        pivot = j;
      }
    }
    ASSERT_EQ(pivot, i);
    EXPECT_EQ(basis.shifted_degrees[i], degree);
    determinant_degree += degree - shift[i];
  }
  EXPECT_EQ(determinant_degree, Codimension(field, series, order));
}

template <typename Word>
void CheckAllMethods(const PrimeField& field, const PolyMatrix<Word>& series,
                     size_t order, const std::vector<int64_t>& shift,
                     bool half_column, ThreadPool& pool) {
  SCOPED_TRACE(testing::Message()
               << series.rows() << "x" << series.cols() << ", length "
               << series.length() << ", order " << order << ", p "
               << field.modulus());
  const auto basis =
      *ComputeSigmaBasis(field, series, order, pool, {.shift = shift});
  CheckLeftBasis(field, series, order, shift, basis);
  for (const auto method : {BasisMethod::kPmBasis, BasisMethod::kMBasis,
                            BasisMethod::kHalfColumn}) {
    if (method == BasisMethod::kHalfColumn && !half_column) continue;
    SCOPED_TRACE(static_cast<int>(method));
    const auto right =
        ComputeSigmaBasis(field, series.Transposed(), order, pool,
                          {BasisSide::kRight, shift, method});
    ASSERT_TRUE(right.ok()) << right.status();
    EXPECT_TRUE(right->matrix.Transposed() == basis.matrix);
    EXPECT_EQ(right->shifted_degrees, basis.shifted_degrees);
  }
}

template <typename Word>
PolyMatrix<Word> OverMinusIdentity(const PrimeField& field,
                                   const PolyMatrix<Word>& top) {
  const size_t n = top.cols();
  PolyMatrix<Word> series(top.rows() + n, n, top.length() + 1);
  for (size_t k = 0; k < top.length(); ++k) {
    std::copy_n(top[k].data, top.rows() * n, series[k].data);
  }
  for (size_t j = 0; j < n; ++j) series[0](top.rows() + j, j) = field.Negate(1);
  return series;
}

template <typename Word>
void CheckRandomSeries(uint64_t prime) {
  const PrimeField field = *PrimeField::Create(prime);
  Random random(prime);
  ThreadPool pool;
  for (int trial = 0; trial < 60; ++trial) {
    const size_t m = random.Below(6);
    const size_t n = random.Below(4);
    const size_t order = random.Below(trial % 5 == 0 ? 140 : 9);
    const size_t length = random.Below(2 * order + 2);
    auto series =
        Draw<Word>(field, m, n, length, random, 1 + 9 * random.Below(2));
    if (trial % 4 == 0) {  // Of rank 0 or 1.
      const size_t rank = random.Below(2);
      const auto left = Draw<Word>(field, m, rank, 3, random);
      series = NaiveProduct(
          field, left, Draw<Word>(field, rank, n, length, random), 0, length);
    }
    const bool half_column = random.Below(2) == 0;
    if (half_column) series = OverMinusIdentity(field, series);
    constexpr int64_t kSpreads[] = {0, 3, int64_t{1} << 60};
    std::vector<int64_t> shift(series.rows());
    for (int64_t& entry : shift) {
      entry = random.Between(-kSpreads[trial % 3], kSpreads[trial % 3]);
    }
    CheckAllMethods(field, series, order, shift, half_column, pool);
  }
}

TEST(SigmaBasisTest, MeetsTheDefinition) {
  for (const uint64_t p : kNarrowTestPrimes) CheckRandomSeries<uint32_t>(p);
  for (const uint64_t p : kWideTestPrimes) CheckRandomSeries<uint64_t>(p);
}

// These take several strips of the elimination, which over a tiny field or with
// sparse entries have dependent columns.
TEST(SigmaBasisTest, MeetsTheDefinitionOnLargeMatricesWithThreads) {
  Random random(1);
  ThreadPool pool(2);
  for (const uint64_t prime : {3, 1073741789}) {
    const PrimeField field = *PrimeField::Create(prime);
    for (const uint64_t sparsity : {1, 30}) {
      const auto top = Draw<uint32_t>(field, 50, 40, 4, random, sparsity);
      CheckAllMethods(field, top, 4, std::vector<int64_t>(50), false, pool);
      CheckAllMethods(field, OverMinusIdentity(field, top), 4,
                      std::vector<int64_t>(90), true, pool);
    }
  }
}

TEST(SigmaBasisTest, RejectsBadInput) {
  const PrimeField field = *PrimeField::Create(7);
  ThreadPool pool;
  const auto series = PolyMatrix<uint32_t>::Polynomial({6, 5});
  const auto with = [&](const SigmaBasisOptions& options) {
    return ComputeSigmaBasis(field, series, 2, pool, options).status();
  };
  EXPECT_TRUE(with({}).ok());
  for (const absl::Status& status : {
           with({.shift = {0, 0}}),
           with({.shift = {INT64_MAX}}),
           with({.method = BasisMethod::kHalfColumn}),
           ComputeSigmaBasis(field, series, SIZE_MAX, pool).status(),
           ComputeSigmaBasis(*PrimeField::Create(5), series, 2, pool).status(),
       }) {
    EXPECT_TRUE(absl::IsInvalidArgument(status)) << status;
  }
}

}  // namespace
}  // namespace lacuna
