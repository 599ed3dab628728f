#include "lacuna/field/dense/distributed_lu.h"

#include <filesystem>

#include "gtest/gtest.h"
#include "lacuna/field/dense/dense_product.h"
#include "lacuna/runtime/checkpoint/checkpoint.h"
#include "lacuna/runtime/test_team.h"

namespace lacuna::internal {
namespace {

template <typename Word>
Matrix<Word> RandomMatrix(const PrimeField& field, size_t rows, size_t cols,
                          Random& random) {
  Matrix<Word> a(rows, cols);
  std::generate_n(a.row(0), rows * cols,
                  [&] { return field.RandomElement(random); });
  return a;
}

// A triangle with its rows upside down, so that pivots lie far from the top.
template <typename Word>
Matrix<Word> Regular(const PrimeField& field, size_t n, Random& random) {
  Matrix<Word> a = RandomMatrix<Word>(field, n, n, random);
  for (size_t i = 0; i < n; ++i) {
    std::fill_n(a.row(n - 1 - i), i, 0);
    a(n - 1 - i, i) = field.RandomNonzero(random);
  }
  // And some fill for the elimination to undo.
  for (size_t i = n / 3; i + 1 < n; ++i) {
    for (size_t j = 0; j < n; ++j)
      a(i, j) =
          field.Add(a(i, j), a(n - 1 - (i % 2 == 0 ? 0 : (n - 2 - i) / 2), j));
  }
  return a;
}

template <typename Word>
std::optional<DistributedLu<Word>> Factor(const PrimeField& field,
                                          const Matrix<Word>& a,
                                          Context& context) {
  const auto columns = ColumnLayout(a.rows(), context.team.size())
                           .ColumnsOf(context.team.rank());
  Matrix<Word> own(a.rows(), columns.size());
  for (size_t i = 0; i < a.rows(); ++i) {
    for (size_t k = 0; k < columns.size(); ++k) own(i, k) = a(i, columns[k]);
  }
  return DistributedLu<Word>::Factor(field, std::move(own), context);
}

template <typename Word>
void ExpectSolves(const PrimeField& field, const Matrix<Word>& a, size_t sides,
                  Context& context) {
  Random random(sides);
  const auto x = RandomMatrix<Word>(field, sides, a.rows(), random);
  Matrix<Word> b = x, found(sides, a.rows());
  MultiplyInto(field, x.view(), a.Transposed().view(), Update::kAssign,
               b.view(), context.pool);
  Factor(field, a, context).value().Solve(b.view(), found.view(), context.pool);
  EXPECT_TRUE(found == x);
}

template <typename Word>
void CheckTeam(uint64_t prime, size_t n, int members) {
  SCOPED_TRACE(testing::Message()
               << n << " mod " << prime << " on " << members);
  const PrimeField field = *PrimeField::Create(prime);
  Random random(n);
  const Matrix<Word> a = Regular<Word>(field, n, random);
  Matrix<Word> singular = a;
  for (size_t i = 0; i < n; ++i) singular(i, n - 1) = n > 1 ? a(i, n / 3) : 0;
  test::OnEachMember(members, [&](Team& team, int rank) {
    LocalContext local(1, 1 + rank % 2);
    Context context = local->WithTeam(team, 1);
    ExpectSolves(field, a, 1 + n % 5, context);
    EXPECT_FALSE(Factor(field, singular, context).has_value());
  });
}

TEST(DistributedLuTest, SolvesOrFindsSingularOnEveryMember) {
  for (const int members : {2, 3, 5}) {
    for (const size_t n : {1, 9, 67}) {
      CheckTeam<uint64_t>(2, n, members);
      CheckTeam<uint32_t>(2'147'483'647, n, members);
      CheckTeam<uint64_t>((uint64_t{1} << 63) - 25, n, members);
    }
  }
  CheckTeam<uint32_t>(3, 199, 2);  // Three panels.
  CheckTeam<uint32_t>(65521, 203, 3);
}

TEST(DistributedLuTest, LayoutDealsEachColumnOnceAndEvenly) {
  for (const size_t members : {2, 3, 5, 16}) {
    for (const size_t n : {1, 100, 4272, 44'001}) {
      const ColumnLayout layout(n, members);
      std::vector<int> owners(n);
      for (size_t k = 0; k < members; ++k) {
        const std::vector<uint32_t> columns = layout.ColumnsOf(k);
        EXPECT_LE(columns.size(), n / members + layout.strip);
        for (const uint32_t j : columns) ++owners[j];
      }
      EXPECT_EQ(owners, std::vector<int>(n, 1));
      EXPECT_EQ(layout.panel % (layout.strip * members), 0);
    }
  }
}

TEST(DistributedLuTest, ResumesOnlyFromAStateThatAllMembersHave) {
  const PrimeField field = *PrimeField::Create(65521);
  Random random(1);
  const auto a = Regular<uint32_t>(field, 130, random);
  const std::filesystem::path folder = testing::TempDir() + "/distributed";
  std::filesystem::remove_all(folder);
  for (const int run : {0, 1, 2}) {
    if (run == 2) std::filesystem::remove_all(folder / "1");
    test::OnEachMember(2, [&](Team& team, int rank) {
      LocalContext local;
      Context context = local->WithTeam(team, 1);
      const auto checkpoint = Checkpoint::Open(
                                  folder / std::to_string(rank),
                                  [](Fingerprint&) {}, 0, context.progress)
                                  .value();
      checkpoint->KeepSeed(1);
      context.checkpoint = checkpoint.get();
      ExpectSolves(field, a, 2, context);
      EXPECT_EQ(checkpoint->steps_replayed(), run == 1 ? 1 : 0);
    });
  }
}

}  // namespace
}  // namespace lacuna::internal
