#include "lacuna/invariants/echelon.h"

#include <gtest/gtest.h>

#include "lacuna/blackbox/test_matrices.h"
#include "lacuna/invariants/determinant.h"
#include "lacuna/invariants/determinant_search.h"
#include "lacuna/invariants/kernel.h"
#include "lacuna/invariants/rank.h"
#include "lacuna/invariants/rank_search.h"
#include "lacuna/io/read.h"

namespace lacuna {
namespace {

using internal::Context;
using test::FromRows;
using test::Rows;
using test::Rref;
using test::ToRows;

template <typename Body>
auto OnTinyPrimes(uint64_t seed, Body body) {
  internal::LocalContext context(seed, /*threads=*/2, {.prime_bits = 2});
  return body(*context);
}

void ExpectRightForms(const Rows& a, const InvariantOptions& options) {
  const mpz_class p = options.modulus.value_or(0);
  const RationalMatrix matrix = FromRows(a);
  const Rows expected = Rref(a, p);
  const Echelon form = ReducedEchelonForm(matrix, {options}).value();
  EXPECT_EQ(ToRows(form.matrix), expected);
  Rows independent;
  for (const size_t i : form.independent_rows) independent.push_back(a[i]);
  EXPECT_EQ(independent.size(), expected.size());
  EXPECT_EQ(Rref(independent, p), expected);
  EXPECT_EQ(Rank(matrix, options).value().value, expected.size());
  const Rows basis = ToRows(Nullspace(matrix, {options}).value().matrix);
  EXPECT_EQ(basis[0].size(), a[0].size() - expected.size());
  EXPECT_EQ(Rref(basis, p).size(), basis[0].size());
  EXPECT_TRUE(Rref(test::Product(a, basis), p).empty());
}

// The form that a kernel stands for.
Rows FormOf(const internal::Kernel& kernel, size_t cols) {
  const internal::Indices row_of = internal::PlacesIn(cols, kernel.columns);
  Rows form(kernel.columns.size(), std::vector<mpq_class>(cols));
  for (const uint32_t j : kernel.columns) form[row_of[j]][j] = 1;
  for (const internal::KernelVector& x : kernel.vectors) {
    for (const auto& [j, value] : x.terms)
      form[row_of[j]][x.free_column] = -mpq_class(value) / x.free_value;
  }
  return form;
}

void ExpectRightOnTinyPrimes(const Rows& a, uint64_t seed) {
  const RationalMatrix matrix = FromRows(a);
  const Rows expected = Rref(a);
  const auto kernel = OnTinyPrimes(seed, [&](Context& context) {
    return FindKernel(matrix, internal::AllIndices(matrix.cols()), context);
  });
  EXPECT_EQ(FormOf(kernel, matrix.cols()), expected);
  EXPECT_EQ(
      OnTinyPrimes(seed,
                   [&](Context& context) { return FindRank(matrix, context); })
          .value,
      expected.size());
}

TEST(EchelonTest, EveryShapeAndRankAgreesWithGaussEvenOnTinyPrimes) {
  Random random(1);
  const mpz_class moduli[] = {2, 3, 65521, (mpz_class(1) << 61) - 1,
                              (mpz_class(1) << 89) - 1};
  for (int trial = 0; trial < 1500; ++trial) {
    SCOPED_TRACE(trial);
    const Rows a = test::AnyShape(trial % 100 == 0 ? 24 : 8,
                                  /*fractions=*/trial % 5 > 1, random);
    ExpectRightForms(a, {.threads = 1 + trial % 2, .seed = random.Next()});
    ExpectRightForms(a, {.modulus = moduli[trial % 5]});
    ExpectRightOnTinyPrimes(a, random.Next());
    ASSERT_FALSE(HasFailure());
  }
}

TEST(EchelonTest, MatricesThatFillInTakeTheOtherRoutes) {
  Random random(2);
  for (const size_t rank : {40, 66}) {
    Rows a = test::RandomDense(rank, 70, 1, random);
    for (auto& row : a) row[3] = row[0] * 6 - row[1];
    for (size_t k = 0; k < 9; ++k)
      a.push_back(
          test::Product(test::RandomDense(1, a.size(), 1, random), a)[0]);
    ExpectRightForms(a, {.threads = 2});
    ExpectRightOnTinyPrimes(a, rank);
  }
  for (const mpz_class modulus : {2, 65521}) {
    Rows a = test::RandomSparse(260, 9, 1, random);
    a.resize(250);
    a[7] = a[8];
    ExpectRightForms(a, {.modulus = modulus, .threads = 2});
  }
}

TEST(EchelonTest, CasesOnWhichOtherSystemsHaveGoneWrong) {
  const auto stored_zeros = ParseMatrix(
      "2 3 M\n1 1 0\n1 2 1\n1 3 1\n2 1 0\n2 2 2\n2 3 2\n0 0 0\n", "a");
  EXPECT_EQ(ToRows(Nullspace(stored_zeros.value()).value().matrix),
            (Rows{{1, 0}, {0, -1}, {0, 1}}));
  const mpq_class billion = 1'000'000'000,
                  c = billion / (billion * billion - 1);
  EXPECT_EQ(ToRows(ReducedEchelonForm(
                       FromRows({{billion, 1 / billion, 1}, {1, 1, 0}}))
                       .value()
                       .matrix),
            (Rows{{1, 0, c}, {0, 1, -c}}));
}

TEST(EchelonTest, FollowsTheColumnOrderAndTheEntries) {
  const RationalMatrix a = FromRows({{1, 2, 3}, {2, 4, 6}, {0, 1, 1}});
  const Echelon form = ReducedEchelonForm(a, {{}, {2, 1}}).value();
  EXPECT_EQ(form.pivot_columns, (std::vector<size_t>{2, 1}));
  EXPECT_EQ(ToRows(form.matrix), (Rows{{1, 0, 1}, {-1, 1, 0}}));
  EXPECT_EQ(ToRows(ReducedEchelonForm(a, {{}, {}, {1, 2}}).value().matrix),
            (Rows{{0, 1, 1}}));
  EXPECT_TRUE(absl::IsInvalidArgument(Nullspace(a, {{}, {1, 1}}).status()));
  EXPECT_TRUE(absl::IsInvalidArgument(Nullspace(a, {{}, {3}}).status()));
}

TEST(RankTest, LittleMemoryChangesToWiedemann) {
  Random random(3);
  Rows a = test::RandomSparse(180, 20, 3, random);
  a[0] = a[1];
  SolveStats stats;
  EXPECT_EQ(Rank(FromRows(a), {.modulus = 1'000'003, .memory = 50'000}, &stats)
                .value()
                .value,
            179U);
  EXPECT_EQ(stats.method, Method::kBlock);
  EXPECT_EQ(Rank(FromRows(a), {.memory = 50'000}).value().value, 179U);
}

TEST(RankTest, SaysWhenItIsOnlyProbable) {
  constexpr size_t kSize = 3000;
  RationalMatrix::Builder builder(kSize, kSize);
  for (size_t i = 0; i < kSize; ++i) {
    for (size_t j = i / 2 * 2; j < i / 2 * 2 + 2; ++j)
      builder.Add(i, j, (i + 1) * (j + 1));
  }
  const RationalMatrix a = std::move(builder).Build().value();
  const Probable<size_t> guessed = Rank(a).value(),
                         proved = Rank(a, {.prove = true}).value();
  EXPECT_EQ(guessed.value, kSize / 2);
  EXPECT_EQ(guessed.error_bound, 0x1p-64);
  EXPECT_EQ(proved.value, kSize / 2);
  EXPECT_EQ(proved.error_bound, 0);
}

TEST(DeterminantTest, AgreesWithGaussEvenOnTinyPrimes) {
  Random random(4);
  for (int trial = 0; trial < 150; ++trial) {
    SCOPED_TRACE(trial);
    const size_t n = 1 + random.Below(trial % 3 == 0 ? 45 : 9);
    Rows a = trial % 6 == 0
                 ? test::RandomDense(n, n, 2, random)
                 : test::RandomSparse(n, 1 + trial % 5,
                                      trial % 11 == 0 ? 80 : 3, random);
    for (size_t i = 0; i < n; i += 2) {
      for (mpq_class& entry : a[i])
        entry *= trial % 2 == 0 ? mpq_class(6) : mpq_class(2, 7);
    }
    if (trial % 7 == 0) a[0] = a[n / 2];
    const mpq_class expected = test::GaussDeterminant(a);
    const RationalMatrix matrix = FromRows(a);
    EXPECT_EQ(Determinant(matrix, {.threads = 2}).value().value, expected);
    EXPECT_EQ(OnTinyPrimes(trial,
                           [&](Context& context) {
                             return FindDeterminant(matrix, context);
                           })
                  .value,
              expected);
    for (const mpz_class& p : {mpz_class(2), mpz_class(65521),
                               mpz_class((mpz_class(1) << 89) - 1)}) {
      const mpq_class residue =
          Determinant(matrix, {.modulus = p}).value().value;
      EXPECT_TRUE(residue >= 0 && residue < p &&
                  mpq_class(residue - expected).get_num() % p == 0);
    }
  }
  EXPECT_EQ(Determinant({}).value().value, 1);
  EXPECT_TRUE(
      absl::IsInvalidArgument(Determinant(FromRows({{1, 2}})).status()));
}

TEST(EchelonTest, RealMatricesAgreeWithADenseEliminationModuloAnotherPrime) {
  const auto folder = test::DataFolder("rectangular");
  if (!folder) GTEST_SKIP() << "no real matrices under $LACUNA_DATA";
  constexpr uint64_t kPrime = 4'294'967'291;
  using Line = std::vector<uint64_t>;
  const auto inverse = [](const mpz_class& value) {
    mpz_class result = kPrime;
    mpz_invert(result.get_mpz_t(), value.get_mpz_t(), result.get_mpz_t());
    return result.get_ui();
  };
  const auto residues = [&](const RationalMatrix& a) {
    std::vector<Line> rows(a.rows(), Line(a.cols()));
    a.ForEachNonzero([&](size_t i, size_t j, const mpq_class& value) {
      rows[i][j] = mpz_fdiv_ui(value.get_num_mpz_t(), kPrime) *
                   inverse(value.get_den()) % kPrime;
    });
    return rows;
  };
  for (const auto& file : std::filesystem::directory_iterator(*folder)) {
    SCOPED_TRACE(file.path());
    const RationalMatrix a = ReadMatrix(file.path()).value();
    std::vector<Line> rows = residues(a);
    size_t rank = 0;
    for (size_t j = 0; j < a.cols(); ++j) {
      const auto found =
          std::find_if(rows.begin() + rank, rows.end(),
                       [&](const Line& row) { return row[j] != 0; });
      if (found == rows.end()) continue;
      Line& pivot = rows[rank++];
      pivot.swap(*found);
      std::vector<size_t> support;
      for (size_t k = j, scale = inverse(pivot[j]); k < a.cols(); ++k) {
        pivot[k] = pivot[k] * scale % kPrime;
        if (pivot[k] != 0) support.push_back(k);
      }
      for (Line& row : rows) {
        if (&row == &pivot || row[j] == 0) continue;
        const uint64_t factor = kPrime - row[j];
        for (const size_t k : support)
          row[k] = (row[k] + factor * pivot[k]) % kPrime;
      }
    }
    rows.resize(rank);
    EXPECT_EQ(Rank(a).value().value, rank);
    EXPECT_TRUE(residues(ReducedEchelonForm(a).value().matrix) == rows);
  }
}

}  // namespace
}  // namespace lacuna
