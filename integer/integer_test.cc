#include <gtest/gtest.h>

#include "lacuna/blackbox/test_matrices.h"
#include "lacuna/integer/diophantine.h"
#include "lacuna/integer/homology.h"
#include "lacuna/integer/integer_solve.h"
#include "lacuna/integer/modular_smith.h"
#include "lacuna/integer/simplicial_complex.h"
#include "lacuna/runtime/call.h"

namespace lacuna {
namespace {

using test::FromRows;
using test::Product;
using test::Rows;
using test::ToRows;
using Diagonal = std::vector<mpz_class>;
using Facets = std::vector<SimplicialComplex::Face>;

// The oracle: the textbook's elimination around a least entry.
Diagonal TextbookSmith(Rows a) {
  Diagonal diagonal;
  for (;;) {
    const mpq_class* least = nullptr;
    size_t top = 0, left = 0;
    for (size_t i = 0; i < a.size(); ++i) {
      for (size_t j = 0; j < a[i].size(); ++j) {
        if (a[i][j] != 0 && (least == nullptr || abs(a[i][j]) < abs(*least)))
          least = &a[top = i][left = j];
      }
    }
    if (least == nullptr) break;
    const mpz_class pivot = least->get_num();
    bool alone = true;
    for (int side = 0; side < 2;
         ++side, a = test::Transpose(a), std::swap(top, left)) {
      for (size_t i = 0; i < a.size(); ++i) {
        const mpz_class factor = a[i][left].get_num() / pivot;
        for (size_t j = 0; i != top && j < a[i].size(); ++j)
          a[i][j] -= factor * a[top][j];
        alone &= i == top || a[i][left] == 0;
      }
    }
    if (!alone) continue;
    diagonal.push_back(abs(pivot));
    a[top][left] = 0;
  }
  for (size_t i = 0; i < diagonal.size(); ++i) {
    for (size_t j = i + 1; j < diagonal.size(); ++j) {
      const mpz_class common = gcd(diagonal[i], diagonal[j]);
      diagonal[j] *= std::exchange(diagonal[i], common) / common;
    }
  }
  return diagonal;
}

Diagonal Expanded(const std::vector<InvariantFactor>& factors) {
  Diagonal diagonal;
  for (const auto& [value, times] : factors)
    diagonal.insert(diagonal.end(), times, value);
  return diagonal;
}

// Small cores never get there by themselves.
Diagonal ByModularMethod(const Rows& a, const InvariantOptions& options,
                         int prime_bits) {
  internal::LocalContext context(options.seed, options.threads,
                                 {.prime_bits = prime_bits});
  context->prove = options.prove;
  const auto torsion = ModularSmith(FromRows(a), *context);
  if (options.prove) {
    EXPECT_EQ(torsion.error_bound, 0);
  }
  Diagonal diagonal;
  for (const auto& [order, times] : internal::InvariantOrders(
           torsion.value.orders, torsion.value.rank, context->progress))
    diagonal.insert(diagonal.end(), times, order);
  return diagonal;
}

Rows WithDiagonal(size_t rows, size_t cols, const Diagonal& diagonal) {
  Rows a(rows, std::vector<mpq_class>(cols));
  for (size_t i = 0; i < diagonal.size(); ++i) a[i][i] = diagonal[i];
  return a;
}

void ExpectDecomposition(const Rows& a, const Diagonal& expected) {
  const SmithDecomposition form = SmithForm(FromRows(a)).value();
  const Rows u = ToRows(form.u), v = ToRows(form.v);
  EXPECT_EQ(Expanded(form.factors), expected);
  EXPECT_EQ(Product(Product(u, a), v),
            WithDiagonal(a.size(), a[0].size(), expected));
  EXPECT_EQ(abs(test::GaussDeterminant(u) * test::GaussDeterminant(v)), 1);
}

Rows Hidden(Rows a, Random& random) {
  for (int side = 0; side < 2; ++side, a = test::Transpose(a)) {
    for (size_t turn = 0; turn < 4 * a.size(); ++turn) {
      const size_t i = random.Below(a.size()), k = random.Below(a.size());
      const int64_t factor = random.Between(-2, 2);
      for (size_t j = 0; i != k && j < a[i].size(); ++j)
        a[i][j] += factor * a[k][j];
    }
  }
  return a;
}

TEST(SmithTest, EveryMethodAgreesWithTheTextbook) {
  Random random(1);
  for (int trial = 0; trial < 500; ++trial) {
    SCOPED_TRACE(trial);
    const Rows a = test::AnyShape(7, /*fractions=*/false, random);
    const Diagonal expected = TextbookSmith(a);
    EXPECT_EQ(Expanded(InvariantFactors(FromRows(a)).value().value), expected);
    EXPECT_EQ(
        ByModularMethod(a, {.prove = trial % 3 == 0, .seed = random.Next()},
                        trial % 2 * 2),
        expected);
    ExpectDecomposition(a, expected);
    ASSERT_FALSE(HasFailure());
  }
}

TEST(SmithTest, FindsPlantedFormsWithFactorsTooLargeToSplit) {
  Random random(2);
  const mpz_class p = (mpz_class(1) << 89) - 1, q = (mpz_class(1) << 107) - 1;
  const mpz_class ratios[] = {
      2, 2,     3,        4, 6, 64, 1009, 1'000'003, 1'000'003L * 1'000'033,
      p, p * q, p * p * q};
  for (int trial = 0; trial < 40; ++trial) {
    SCOPED_TRACE(trial);
    Diagonal expected(14 + random.Below(8), 1);
    for (size_t k = 1; k < expected.size(); ++k) {
      expected[k] =
          expected[k - 1] * (random.Below(expected.size() - k + 1) < 2
                                 ? ratios[random.Below(trial % 2 == 0 ? 6 : 12)]
                                 : 1);
    }
    const size_t rows = expected.size() + trial % 3 * 7,
                 cols = expected.size() + (trial % 5 == 0 ? 120 : trial % 4);
    const Rows a = Hidden(WithDiagonal(rows, cols, expected), random);
    EXPECT_EQ(Expanded(InvariantFactors(FromRows(a),
                                        {.threads = 2, .seed = random.Next()})
                           .value()
                           .value),
              expected);
    EXPECT_EQ(ByModularMethod(a, {.prove = trial % 3 == 0}, 0), expected);
    if (trial % 10 == 1) ExpectDecomposition(a, expected);
  }
}

TEST(SmithTest, ADiagonalIsNotYetItsSmithForm) {
  const Rows a = WithDiagonal(3, 3, {4, 6, 9});
  EXPECT_EQ(Expanded(InvariantFactors(FromRows(a)).value().value),
            (Diagonal{1, 6, 36}));
  ExpectDecomposition(a, {1, 6, 36});
  EXPECT_TRUE(absl::IsInvalidArgument(
      InvariantFactors(FromRows({{mpq_class(1, 2)}})).status()));
}

bool IsIntegral(const Rows& a) { return FromRows(a).is_integer(); }

mpz_class ProductOf(const Diagonal& diagonal) {
  mpz_class product = 1;
  for (const mpz_class& entry : diagonal) product *= entry;
  return product;
}

TEST(DiophantineTest, FindsASolutionOrTheLeastDenominatorWithItsCertificate) {
  Random random(3);
  int fractional = 0;
  for (int trial = 0; trial < 900; ++trial) {
    SCOPED_TRACE(trial);
    Rows a = test::AnyShape(8, /*fractions=*/false, random);
    Rows b = Product(a, test::RandomDense(a[0].size(), 1, 4, random));
    if (trial % 3 == 0) b = test::RandomDense(a.size(), 1, 4, random);
    for (auto& row : a) {
      for (mpq_class& entry : row) entry *= trial % 3 == 1 ? 1 + trial % 12 : 1;
    }
    Rows both = a;
    for (size_t i = 0; i < a.size(); ++i) both[i].push_back(b[i][0]);
    // The least denominator is the index of the one lattice in the other.
    const Diagonal without = TextbookSmith(a), with = TextbookSmith(both);
    b[0][0] /= 1 + trial % 4;
    for (mpq_class& entry : a[0]) entry /= 1 + trial % 4;

    SolveStats stats;
    const auto x =
        SolveInteger(FromRows(a), FromRows(b), {.seed = random.Next()}, &stats);
    SolveStats unlucky;
    const absl::Status again = internal::RunCall(
        {.seed = static_cast<uint64_t>(trial),
         .switches = {.prime_bits = 2},
         .stats = &unlucky},
        [&](internal::Context& context) {
          const internal::Solved solved =
              FindIntegerSolution(FromRows(a), FromRows(b), context);
          if (std::holds_alternative<internal::NoSolution>(solved))
            internal::FailForNoSolution(0, 1);
        });
    ASSERT_EQ(again, x.status());
    if (with.size() == without.size() &&
        ProductOf(with) == ProductOf(without)) {
      ASSERT_TRUE(x.ok()) << x.status();
      Rows values;
      for (size_t j = 0; j < x->rows(); ++j) values.push_back({x->at(j)});
      ASSERT_TRUE(IsIntegral(values));
      ASSERT_EQ(Product(a, values), b);
      ASSERT_EQ(stats.unique, without.size() == a[0].size());
      ASSERT_EQ(unlucky.unique, stats.unique);
      continue;
    }
    ASSERT_TRUE(absl::IsFailedPrecondition(x.status())) << x.status();
    ASSERT_TRUE(IsIntegral(Product({stats.certificate}, a)));
    const mpz_class shown = Product({stats.certificate}, b)[0][0].get_den();
    ASSERT_EQ(stats.least_denominator.has_value(),
              with.size() == without.size());
    ASSERT_EQ(shown, stats.least_denominator
                         ? ProductOf(without) / ProductOf(with)
                         : mpz_class(2));
    ASSERT_EQ(shown, stats.least_denominator.value_or(2));
    fractional += stats.least_denominator.has_value();
  }
  EXPECT_GT(fractional, 150);
}

TEST(DiophantineTest, SolutionsStayNearHadamardsBound) {
  Random random(4);
  Rows a = test::RandomSparse(130, 12, 6, random);
  a.resize(100);
  const Rows b = Product(a, test::RandomDense(130, 1, 3, random));
  const Solution x =
      SolveInteger(FromRows(a), FromRows(b), {.threads = 2}).value();
  for (size_t j = 0; j < x.rows(); ++j)
    EXPECT_LT(mpz_sizeinbase(x.at(j).get_num_mpz_t(), 2), 100U * 8);
}

TEST(DiophantineTest, TheNullspaceIsTheWholeLattice) {
  Random random(5);
  for (int trial = 0; trial < 400; ++trial) {
    SCOPED_TRACE(trial);
    const Rows a = test::AnyShape(8, /*fractions=*/true, random);
    const Rows basis = ToRows(IntegerNullspace(FromRows(a)).value());
    ASSERT_TRUE(IsIntegral(basis));
    ASSERT_TRUE(test::Rref(Product(a, basis)).empty());
    ASSERT_EQ(TextbookSmith(basis),
              Diagonal(a[0].size() - test::Rref(a).size(), 1));
  }
}

// Each group as its rank, and then its finite orders.
std::vector<Diagonal> Summary(const std::vector<HomologyGroup>& groups) {
  std::vector<Diagonal> summary;
  for (const HomologyGroup& group : groups) {
    summary.push_back(Expanded(group.torsion));
    summary.back().insert(summary.back().begin(), group.rank);
  }
  return summary;
}

// Generators are cycles, and with the boundaries they span a lattice that is
// whole and has the cycles' rank.
void ExpectHomology(const Facets& facets,
                    const std::vector<Diagonal>& expected) {
  const auto boundaries =
      SimplicialComplex::FromFacets(facets).value().Boundaries();
  EXPECT_EQ(Summary(Homology(boundaries).value().value), expected);
  const auto groups =
      Homology(boundaries, {{}, /*generators=*/true}).value().value;
  EXPECT_EQ(Summary(groups), expected);
  for (size_t k = 0; k < groups.size(); ++k) {
    Rows spanning = ToRows(groups[k].generators);
    const Rows incoming = ToRows(boundaries[k]),
               outgoing = k > 0 ? ToRows(boundaries[k - 1]) : Rows();
    EXPECT_EQ(spanning[0].size(),
              groups[k].rank + Expanded(groups[k].torsion).size());
    EXPECT_TRUE(test::Rref(Product(outgoing, spanning)).empty());
    for (size_t i = 0; i < spanning.size(); ++i)
      spanning[i].insert(spanning[i].end(), incoming[i].begin(),
                         incoming[i].end());
    EXPECT_EQ(TextbookSmith(spanning),
              Diagonal(spanning.size() - test::Rref(outgoing).size(), 1));
  }
}

// A 3 x 3 square with its sides glued, one pair with a twist if `twisted`.
Facets GluedSquare(bool twisted) {
  const auto vertex = [&](uint32_t i, uint32_t j) {
    return i % 3 * 3 + (twisted && i == 3 ? 3 - j : j) % 3;
  };
  Facets facets;
  for (uint32_t i = 0; i < 3; ++i) {
    for (uint32_t j = 0; j < 3; ++j) {
      facets.push_back({vertex(i, j), vertex(i + 1, j), vertex(i + 1, j + 1)});
      facets.push_back({vertex(i, j), vertex(i, j + 1), vertex(i + 1, j + 1)});
    }
  }
  return facets;
}

TEST(HomologyTest, KnownSurfacesAndSpheres) {
  ExpectHomology({{4}, {9}}, {{2}});
  ExpectHomology({{0, 1}, {1, 2}, {2, 0}}, {{1}, {1}});
  ExpectHomology(
      {{0, 1, 2, 3}, {0, 1, 2, 4}, {0, 1, 3, 4}, {0, 2, 3, 4}, {1, 2, 3, 4}},
      {{1}, {0}, {0}, {1}});
  ExpectHomology(GluedSquare(false), {{1}, {2}, {1}});
  ExpectHomology(GluedSquare(true), {{1}, {1, 2}, {0}});
  const Facets plane = {{1, 2, 3}, {1, 3, 4}, {1, 4, 5}, {1, 5, 6}, {1, 6, 2},
                        {2, 3, 5}, {3, 4, 6}, {4, 5, 2}, {5, 6, 3}, {6, 2, 4}};
  ExpectHomology(plane, {{1}, {0, 2}, {0}});
  for (const bool generators : {false, true}) {
    const auto boundaries =
        SimplicialComplex::FromFacets(plane).value().Boundaries();
    EXPECT_EQ(
        Summary(
            Homology(boundaries, {{.modulus = 2}, generators}).value().value),
        (std::vector<Diagonal>{{1}, {1}, {1}}));
    EXPECT_EQ(
        Summary(
            Homology(boundaries, {{.modulus = 3}, generators}).value().value),
        (std::vector<Diagonal>{{1}, {0}, {0}}));
  }
}

TEST(HomologyTest, PairingCellsChangesNoGroup) {
  Random random(6);
  for (int trial = 0; trial < 40; ++trial) {
    SCOPED_TRACE(trial);
    // Vertices are far apart, and facets of several sizes.
    Facets facets = GluedSquare(trial % 2 == 0);
    for (size_t k = random.Below(25); k > 0; --k) {
      std::set<uint32_t> vertices;
      for (size_t l = 0; l <= k % 4; ++l)
        vertices.insert(random.Below(9) * 500'000'000);
      facets.emplace_back(vertices.begin(), vertices.end());
    }
    const SimplicialComplex complex =
        SimplicialComplex::FromFacets(facets).value();
    std::vector<Diagonal> expected;
    size_t outgoing = 0;
    for (const RationalMatrix& boundary : complex.Boundaries()) {
      const auto& faces = complex.faces()[expected.size()];
      ASSERT_EQ(faces.size(), boundary.rows());
      ASSERT_EQ(std::ranges::adjacent_find(faces, std::greater_equal()),
                faces.end());
      Diagonal group = TextbookSmith(ToRows(boundary));
      const size_t cycles =
          boundary.rows() - std::exchange(outgoing, group.size());
      std::erase(group, 1);
      group.insert(group.begin(), cycles - outgoing);
      expected.push_back(std::move(group));
    }
    ExpectHomology(facets, expected);
  }
}

TEST(HomologyTest, ChainComplexesAreChecked) {
  EXPECT_EQ(Summary(Homology({FromRows({{3}})}).value().value),
            (std::vector<Diagonal>{{0, 3}, {0}}));
  EXPECT_TRUE(absl::IsInvalidArgument(
      Homology({FromRows({{3}}), FromRows({{1}})}).status()));
  EXPECT_TRUE(absl::IsInvalidArgument(
      Homology({FromRows({{0}}), FromRows({{1}, {1}})}).status()));
  EXPECT_TRUE(absl::IsInvalidArgument(
      SimplicialComplex::FromFacets({{1, 1}}).status()));
}

TEST(SmithTest, FactorsBesideAWordBoundaryAreNotTakenTwice) {
  for (const int bits : {64, 128, 192, 256}) {
    const mpz_class a = (mpz_class(1) << bits) - 1, b = 2 * a + 1;
    const std::vector<InvariantFactor> expected = {{a, 1}, {a * b, 1}};
    EXPECT_EQ(
        InvariantFactors(test::FromRows({{a, 0}, {0, a * b}})).value().value,
        expected);
    const std::vector<InvariantFactor> three = {{1, 1}, {a * b, 2}};
    EXPECT_EQ(
        InvariantFactors(test::FromRows({{a, 0, 0}, {0, b, 0}, {0, 0, a * b}}))
            .value()
            .value,
        three);
  }
}

TEST(SmithTest, ALongPowerOfAPrimeNeedsNoLifting) {
  constexpr size_t kSize = 30;
  Random random(1);
  for (const int prime : {2, 3}) {
    mpz_class power;
    mpz_ui_pow_ui(power.get_mpz_t(), prime, 3'000);
    Rows lower = test::RandomDense(kSize, kSize, 4, random),
         upper = test::RandomDense(kSize, kSize, 4, random);
    for (size_t i = 0; i < kSize; ++i) {
      for (size_t j = i; j < kSize; ++j) lower[i][j] = upper[j][i] = i == j;
    }
    // Between two unimodular factors.
    Rows middle = test::Product(lower, upper);
    for (size_t j = 0; j < kSize; ++j) {
      middle[0][j] *= prime * prime;
      middle[1][j] *= power;
    }
    const std::vector<InvariantFactor> expected = {
        {1, kSize - 2}, {prime * prime, 1}, {power, 1}};
    EXPECT_EQ(InvariantFactors(test::FromRows(test::Product(
                                   test::Product(upper, lower), middle)))
                  .value()
                  .value,
              expected);
  }
}

}  // namespace
}  // namespace lacuna
