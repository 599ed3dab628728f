#include <gtest/gtest.h>

#include <array>

#include "lacuna/field/packed/bit_field.h"
#include "lacuna/field/packed/test_fields.h"

namespace lacuna::internal {
namespace {

using test::Residues;
using test::ResiduesIn;

PackedMatrix RandomMatrix(const PackedField& field, size_t rows, size_t cols,
                          Random& random) {
  PackedMatrix a = field.Zeros(rows, cols);
  field.Randomize(a.view(), random);
  return a;
}

mpz_class Residue(const mpz_class& value, const PackedField& field) {
  return (value % field.modulus() + field.modulus()) % field.modulus();
}

// A sample of entries, as the whole would be slow in GMP.
void ExpectProduct(const PackedField& field, const PackedMatrix& a,
                   const PackedMatrix& b, Update update, Random& random,
                   ThreadPool& pool) {
  const PackedMatrix before = RandomMatrix(field, a.rows(), b.cols(), random);
  PackedMatrix c = before;
  field.Multiply(a.view(), b.view(), update, c.view(), pool);
  mpz_class x, y;
  for (size_t k = 0; k < 60 && c.rows() * c.cols() > 0; ++k) {
    const size_t i = k % 4 == 0 ? c.rows() - 1 : random.Below(c.rows()),
                 j = k % 3 == 0 ? c.cols() - 1 : random.Below(c.cols());
    mpz_class sum;
    for (size_t l = 0; l < a.cols(); ++l) {
      field.Get(a.view(), i, l, x);
      field.Get(b.view(), l, j, y);
      sum += x * y;
    }
    field.Get(before.view(), i, j, x);
    field.Get(c.view(), i, j, y);
    if (update != Update::kAssign)
      sum = x + (update == Update::kAdd ? sum : -sum);
    ASSERT_EQ(y, Residue(sum, field)) << a.rows() << "x" << a.cols() << "x"
                                      << b.cols() << " at " << i << "," << j;
  }
}

TEST(PackedFieldTest, HoldsAnyIntegerAsItsResidue) {
  for (const auto& field :
       test::PackedFields(/*all_kernels=*/false, /*with_rings=*/true)) {
    SCOPED_TRACE(test::NameOf(*field));
    PackedMatrix a = field->Zeros(2, 70);
    mpz_class got;
    for (const int64_t value :
         {int64_t{0}, int64_t{1}, int64_t{-1}, int64_t{1} << 40,
          (int64_t{1} << 40) - 1, INT64_MAX, INT64_MIN}) {
      field->Set(a.view(), 1, 69, value);
      field->Get(a.view(), 1, 69, got);
      EXPECT_EQ(got, Residue(value, *field));
      for (const mpz_class& large : {mpz_class(field->modulus() + value),
                                     mpz_class(mpz_class(value) << 700)}) {
        field->SetLarge(a.view(), 1, 69, large.get_mpz_t());
        field->Negate(a.view());
        field->Get(a.view(), 1, 69, got);
        EXPECT_EQ(got, Residue(-large, *field));
      }
    }
    EXPECT_TRUE(IsZero(a.view().Rows(0)));
  }
}

TEST(PackedFieldTest, MultipliesAsGmpDoes) {
  Random random(1);
  ThreadPool pool(3);
  const std::array<size_t, 3> shapes[] = {{0, 3, 2},     {2, 0, 3},
                                          {1, 1, 1},     {5, 3, 130},
                                          {67, 129, 65}, {13, 390, 70}};
  for (const auto& field :
       test::PackedFields(/*all_kernels=*/true, /*with_rings=*/true)) {
    SCOPED_TRACE(test::NameOf(*field));
    for (const auto& [rows, depth, cols] : shapes) {
      ExpectProduct(*field, RandomMatrix(*field, rows, depth, random),
                    RandomMatrix(*field, depth, cols, random),
                    static_cast<Update>(random.Below(3)), random, pool);
    }
  }
}

TEST(PackedFieldTest, MultipliesBitsAcrossBlocks) {
  Random random(2);
  ThreadPool pool(3);
  const BitField field;
  ExpectProduct(field, RandomMatrix(field, 2100, 2200, random),
                RandomMatrix(field, 2200, 1100, random), Update::kAdd, random,
                pool);
}

// The largest sums: where bytes fold, and past the depth that one residue
// system holds.
TEST(PackedFieldTest, MultipliesTheLargestResidues) {
  Random random(3);
  ThreadPool pool;
  for (const auto& field :
       test::PackedFields(/*all_kernels=*/false, /*with_rings=*/true)) {
    SCOPED_TRACE(test::NameOf(*field));
    if (field->bits() > 192) continue;
    const size_t depth = field->bits() == 8 ? 9000 : 4100;
    PackedMatrix a = field->Zeros(20, depth);
    // In Montgomery's form the largest words are those of -1 / R.
    mpz_class value = mpz_class(1) << field->bits();
    if (field->packing() != Packing::kLimbs ||
        !mpz_invert(value.get_mpz_t(), value.get_mpz_t(),
                    field->modulus().get_mpz_t()))
      value = 1;
    for (size_t k = 0; k < a.rows() * depth; ++k)
      field->SetLarge(a.view(), k / depth, k % depth, value.get_mpz_t());
    field->Negate(a.view());
    ExpectProduct(*field, a, Transposed(a.view()), Update::kAssign, random,
                  pool);
  }
}

TEST(PackedMatrixTest, MovesEntriesOfEverySize) {
  Random random(4);
  for (const auto& field :
       test::PackedFields(/*all_kernels=*/false, /*with_rings=*/false)) {
    SCOPED_TRACE(test::NameOf(*field));
    const PackedMatrix a = RandomMatrix(*field, 70, 200, random);
    const Residues entries = ResiduesIn(*field, a.view());
    std::vector<uint32_t> columns;
    while (columns.size() < 150) {
      for (size_t j = random.Below(200), end = j + random.Below(90);
           j < std::min<size_t>(end, 200); ++j)
        columns.push_back(j);
    }
    PackedMatrix gathered = RandomMatrix(*field, 70, columns.size(), random);
    GatherColumns(a.view(), columns, gathered.view());
    const Residues by_column =
        ResiduesIn(*field, Transposed(gathered.view()).view());
    for (size_t i = 0; i < 70; ++i) {
      for (size_t k = 0; k < columns.size(); ++k)
        ASSERT_EQ(by_column[k][i], entries[i][columns[k]]);
      std::vector<size_t> listed, expected;
      ForEachNonzero(a.view(), i, [&](size_t j) { listed.push_back(j); });
      for (size_t j = 0; j < 200; ++j) {
        if (entries[i][j] != 0) expected.push_back(j);
      }
      ASSERT_EQ(listed, expected);
    }
  }
}

}  // namespace
}  // namespace lacuna::internal
