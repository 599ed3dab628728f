#include "lacuna/polymatrix/matrix_generator.h"

#include <gtest/gtest.h>

#include "lacuna/field/packed/test_fields.h"
#include "lacuna/polymatrix/packed_product.h"

namespace lacuna::internal {
namespace {

template <typename Word>
void ExpectMiddleProduct(const PackedField& field, size_t length,
                         Random& random) {
  auto a = ZeroPolyMatrix<Word>(field, 2, 3, length),
       b = ZeroPolyMatrix<Word>(field, 3, 2, 2 * length);
  field.Randomize(Stacked(field, a), random);
  field.Randomize(Stacked(field, b), random);
  ThreadPool pool(2);
  const PolyMatrix<Word> c = PackedProduct<Word>(field, {2, 3, 2}, length)(
      a, b, length / 2, 2 * length, pool);
  ASSERT_EQ(c.length(), 2 * length);
  for (const size_t k : {size_t{0}, length, 2 * length - 1}) {
    PackedMatrix sum = field.Zeros(2, 2);
    for (size_t l = 0, t = k + length / 2; l < length && l <= t; ++l) {
      if (t - l < b.length())
        field.Multiply(Stacked(field, a).Rows(2 * l, 2),
                       Stacked(field, b).Rows(3 * (t - l), 3), Update::kAdd,
                       sum.view(), pool);
    }
    EXPECT_EQ(test::ResiduesIn(field, Stacked(field, c).Rows(2 * k, 2)),
              test::ResiduesIn(field, sum.view()))
        << k;
  }
}

// The long ones go by the FFT in the build that has it.
TEST(PackedProductTest, AgreesWithSumsOfMatrixProducts) {
  Random random(1);
  for (const auto& field :
       test::PackedFields(/*all_kernels=*/false, /*with_rings=*/false)) {
    SCOPED_TRACE(test::NameOf(*field));
    for (const size_t length : {1, 40, 1500}) {
      if (field->bits() == 8)
        ExpectMiddleProduct<uint8_t>(*field, length, random);
      if (field->bits() == 32)
        ExpectMiddleProduct<uint32_t>(*field, length, random);
      if (field->bits() >= 64 && (length < 100 || field->bits() == 64))
        ExpectMiddleProduct<uint64_t>(*field, length, random);
    }
  }
}

// Terms that follow a random recurrence of degree d in each of their n rows.
TEST(MatrixGeneratorTest, FindsAPlantedRecurrence) {
  Random random(2);
  LocalContext context(0, 2);
  for (const auto& field :
       test::PackedFields(/*all_kernels=*/false, /*with_rings=*/false)) {
    SCOPED_TRACE(test::NameOf(*field));
    const size_t n = field->bits() == 1   ? 64
                     : field->bits() == 8 ? 16
                                          : 2,
                 d = field->bits() <= 8 ? 10 : 300;
    if (field->bits() > 192) continue;
    PackedMatrix terms = field->Zeros((2 * d + 6) * n, 2 * n),
                 weights = field->Zeros(n, d * n);
    field->Randomize(weights.view(), random);
    field->Randomize(terms.view().Rows(0, d * n), random);
    for (size_t t = d; t < terms.rows() / n; ++t)
      field->Multiply(weights.view(), terms.view().Rows((t - d) * n, d * n),
                      Update::kAssign, terms.view().Rows(t * n, n),
                      context->pool);

    const MatrixGenerator generator = FindGenerator(*field, terms, n, *context);

    ASSERT_EQ(generator.degrees, std::vector<size_t>(n, d));
    EXPECT_TRUE(generator.separated);
    for (const size_t t : {d, 2 * d + 5}) {
      PackedMatrix sum = field->Zeros(n, 2 * n);
      for (size_t k = 0; k <= d; ++k)
        field->Multiply(generator.reversed.view().Rows(k * n, n),
                        terms.view().Rows((t - k) * n, n), Update::kAdd,
                        sum.view(), context->pool);
      EXPECT_TRUE(IsZero(sum.view()));
    }
    EXPECT_FALSE(IsZero(generator.reversed.view().Rows(0)));
  }
}

}  // namespace
}  // namespace lacuna::internal
