
#include <gtest/gtest.h>

#include "lacuna/blackbox/matrix_operator.h"
#include "lacuna/blackbox/test_matrices.h"

namespace lacuna {
namespace {

using test::Rows;

TEST(RationalMatrixTest, SumsEntriesOfEverySizeInAnyOrder) {
  Random random(1);
  for (int trial = 0; trial < 300; ++trial) {
    const size_t rows = 1 + random.Below(5), cols = 1 + random.Below(5);
    Rows expected(rows, std::vector<mpq_class>(cols));
    RationalMatrix::Builder builder(rows, cols);
    for (size_t k = random.Below(40); k > 0; --k) {
      const size_t i = random.Below(rows), j = random.Below(cols);
      const int bits = random.Below(2) == 0 ? 2 : random.Between(60, 66);
      const mpz_class above = test::RandomInteger(bits, random);
      const mpz_class below =
          trial % 2 == 0 ? 1 : test::RandomInteger(bits, random);
      expected[i][j] += mpq_class(above) / below;
      if (above.fits_slong_p() && below.fits_slong_p()) {
        builder.Add(i, j, above.get_si(), below.get_si());
      } else {
        builder.Add(i, j, mpq_class(above, below));
      }
    }
    const RationalMatrix a = std::move(builder).Build().value();
    ASSERT_EQ(test::ToRows(a), expected) << trial;
    size_t nonzeros = 0;
    for (size_t i = 0; i < rows; ++i) {
      for (size_t j = 0; j < cols; ++j) {
        ASSERT_EQ(a.at(i, j), expected[i][j]);
        nonzeros += expected[i][j] != 0;
      }
    }
    ASSERT_EQ(a.nonzeros(), nonzeros);
  }
}

TEST(RationalMatrixTest, KeepsTheExtremeWords) {
  RationalMatrix::Builder builder(1, 2);
  builder.Add(0, 0, INT64_MIN, -1);
  builder.Add(0, 1, INT64_MAX, INT64_MIN);
  const mpq_class top(mpz_class(1) << 63);
  EXPECT_EQ(test::ToRows(std::move(builder).Build().value()),
            (Rows{{top, (1 - top) / top}}));
}

TEST(RationalMatrixTest, RefusesBadArguments) {
  const auto status_after = [](size_t rows, size_t i, int64_t denominator) {
    RationalMatrix::Builder builder(rows, 1);
    builder.Add(i, 0, 1, denominator);
    return std::move(builder).Build().status();
  };
  EXPECT_TRUE(status_after(2, 1, 1).ok());
  EXPECT_TRUE(absl::IsInvalidArgument(status_after(2, 2, 1)));
  EXPECT_TRUE(absl::IsInvalidArgument(status_after(2, 1, 0)));
  EXPECT_TRUE(absl::IsInvalidArgument(status_after(kMaxDimension + 1, 1, 1)));
  EXPECT_TRUE(absl::IsInvalidArgument(
      RationalMatrix::FromRows({{1, 2}, {3}}).status()));
}

TEST(MatrixOperatorTest, AppliesTheMatrixAndItsTranspose) {
  Random random(2);
  for (const uint64_t p : {2UL, 3UL, 2147483647UL, 9223372036854775783UL}) {
    const PrimeField field = *PrimeField::Create(p);
    const Rows a = test::RandomDense(7, 40, 70, random);
    const auto box = MatrixOperator::Create(field, test::FromRows(a)).value();
    std::vector<uint64_t> x(40), y(7), image(7), transposed_image(40);
    for (auto& entry : x) entry = field.RandomElement(random);
    for (auto& entry : y) entry = field.RandomElement(random);
    box.Apply(x, absl::MakeSpan(image));
    box.ApplyTranspose(y, absl::MakeSpan(transposed_image));
    std::vector<mpz_class> rows(7), columns(40);
    for (size_t i = 0; i < 7; ++i) {
      for (size_t j = 0; j < 40; ++j) {
        rows[i] += a[i][j].get_num() * x[j];
        columns[j] += a[i][j].get_num() * y[i];
      }
      EXPECT_EQ(image[i], mpz_fdiv_ui(rows[i].get_mpz_t(), p));
    }
    for (size_t j = 0; j < 40; ++j) {
      EXPECT_EQ(transposed_image[j], mpz_fdiv_ui(columns[j].get_mpz_t(), p));
    }
  }
}

TEST(MatrixOperatorTest, InvertsDenominatorsOrRefuses) {
  const RationalMatrix third = test::FromRows({{mpq_class(1, 3)}});
  uint64_t image = 0;
  MatrixOperator::Create(*PrimeField::Create(7), third)
      ->Apply({1}, {&image, 1});
  EXPECT_EQ(image, 5U);
  EXPECT_TRUE(absl::IsInvalidArgument(
      MatrixOperator::Create(*PrimeField::Create(3), third).status()));
}

}  // namespace
}  // namespace lacuna
