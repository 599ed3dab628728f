#include "lacuna/parametric/record.h"

#include <gtest/gtest.h>

#include <optional>
#include <string>
#include <vector>

#include "absl/strings/str_cat.h"
#include "lacuna/blackbox/test_matrices.h"
#include "lacuna/parametric/learn.h"
#include "lacuna/runtime/checkpoint/fingerprint.h"

namespace lacuna {
namespace {

using enum ParametricJob;
using Point = EliminationRecord::Point;
using test::Rows;
using test::ToRows;

// An entry is a + b d + c s, and the oracle evaluates it by itself.
struct Affine {
  Affine(size_t rows, size_t cols, Random& random) {
    for (Rows& part : parts) {
      part.assign(rows, std::vector<mpq_class>(cols));
      for (auto& row : part) {
        for (mpq_class& x : row)
          x = random.Below(3) == 0 ? random.Between(-2, 2) : 0;
      }
    }
    if (rows < 3) return;
    for (Rows& part : parts) {
      for (size_t j = 0; j < cols; ++j) part[2][j] = part[0][j] - part[1][j];
    }
  }

  ParametricMatrix Text(size_t first, size_t count) const {
    std::vector<std::vector<std::string>> rows(parts[0].size());
    for (size_t i = 0; i < rows.size(); ++i) {
      for (size_t j = first; j < first + count; ++j)
        rows[i].push_back(absl::StrCat(parts[0][i][j].get_str(), "+d*",
                                       parts[1][i][j].get_str(), "+s*",
                                       parts[2][i][j].get_str()));
    }
    return *ParametricMatrix::FromRows({"d", "s"}, rows);
  }

  Rows At(const Point& point, size_t first, size_t count) const {
    Rows a(parts[0].size());
    for (size_t i = 0; i < a.size(); ++i) {
      for (size_t j = first; j < first + count; ++j)
        a[i].push_back(parts[0][i][j] + point[0] * parts[1][i][j] +
                       point[1] * parts[2][i][j]);
    }
    return a;
  }

