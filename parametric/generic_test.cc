#include "lacuna/parametric/generic.h"

#include <gtest/gtest.h>

#include <optional>
#include <string>
#include <vector>

#include "absl/strings/str_cat.h"
#include "lacuna/blackbox/test_matrices.h"
#include "lacuna/parametric/functions/by_lifting.h"
#include "lacuna/parametric/functions/by_replay.h"
#include "lacuna/polymatrix/rational_function_field.h"

namespace lacuna {
namespace {

using enum ParametricJob;
using Functions = std::vector<std::vector<RationalFunction>>;
using Modulus = std::optional<mpz_class>;

std::vector<Modulus> Moduli() {
  return {std::nullopt,
          2,
          3,
          101,
          65521,
          (1U << 31) - 1,
          (mpz_class(1) << 63) - 25,
          (mpz_class(1) << 89) - 1};
}

RationalFunctionField FieldFor(const Modulus& modulus) {
  return modulus ? *RationalFunctionField::Modulo(*modulus)
                 : RationalFunctionField();
}

ParametricMatrix AsText(const Functions& a, size_t cols) {
  std::vector<ParametricMatrix::Entry> entries;
  for (size_t i = 0; i < a.size(); ++i) {
    for (size_t j = 0; j < cols; ++j)
      entries.push_back({i, j, a[i][j].ToString("d")});
  }
  return *ParametricMatrix::FromEntries(a.size(), cols, {"d"}, entries);
}

Functions Dense(const FunctionMatrix& a) {
  Functions rows(a.rows, std::vector<RationalFunction>(a.cols));
  for (const auto& [i, j, f] : a.entries) rows[i][j] = f;
  return rows;
}

// Sparse, and with some rows that are combinations of others.
Functions RandomFunctions(const RationalFunctionField& field, size_t rows,
                          size_t cols, Random& random) {
  const auto polynomial = [&](size_t most) {
    std::vector<mpz_class> f(1 + random.Below(most));
    for (mpz_class& c : f)
      c = random.Between(-6, 6) << (random.Below(20) == 0 ? 40 : 0);
    return f;
  };
  const auto function = [&] {
    return field
        .Fraction(polynomial(3), polynomial(random.Below(4) == 0 ? 2 : 1))
        .value_or(RationalFunction());
  };
  Functions a(rows, std::vector<RationalFunction>(cols));
  for (size_t i = 0; i < rows; ++i) {
    const bool dependent = i > 0 && random.Below(5) == 0;
    const RationalFunction scale = function();
    const size_t k = random.Below(i), l = random.Below(i);
    for (size_t j = 0; j < cols; ++j) {
      if (dependent) {
        a[i][j] = field.Add(a[k][j], field.Multiply(scale, a[l][j]));
      } else if (random.Below(3) > 0) {
        a[i][j] = function();
      }
    }
  }
  return a;
}

// The oracle: Gauss-Jordan on the functions themselves.
struct Reduced {
  Reduced(const RationalFunctionField& field, Functions a,
          const std::vector<size_t>& order)
      : determinant(field.One()) {
    for (const size_t j : order) {
      const size_t k = pivots.size();
      size_t i = k;
      while (i < a.size() && a[i][j].is_zero()) ++i;
      if (i == a.size()) continue;
      if (i != k) determinant = field.Negate(determinant);
      a[i].swap(a[k]);
      determinant = field.Multiply(determinant, a[k][j]);
      const RationalFunction inverse = field.Inverse(a[k][j]);
      for (RationalFunction& x : a[k]) x = field.Multiply(x, inverse);
      for (i = 0; i < a.size(); ++i) {
        const RationalFunction factor = field.Negate(a[i][j]);
        for (size_t l = 0; i != k && l < a[i].size(); ++l)
          a[i][l] = field.Add(a[i][l], field.Multiply(factor, a[k][l]));
      }
      pivots.push_back(j);
    }
    if (pivots.size() < a.size()) determinant = {};
    rows.assign(a.begin(), a.begin() + pivots.size());
  }

