#include "lacuna/krylov/block/block_kernel.h"

#include <gtest/gtest.h>

#include <cmath>

#include "lacuna/blackbox/matrix_operator.h"
#include "lacuna/blackbox/stored/integer_residues.h"
#include "lacuna/blackbox/stored/rearrange.h"
#include "lacuna/elimination/lu/schur_complement.h"
#include "lacuna/field/packed/test_fields.h"
#include "lacuna/krylov/block/small_field.h"
#include "lacuna/krylov/krylov.h"

namespace lacuna::internal {
namespace {

// A diagonal matrix under elementary operations, so that its rank and its
// determinant are known over every field. Few operations leave it the many
// invariant factors that defeat plain block Wiedemann.
struct Planted {
  Planted(size_t rows, size_t cols, size_t rank, size_t operations,
          Random& random) {
    std::vector<std::vector<int64_t>> a(rows, std::vector<int64_t>(cols));
    for (size_t k = 0; k < rank; ++k)
      a[k][(k + cols - rank) % cols] = k == 0 ? 5 : 1;
    for (size_t k = 0; k < operations; ++k) {
      const size_t i = random.Below(rows), l = random.Below(rows),
                   j = random.Below(cols), m = random.Below(cols);
      for (size_t t = 0; t < cols && i != l; ++t) a[i][t] -= a[l][t];
      for (size_t t = 0; t < rows && j != m; ++t) a[t][j] += a[t][m];
    }
    RationalMatrix::Builder builder(rows, cols);
    for (size_t k = 0; k < rows * cols; ++k)
      builder.Add(k / cols, k % cols, a[k / cols][k % cols]);
    matrix = *std::move(builder).Build();
  }

  RationalMatrix matrix;
};

class Box {
 public:
  Box(const PackedField& field, const RationalMatrix& a)
      : residues_(ResiduesOf(a, field.modulus())),
        whole_(Tearing::Whole(a.rows(), a.cols())),
        schur_(field, *residues_, whole_) {}

  PackedBlackBox get() {
    return {{schur_.rows(), schur_.cols(), schur_.product_slots(),
             schur_.ProductNanoseconds()},
            schur_.field(),
            schur_.product_program(),
            {}};
  }

  void ExpectKernel(const KernelBasis& basis, ThreadPool& pool) {
    EXPECT_TRUE(IsZero(schur_.Product(basis.vectors.view(), pool).view()));
    PackedMatrix free =
        schur_.field().Zeros(basis.free.size(), basis.vectors.cols());
    GatherRows(basis.vectors.view(), basis.free, free.view());
    EXPECT_EQ(
        test::ResiduesIn(schur_.field(), free.view()),
        test::ResiduesIn(schur_.field(),
                         schur_.field().Identity(basis.free.size()).view()));
  }

