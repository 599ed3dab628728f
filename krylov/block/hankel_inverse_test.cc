#include "lacuna/krylov/block/hankel_inverse.h"

#include "gtest/gtest.h"
#include "lacuna/field/dense_algebra.h"

namespace lacuna {
namespace {

template <typename Word>
using Blocks = std::vector<Matrix<Word>>;

// About one entry in `sparsity` is drawn; the others are 0.
template <typename Word>
Matrix<Word> Draw(const PrimeField& field, size_t rows, size_t cols,
                  uint64_t sparsity, Random& random) {
  Matrix<Word> matrix(rows, cols);
  for (size_t i = 0; i < rows * cols; ++i) {
    if (random.Below(sparsity) == 0) {
      matrix.row(0)[i] = field.RandomElement(random);
    }
  }
  return matrix;
}

template <typename Word>
Blocks<Word> DrawBlocks(const PrimeField& field, size_t m, size_t s,
                        uint64_t sparsity, Random& random) {
  Blocks<Word> h(2 * m - 1);
  for (auto& block : h) block = Draw<Word>(field, s, s, sparsity, random);
  return h;
}

// Compares with the dense inverse, and returns whether H is regular.
template <typename Word>
bool Check(const PrimeField& field, const Blocks<Word>& h, int threads = 1) {
  const size_t m = (h.size() + 1) / 2;
  const size_t s = h[0].rows();
  SCOPED_TRACE(testing::Message()
               << "m " << m << ", s " << s << ", p " << field.modulus());
  Matrix<Word> dense(m * s, m * s);
  for (size_t i = 0; i < m * s; ++i) {
    for (size_t j = 0; j < m * s; ++j) {
      dense(i, j) = h[i / s + j / s](i % s, j % s);
    }
  }
  ThreadPool serial;
  ThreadPool pool(threads);
  const auto expected = Inverse(field, dense, serial);
  auto inverse = HankelInverse<Word>::Create(field, h, pool);
  EXPECT_EQ(inverse.has_value(), expected.ok());
  if (!inverse.has_value() || !expected.ok()) return false;

  Random random(1);
  for (int round = 0; round < 3; ++round) {
    const Matrix<Word> w = Draw<Word>(field, m * s, 1, 1, random);
    Matrix<Word> z = w;
    // The last round is in place, and on another pool than the set-up.
    inverse->Apply({round == 2 ? z.row(0) : w.row(0), m, s, s},
                   {z.row(0), m, s, s}, round == 2 ? serial : pool);
    EXPECT_TRUE(z == *Multiply(field, *expected, w, serial));
  }
  return true;
}

TEST(HankelInverseTest, MatchesDenseInverseOnGenericBlocks) {
  Random random(2);
  const PrimeField narrow = PrimeField::WithRandomPrime(31, random);
  const PrimeField wide = PrimeField::WithRandomPrime(63, random);
  for (const size_t m : {1, 2, 3, 6}) {
    for (const size_t s : {1, 2, 5, 17}) {
      EXPECT_TRUE(Check(narrow, DrawBlocks<uint32_t>(narrow, m, s, 1, random)));
      EXPECT_TRUE(Check(wide, DrawBlocks<uint64_t>(wide, m, s, 1, random)));
    }
  }
  EXPECT_TRUE(Check(narrow, DrawBlocks<uint32_t>(narrow, 150, 2, 1, random)));
}

TEST(HankelInverseTest, SharesWorkBetweenThreads) {
  Random random(3);
  const PrimeField field = PrimeField::WithRandomPrime(30, random);
  EXPECT_TRUE(Check(field, DrawBlocks<uint32_t>(field, 3, 170, 1, random), 2));
  EXPECT_TRUE(Check(field, DrawBlocks<uint32_t>(field, 2, 260, 1, random), 3));
}

// The elimination takes its widest strips from s = 512 on.
TEST(HankelInverseTest, InvertsOneLargeBlock) {
  Random random(6);
  const PrimeField field = PrimeField::WithRandomPrime(30, random);
  EXPECT_TRUE(Check(field, DrawBlocks<uint32_t>(field, 1, 520, 1, random)));
}

// Sparse blocks over tiny fields make most leading minors singular.
TEST(HankelInverseTest, DecidesSingularityOnDegenerateBlocks) {
  Random random(4);
  int regular = 0;
  constexpr int kTrials = 1500;
  for (int trial = 0; trial < kTrials; ++trial) {
    constexpr uint64_t kPrimes[] = {3, 5, 7, 13};
    const PrimeField field = *PrimeField::Create(kPrimes[trial % 4]);
    const size_t m = 1 + random.Below(field.modulus() / 2);
    regular += Check(field, DrawBlocks<uint32_t>(field, m, 1 + random.Below(4),
                                                 1 + random.Below(4), random));
  }
  EXPECT_GT(regular, kTrials / 4);
  EXPECT_LT(regular, kTrials * 3 / 4);
}

TEST(HankelInverseTest, InvertsWhenEveryLeadingMinorIsZero) {
  Random random(5);
  const PrimeField field = PrimeField::WithRandomPrime(30, random);
  Blocks<uint32_t> h = DrawBlocks<uint32_t>(field, 5, 20, 1, random);
  for (size_t k = 0; k < 4; ++k) h[k] = Matrix<uint32_t>(20, 20);
  EXPECT_TRUE(Check(field, h));
  std::fill_n(h[4].row(7), 20, 0);
  EXPECT_FALSE(Check(field, h));
}

TEST(HankelInverseTest, RefusesFieldsWithTooFewPoints) {
  ThreadPool pool;
  Blocks<uint64_t> h(1, Matrix<uint64_t>(1, 1));
  h[0](0, 0) = 1;
  EXPECT_FALSE(
      HankelInverse<uint64_t>::Create(*PrimeField::Create(2), h, pool));
  EXPECT_TRUE(Check(*PrimeField::Create(3), h));
}

}  // namespace
}  // namespace lacuna