  Rows parts[3];
};

// Small ones, at many of which a pivot vanishes, and a few fractions.
std::vector<Point> Points() {
  std::vector<Point> points;
  for (int d = -3; d <= 3; ++d) {
    for (int s = -2; s <= 2; ++s) points.push_back({d, s});
  }
  points.push_back({mpq_class(1234567, 11), mpq_class(-5, 13)});
  return points;
}

Rows Reduced(Rows a, const mpz_class& p) {
  for (auto& row : a) {
    for (mpq_class& x : row) {
      if (p == 0) continue;
      mpz_class value;
      mpz_invert(value.get_mpz_t(), x.get_den_mpz_t(), p.get_mpz_t());
      x = (value * x.get_num() % p + p) % p;
    }
  }
  return a;
}

template <typename Body>
void ForEachCase(Body body) {
  Random random(1);
  for (const mpz_class& p : std::vector<mpz_class>{0, 2, 7, (1U << 31) - 1,
                                                   (mpz_class(1) << 63) - 25,
                                                   (mpz_class(1) << 89) - 1}) {
    for (uint64_t round = 1; round <= 6; ++round) {
      SCOPED_TRACE(testing::Message()
                   << "modulus " << p << ", round " << round);
      const InvariantOptions options{
          .modulus = p == 0 ? std::nullopt : std::optional(p),
          .threads = 2,
          .seed = round};
      const auto replay = [&](const ParametricProblem& problem) {
        InvariantOptions learning = options;
        if (round % 2 == 0) learning.modulus.reset();
        const auto record = EliminationRecord::Learn(problem, learning);
        return EliminationRecord::Load(record->Save())
            ->Replay(Points(), options)
            ->value;
      };
      body(p, replay, random);
    }
  }
}

TEST(RecordTest, RowsAreThoseOfEachPointsOwnForm) {
  size_t replayed = 0, afresh = 0;
  ForEachCase([&](const mpz_class& p, auto replay, Random& random) {
    const size_t cols = 2 + random.Below(5), wanted = random.Below(2);
    const Affine a(1 + random.Below(5), cols, random);
    const auto forms = replay({kReducedEchelonForm, a.Text(0, cols)});
    const auto rows =
        replay({kReducedEchelonForm, a.Text(0, cols), {}, {wanted}});
    const auto ranks = replay({kRank, a.Text(0, cols)});
    const auto kernels = replay({kNullspace, a.Text(0, cols)});
    for (size_t k = 0; k < forms.size(); ++k) {
      const Rows numbers = a.At(Points()[k], 0, cols);
      Rows form = test::Rref(numbers, p);
      EXPECT_EQ(ToRows(forms[k]->matrix), form);
      EXPECT_EQ(ranks[k]->rank, form.size());
      ASSERT_EQ(kernels[k]->matrix.cols(), cols - form.size());
      EXPECT_TRUE(kernels[k]->matrix.is_integer());
      if (form.size() < cols) {
        const Rows kernel = ToRows(kernels[k]->matrix);
        EXPECT_EQ(test::Rref(test::Product(numbers, kernel), p), Rows());
        EXPECT_EQ(test::Rref(kernel, p).size(), cols - form.size());
      }
      std::erase_if(form, [&](const auto& row) {
        return row[0] != (wanted == 0) || row[wanted] != 1;
      });
      EXPECT_EQ(ToRows(rows[k]->matrix), form);
      EXPECT_EQ(rows[k]->leading_columns,
                std::vector<size_t>(form.size(), wanted));
      ++(rows[k]->replayed ? replayed : afresh);
    }
  });
  EXPECT_GT(replayed, 500);
  EXPECT_GT(afresh, 100);
}

TEST(RecordTest, SquareSystemsAreSolvedOrFoundSingular) {
  ForEachCase([&](const mpz_class& p, auto replay, Random& random) {
    const size_t n = 1 + random.Below(3);
    const Affine both(n, n + 1, random);
    const auto solutions = replay({kSolve, both.Text(0, n), both.Text(n, 1)});
    const auto determinants = replay({kDeterminant, both.Text(0, n)});
    const auto inverses = replay({kInverse, both.Text(0, n)});
    for (size_t k = 0; k < solutions.size(); ++k) {
      const Rows a = both.At(Points()[k], 0, n), b = both.At(Points()[k], n, 1);
      const Rows determinant = Reduced({{test::GaussDeterminant(a)}}, p);
      EXPECT_EQ(ToRows(determinants[k]->matrix), determinant);
      ASSERT_EQ(inverses[k].ok(), determinant[0][0] != 0);
      ASSERT_EQ(solutions[k].ok(),
                test::Rref(a, p).size() ==
                    test::Rref(both.At(Points()[k], 0, n + 1), p).size());
      if (!solutions[k].ok()) continue;
      const Rows x = ToRows(solutions[k]->matrix);
      EXPECT_EQ(Reduced(test::Product(a, x), p), Reduced(b, p));
      EXPECT_EQ(solutions[k]->unique, inverses[k].ok());
      if (!inverses[k].ok()) continue;
      EXPECT_EQ(Reduced(test::Product(ToRows(inverses[k]->matrix), b), p), x);
    }
  });
}

// The wanted row does not use the other, which yet changes it at d = 0.
TEST(RecordTest, APivotThatNoWantedRowUsesIsStillWatched) {
  const auto a = *ParametricMatrix::FromRows(
      {"d"}, {{"1", "0", "1"}, {"0", "d", "1/(d-1)"}});
  const auto answers =
      EliminationRecord::Learn({kReducedEchelonForm, a, {}, {0}})
          ->Replay({{5}, {0}, {1}})
          ->value;
  EXPECT_EQ(ToRows(answers[0]->matrix), (Rows{{1, 0, 1}}));
  EXPECT_EQ(ToRows(answers[1]->matrix), (Rows{{1, 0, 0}}));
  EXPECT_TRUE(absl::IsOutOfRange(answers[2].status()));
}

TEST(RecordTest, KeepsOnlyWhatTheWantedRowsNeed) {
  constexpr size_t kSize = 200;
  std::vector<ParametricMatrix::Entry> chain;
  for (size_t i = 0; i < kSize; ++i)
    chain.insert(chain.end(),
                 {{i, i, "1"}, {i, i + 1, "d"}, {i, kSize + 1, "d+1"}});
  const auto a = *ParametricMatrix::FromEntries(kSize, kSize + 2, {"d"}, chain);
  const auto operations = [&](size_t row) {
    return EliminationRecord::Learn({kReducedEchelonForm, a, {}, {row}})
        ->operations();
  };
  EXPECT_LT(2 * operations(kSize - 2), operations(0));
}

// Modulo the first primes, 2 to 7, the second row vanishes by accident.
TEST(RecordTest, AnUnluckyLearningPointIsNoticed) {
  const internal::AugmentedSystem system(
      {kRank,
       *ParametricMatrix::FromRows({"d"}, {{"1", "d"}, {"1", "d+210"}})});
  for (uint64_t seed = 0; seed < 20; ++seed) {
    internal::LocalContext context(seed, 1, {.prime_bits = 2});
    EXPECT_EQ(Learn(system, {}, *context)->rank, 2);
    EXPECT_LT(context->stats.primes[0], 8);
  }
}

TEST(RecordTest, AProofDoesEachPointAfresh) {
  const auto a = *ParametricMatrix::FromRows({"d"}, {{"1", "d"}, {"d", "d^2"}});
  const auto record = *EliminationRecord::Learn({kReducedEchelonForm, a});
  EXPECT_EQ(record.Replay({{3}})->error_bound, 0x1p-64);
  const auto proved = *record.Replay({{3}}, {.prove = true});
  EXPECT_EQ(proved.error_bound, 0);
  EXPECT_FALSE(proved.value[0]->replayed);
  EXPECT_TRUE(absl::IsInvalidArgument(record.Replay({{3, 4}}).status()));
  EXPECT_TRUE(absl::IsInvalidArgument(
      EliminationRecord::Learn({kRank, a}, {.modulus = 7})
          ->Replay({{3}})
          .status()));
}

TEST(RecordTest, DamageIsRefusedAndNeverFollowed) {
  const auto a = *ParametricMatrix::FromRows(
      {"d"}, {{"d-4", "1", "2"}, {"2", "1/d", "0"}});
  const std::string bytes =
      EliminationRecord::Learn({kReducedEchelonForm, a})->Save();
  constexpr size_t kSumBytes = 16;
  size_t refused = 0;
  for (size_t k = 0; k < bytes.size(); ++k) {
    EXPECT_FALSE(EliminationRecord::Load(bytes.substr(0, k)).ok());
    for (const char change : {'\x01', '\x10', '\x80'}) {
      std::string damaged = bytes;
      damaged[k] ^= change;
      EXPECT_FALSE(EliminationRecord::Load(damaged).ok());
      // With a checksum to match, it may load, and must then run.
      damaged.resize(bytes.size() - kSumBytes);
      const internal::Digest sum =
          internal::Fingerprint(internal::CheckpointFormat::k2)
              .Add(damaged)
              .value();
      damaged += internal::BytesOf(&sum);
      const auto record = EliminationRecord::Load(damaged);
      refused += !record.ok() || !record->Replay({{3}}, {.modulus = 101}).ok();
    }
  }
  EXPECT_GT(refused, bytes.size());
  EXPECT_LT(refused, 3 * (bytes.size() - kSumBytes));
}

}  // namespace

}  // namespace lacuna