 private:
  SharedResidues residues_;
  Tearing whole_;
  SchurComplement schur_;
};

TEST(BlockKernelTest, FindsKernelsAndRanksOfAnyShape) {
  struct Shape {
    size_t rows, cols, rank, operations;
  };
  const Shape shapes[] = {{1, 1, 1, 0},      {3, 2, 0, 0},
                          {90, 90, 90, 0},   {90, 90, 84, 0},
                          {70, 76, 70, 100}, {150, 80, 77, 20}};
  Random random(1);
  for (const auto& field :
       test::PackedFields(/*all_kernels=*/false, /*with_rings=*/false)) {
    if (field->bits() > 192) continue;
    for (const auto& [rows, cols, rank, operations] : shapes) {
      SCOPED_TRACE(testing::Message() << test::NameOf(*field) << ", " << rows
                                      << "x" << cols << " of rank " << rank);
      const Planted a(rows, cols, rank, operations, random);
      Box box(*field, a.matrix);
      LocalContext context(random.Next(), 1 + random.Below(3));

      const auto all = FindBlockKernel(box.get(), SIZE_MAX, INFINITY, *context);
      ASSERT_TRUE(all);
      EXPECT_EQ(all->free.size(), cols - rank);
      box.ExpectKernel(*all, context->pool);
      const auto some = FindBlockKernel(box.get(), 2, INFINITY, *context);
      ASSERT_TRUE(some);
      EXPECT_GE(some->free.size(), std::min<size_t>(2, cols - rank));
      box.ExpectKernel(*some, context->pool);
      const auto found = FindBlockRank(box.get(), INFINITY, INFINITY, *context);
      ASSERT_TRUE(found);
      EXPECT_EQ(found->value, rank);
      EXPECT_EQ(found->error_bound, 0);
    }
  }
}

TEST(BlockKernelTest, FindsDeterminants) {
  Random random(2);
  for (const auto& field :
       test::PackedFields(/*all_kernels=*/false, /*with_rings=*/false)) {
    for (const size_t n : {1, 2, 41, 70}) {
      SCOPED_TRACE(testing::Message() << test::NameOf(*field) << ", " << n);
      LocalContext context(random.Next());
      const Planted regular(n, n, n, n, random),
          singular(n, n, n - 1, n, random);
      EXPECT_EQ(
          FindBlockDeterminant(Box(*field, regular.matrix).get(), *context),
          mpz_class(5 % field->modulus()));
      EXPECT_EQ(
          FindBlockDeterminant(Box(*field, singular.matrix).get(), *context),
          mpz_class(0));
    }
  }
}

TEST(BlockKernelTest, CallsARankWithALargeKernelProbable) {
  Random random(3);
  for (const auto& field :
       test::PackedFields(/*all_kernels=*/false, /*with_rings=*/false)) {
    if (field->bits() > 64) continue;
    SCOPED_TRACE(test::NameOf(*field));
    // Bits take 512 vectors a run.
    const size_t cols = field->bits() == 1 ? 2600 : 400;
    const Planted a(130, cols, 100, 300, random);
    Box box(*field, a.matrix);
    LocalContext context(random.Next());
    const auto rank = FindBlockRank(box.get(), 64, INFINITY, *context);
    ASSERT_TRUE(rank);
    EXPECT_EQ(rank->value, 100);
    EXPECT_EQ(rank->error_bound, 0x1p-64);
    EXPECT_FALSE(
        FindBlockKernel(box.get(), SIZE_MAX, /*nanoseconds=*/1, *context));
  }
}

// In an extension field each product of its own would be dozens of the box's.
TEST(BlockKernelTest, SparesABlackBoxOverASmallFieldTheExtension) {
  constexpr size_t kSize = 300;
  Random random(4);
  for (const uint64_t p : {2, 3, 251}) {
    SCOPED_TRACE(p);
    const PrimeField field = *PrimeField::Create(p);
    const MatrixOperator
        regular = *MatrixOperator::Create(
            field, Planted(kSize, kSize, kSize, 30, random).matrix),
        a = *MatrixOperator::Create(
            field, Planted(kSize, kSize, kSize - 9, 30, random).matrix);
    size_t products = 0;
    const Operator<PrimeField> counted(
        field, kSize, kSize, [&](auto x, auto y) { ++products, a.Apply(x, y); },
        [&](auto x, auto y) { ++products, a.ApplyTranspose(x, y); });
    const auto rank = KrylovRank(counted, {.seed = 1});
    ASSERT_TRUE(rank.ok()) << rank.status();
    EXPECT_EQ(rank->value, kSize - 9);
    EXPECT_EQ(rank->error_bound, 0);
    EXPECT_LT(products, 50 * kSize);
    EXPECT_EQ(*KrylovDeterminant(regular, {.seed = 1}), 5 % p);

    LocalContext context(1);
    const Vector<PrimeField> b = Applied(a, RandomVector(field, kSize, random));
    const auto x = SmallFieldSolve(counted, b, *context);
    ASSERT_TRUE(x && *x);
    EXPECT_EQ(Applied(a, **x), b);
    const auto none =
        SmallFieldSolve(counted, RandomVector(field, kSize, random), *context);
    ASSERT_TRUE(none);
    EXPECT_FALSE(*none);
  }
}

}  // namespace
}  // namespace lacuna::internal