  Functions rows;
  std::vector<size_t> pivots;
  RationalFunction determinant;
};

std::vector<size_t> Count(size_t count) {
  std::vector<size_t> list;
  while (list.size() < count) list.push_back(list.size());
  return list;
}

template <typename Body>
void ForEachCase(Body body) {
  Random random(1);
  for (const Modulus& modulus : Moduli()) {
    for (uint64_t round = 1; round <= 24; ++round) {
      SCOPED_TRACE(testing::Message()
                   << "modulus " << modulus.value_or(0) << ", round " << round);
      body(FieldFor(modulus),
           InvariantOptions{.modulus = modulus,
                            .prove = round % 2 == 0,
                            .threads = 2,
                            .seed = round},
           random);
    }
  }
}

TEST(GenericTest, EchelonFormsAndKernelsAreThoseOfGaussJordan) {
  ForEachCase([](const auto& field, const InvariantOptions& options,
                 Random& random) {
    const size_t rows = random.Below(5), cols = 1 + random.Below(6);
    const Functions a = RandomFunctions(field, rows, cols, random);
    std::vector<size_t> order = Count(cols);
    std::swap(order[0], order[random.Below(cols)]);
    const Reduced oracle(field, a, order);
    ParametricProblem problem{
        kReducedEchelonForm, AsText(a, cols), {}, {}, order};
    const auto form = SolveGenerically(problem, options);
    ASSERT_TRUE(form.ok()) << form.status();
    EXPECT_EQ(Dense(form->value.matrix), oracle.rows);
    EXPECT_EQ(form->value.pivot_columns, oracle.pivots);
    EXPECT_LE(form->error_bound, options.prove ? 0 : 0x1p-64);

    const size_t j = random.Below(cols);
    const size_t place =
        std::ranges::find(oracle.pivots, j) - oracle.pivots.begin();
    const bool is_pivot = place < oracle.pivots.size();
    problem.entries = {j};
    EXPECT_EQ(Dense(SolveGenerically(problem, options)->value.matrix),
              is_pivot ? Functions{oracle.rows[place]} : Functions());
    Functions vector(cols, std::vector<RationalFunction>(is_pivot ? 0 : 1));
    for (size_t k = 0; !is_pivot && k < oracle.pivots.size(); ++k)
      vector[oracle.pivots[k]][0] = field.Negate(oracle.rows[k][j]);
    if (!is_pivot) vector[j][0] = field.One();
    problem.job = kNullspace;
    EXPECT_EQ(Dense(SolveGenerically(problem, options)->value.matrix), vector);
    EXPECT_EQ(SolveGenerically({kRank, problem.a}, options)->value.rank,
              oracle.pivots.size());
  });
}

TEST(GenericTest, DeterminantsAndInversesAreThoseOfGaussJordan) {
  ForEachCase([](const auto& field, const InvariantOptions& options,
                 Random& random) {
    const size_t n = 1 + random.Below(4);
    Functions a = RandomFunctions(field, n, n, random);
    const ParametricMatrix text = AsText(a, n);
    for (size_t i = 0; i < n; ++i) {
      a[i].resize(2 * n);
      a[i][n + i] = field.One();
    }
    Reduced oracle(field, a, Count(n));
    EXPECT_EQ(
        SolveGenerically({kDeterminant, text}, options)->value.matrix.at(0, 0),
        oracle.determinant);
    const auto inverse = SolveGenerically({kInverse, text}, options);
    const auto last =
        SolveGenerically({kInverse, text, {}, {n - 1, 0}}, options);
    if (oracle.determinant.is_zero()) {
      EXPECT_TRUE(absl::IsFailedPrecondition(inverse.status()));
      EXPECT_TRUE(absl::IsFailedPrecondition(last.status()));
      return;
    }
    for (auto& row : oracle.rows) row.erase(row.begin(), row.begin() + n);
    EXPECT_EQ(Dense(inverse->value.matrix), oracle.rows);
    EXPECT_EQ(Dense(last->value.matrix),
              (Functions{oracle.rows[n - 1], oracle.rows[0]}));
  });
}

TEST(GenericTest, SolvesSystemsOfAnyShapeOrFindsThemInconsistent) {
  ForEachCase([](const auto& field, const InvariantOptions& options,
                 Random& random) {
    const size_t rows = 1 + random.Below(4), cols = 1 + random.Below(4);
    const Functions both = RandomFunctions(field, rows, cols + 2, random);
    Functions b;
    for (const auto& row : both) b.emplace_back(row.begin() + cols, row.end());
    const Reduced oracle(field, both, Count(cols + 2));
    const ParametricProblem problem{kSolve, AsText(both, cols), AsText(b, 2)};
    SolveStats stats;
    const auto x = SolveGenerically(problem, options, &stats);
    if (!oracle.pivots.empty() && oracle.pivots.back() >= cols) {
      EXPECT_TRUE(absl::IsFailedPrecondition(x.status()));
      return;
    }
    Functions expected(cols, std::vector<RationalFunction>(2));
    for (size_t k = 0; k < oracle.pivots.size(); ++k)
      expected[oracle.pivots[k]] = {oracle.rows[k][cols],
                                    oracle.rows[k][cols + 1]};
    EXPECT_EQ(Dense(x->value.matrix), expected);
    EXPECT_EQ(stats.unique, oracle.pivots.size() == cols);
    EXPECT_TRUE(
        VerifyGenerically(problem.a, problem.b, AsText(expected, 2), options)
            ->holds);
    if (oracle.pivots.empty()) return;
    RationalFunction& spoiled = expected[oracle.pivots[0]][1];
    spoiled = field.Add(spoiled, *field.Fraction({0, 1}, {1, 0, 1}));
    EXPECT_FALSE(
        VerifyGenerically(problem.a, problem.b, AsText(expected, 2), options)
            ->holds);
  });
}

// With a diagonal, and entries of that degree.
ParametricProblem LargeSystem(size_t n, size_t per_row, int degree,
                              Random& random) {
  std::vector<ParametricMatrix::Entry> a, b;
  for (size_t i = 0; i < n; ++i) {
    for (size_t k = 0; k < per_row; ++k)
      a.push_back(
          {i, k == 0 ? i : random.Below(n),
           absl::StrCat(random.Between(1, 9), "*d^", degree, "+",
                        random.Between(-9, 9), i == 3 ? "/(d+2)" : "")});
    b.push_back({i, 0, i % 7 == 0 ? "d^2/3" : "1"});
  }
  return {kSolve, *ParametricMatrix::FromEntries(n, n, {"d"}, a),
          *ParametricMatrix::FromEntries(n, 1, {"d"}, b)};
}

TEST(GenericTest, LiftingAndReplayAgree) {
  struct Case {
    size_t size, per_row;
    int degree;
    Modulus modulus;
  };
  Random random(2);
  // The dense ones lift by high order, and the longest takes a sigma basis.
  for (const auto& [n, per_row, degree, modulus] :
       {Case{70, 6, 1, {}}, Case{80, 200, 1, {}}, Case{16, 40, 26, {}},
        Case{40, 100, 2, 1000003}, Case{60, 6, 1, 101},
        Case{60, 6, 1, (mpz_class(1) << 61) - 1}}) {
    SCOPED_TRACE(n);
    ParametricProblem problem = LargeSystem(n, per_row, degree, random);
    internal::LocalContext context(/*seed=*/n, /*threads=*/2);
    context->modulus = modulus;
    for (const ParametricJob job : {kSolve, kDeterminant, kInverse}) {
      if (job != kSolve && n != 80) continue;
      problem.job = job;
      if (job == kInverse) problem.entries = {5, 2};
      const internal::AugmentedSystem system(problem);
      const auto lifted = SolveByLifting(system, 0, *context);
      const auto replayed = SolveByReplay(system, 0, *context);
      ASSERT_TRUE(lifted && replayed);
      EXPECT_EQ(Dense(lifted->value.matrix), Dense(replayed->value.matrix));
      if (job != kSolve) continue;
      EXPECT_TRUE(VerifyGenerically(problem.a, problem.b,
                                    AsText(Dense(lifted->value.matrix), 1),
                                    {.modulus = modulus})
                      ->holds);
    }
  }
}

TEST(GenericTest, ALargeSingularSystemIsNotLifted) {
  Random random(3);
  ParametricProblem problem = LargeSystem(14, 60, 1, random);
  std::vector<ParametricMatrix::Entry> entries;
  problem.a.ForEachEntry([&](size_t i, size_t j, const std::string& text) {
    if (i == 1) entries.push_back({0, j, "d*(" + text + ")"});
    if (i > 0) entries.push_back({i, j, text});
  });
  problem.a = *ParametricMatrix::FromEntries(14, 14, {"d"}, entries);
  EXPECT_TRUE(absl::IsFailedPrecondition(SolveGenerically(problem).status()));
}

TEST(GenericTest, TinyPrimesOnlyCostRetries) {
  const RationalFunctionField field;
  Random random(4);
  for (uint64_t seed = 0; seed < 40; ++seed) {
    const Functions a = RandomFunctions(field, 3, 5, random);
    const internal::AugmentedSystem system({kReducedEchelonForm, AsText(a, 5)});
    internal::LocalContext context(seed, 1, {.prime_bits = 2});
    context->prove = seed % 2 == 0;
    std::optional<Probable<GenericAnswer>> form;
    for (int attempt = 0; !form; ++attempt)
      form = SolveByReplay(system, attempt, *context);
    EXPECT_EQ(Dense(form->value.matrix), Reduced(field, a, Count(5)).rows)
        << seed;
  }
}

TEST(GenericTest, RefusesWhatItCannotDo) {
  const auto two = *ParametricMatrix::FromRows({"d", "s"}, {{"d", "s"}});
  const auto one = *ParametricMatrix::FromRows({"d"}, {{"d", "1/(7*d)"}});
  const auto refused = [](const ParametricProblem& problem,
                          const Modulus& modulus = {}) {
    return absl::IsInvalidArgument(
        SolveGenerically(problem, {.modulus = modulus}).status());
  };
  EXPECT_TRUE(refused({kRank, two}));
  EXPECT_TRUE(refused({kDeterminant, one}));
  EXPECT_TRUE(refused({kSolve, one, two}));
  EXPECT_TRUE(refused({kNullspace, one, {}, {2}}));
  EXPECT_TRUE(refused({kRank, one}, 15));
  EXPECT_TRUE(refused({kRank, one}, 7));
  EXPECT_FALSE(refused({kRank, one}, 11));
  EXPECT_TRUE(absl::IsCancelled(
      SolveGenerically({kNullspace, one},
                       {.progress = [](const Progress&) { return false; }})
          .status()));
}

}  // namespace

}  // namespace lacuna
