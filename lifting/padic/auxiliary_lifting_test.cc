#include "lacuna/lifting/padic/auxiliary_lifting.h"

#include <gtest/gtest.h>

#include "lacuna/blackbox/stored/numerators.h"
#include "lacuna/blackbox/test_matrices.h"
#include "lacuna/elimination/lu/modular_lu.h"
#include "lacuna/lifting/proof/matrix_fraction.h"
#include "lacuna/lifting/proof/team_completion.h"
#include "lacuna/ratrecon/radix.h"
#include "lacuna/runtime/test_team.h"

namespace lacuna::internal {
namespace {

using test::Rows;

struct System {
  System(Rows matrix, Rows rhs)
      : rows(std::move(matrix)),
        target(std::move(rhs)),
        a(test::FromRows(rows)),
        b(1) {
    for (const auto& row : target) b[0].push_back(row[0].get_num());
  }

  // The entries that this member has, and zeros for the others.
  std::optional<Rows> Lift(AuxiliarySides sides, const TeamPrimes& members,
                           Checkpoint* checkpoint = nullptr,
                           size_t* steps = nullptr,
                           Team* sharing = nullptr) const {
    const IntegerMatrix& integers = Numerators(a);
    const PrimeField field =
        *PrimeField::Create(members.primes[members.team.rank()]);
    LocalContext local(members.primes[0], /*threads=*/2);
    Context context = local->WithTeam(
        sharing != nullptr ? *sharing : members.team, local->seed);
    context.checkpoint = checkpoint;
    const LiftingTask task{.a = integers,
                           .b = b,
                           .tearing = tearing,
                           .bounds = BoundSystem(integers, b, context.pool)};
    const auto inner = std::get<0>(FactorSparse(
        field, Reducer(field, integers, context.pool).Current(tearing),
        *local));
    const auto x =
        LiftWithAuxiliarySides(task, sides, *inner, members, context);
    if (steps != nullptr) *steps = context.stats.steps;
    if (!x) return std::nullopt;
    Rows values;
    for (size_t j = 0; j < a.cols(); ++j)
      values.push_back(
          {mpq_class((*x)[0].numerator(j)) / (*x)[0].denominator(j)});
    return values;
  }

  Rows rows, target;
  RationalMatrix a;
  IntegerColumns b;
  Tearing tearing = Tear(Numerators(a));
};

class AuxiliaryTest : public testing::Test {
 protected:
  System Sparse() {
    return {test::RandomSparse(70, 12, 25, random_),
            test::RandomDense(70, 1, 9, random_)};
  }
  TeamPrimes Alone(int bits = 30) {
    return {{PrimeField::WithRandomPrime(bits, random_).modulus()}, one_};
  }

  Random random_{1};
  TeamOfOne one_;
};

TEST_F(AuxiliaryTest, EveryWidthSolvesInTheStepsThatItPromises) {
  const System dense(test::RandomDense(20, 20, 130, random_),
                     test::RandomDense(20, 1, 100, random_));
  for (const System& system : {Sparse(), dense}) {
    const Rows x = system.Lift({2, 2}, Alone()).value();
    EXPECT_EQ(test::Product(system.rows, x), system.target);
    for (const AuxiliarySides sides : {AuxiliarySides{2, 3},
                                       {2, 10, 2},
                                       {3, 4, 3},
                                       {4, 8},
                                       {6, 6, 2},
                                       {8, 16}}) {
      for (const int bits : {23, 30, 60}) {
        SCOPED_TRACE(testing::Message()
                     << sides.width << " columns, " << bits << " bits");
        size_t steps = 0;
        EXPECT_EQ(system.Lift(sides, Alone(bits), nullptr, &steps), x);
        // The proof by size also needs room for a row's sum.
        const double height = mpz_sizeinbase(x[0][0].get_den_mpz_t(), 2);
        EXPECT_LT(steps * (bits - 1.0), 1.1 * sides.LiftedBits(height) + 300);
      }
    }
  }
}

TEST_F(AuxiliaryTest, AShortSolutionEndsItEarly) {
  const Rows a = Sparse().rows, x = test::RandomDense(70, 1, 5, random_);
  size_t steps = 0;
  EXPECT_EQ(
      System(a, test::Product(a, x)).Lift({4, 8}, Alone(), nullptr, &steps), x);
  EXPECT_LE(steps, 6);
}

TEST_F(AuxiliaryTest, NeverErrsWhereFactorsRepeatOrHideInOneUnknown) {
  int solved = 0;
  for (int trial = 0; trial < 24; ++trial) {
    Rows a = test::RandomDense(18, 18, 70, random_);
    const mpz_class factor = test::RandomInteger(
        2 + random_.Below(trial % 2 == 0 ? 3 : 600), random_);
    for (size_t line = 0, count = 1 + random_.Below(18); line < count; ++line) {
      for (size_t k = 0; k < a.size(); ++k)
        (trial % 3 == 0 ? a[line][k] : a[k][line]) *= factor;
    }
    const System system(a, test::RandomDense(18, 1, 3, random_));
    const auto x =
        system.Lift({2 + random_.Below(3), 2 + random_.Below(4)}, Alone());
    if (!x) continue;
    ++solved;
    EXPECT_EQ(test::Product(a, *x), system.target);
  }
  EXPECT_GE(solved, 12);
}

TEST_F(AuxiliaryTest, ATeamSharesTheUnknowns) {
  const System system = Sparse();
  std::optional<Rows> parts[3];
  test::OnEachMember(3, [&](Team& team, size_t rank) {
    // The first member's plan counts.
    parts[rank] = system.Lift({4 - rank, 5},
                              {{1073741789, 1073741783, 1073741741}, team});
  });
  Rows x(70, {0});
  for (const auto& part : parts) {
    for (size_t j = 0; j < x.size(); ++j) x[j][0] += part.value()[j][0];
  }
  EXPECT_EQ(test::Product(system.rows, x), system.target);
}

TEST_F(AuxiliaryTest, ATeamWithOnePrimeProvesItsSharesPieceByPiece) {
  int solved = 0;
  for (int trial = 0; trial < 9; ++trial) {
    // Small factors that single unknowns have, and that the search may miss.
    Rows a = test::RandomDense(19, 19, 70, random_);
    for (auto& row : a) {
      row[trial] *= 2;
      row[18 - trial] *= 3;
    }
    const System system(a, test::RandomDense(19, 1, 3, random_));
    const TeamPrimes prime = Alone();
    std::vector<std::optional<Rows>> parts(trial % 3 == 0 ? 5 : 1 + trial % 3);
    test::OnEachMember(parts.size(), [&](Team& team, size_t rank) {
      parts[rank] = system.Lift({2 + rank + trial % 2, 5}, prime, nullptr,
                                nullptr, &team);
    });
    for (const auto& part : parts)
      ASSERT_EQ(part.has_value(), parts[0].has_value());
    if (!parts[0]) continue;
    ++solved;
    Rows x(19, {0});
    for (const auto& part : parts) {
      for (size_t j = 0; j < x.size(); ++j) x[j][0] += part.value()[j][0];
    }
    EXPECT_EQ(test::Product(a, x), system.target);
  }
  EXPECT_GE(solved, 7);
}

TEST_F(AuxiliaryTest, TwoMembersSubstituteFromTheCoreAndManyDoNot) {
  Rows a = Sparse().rows;
  for (auto& row : a) {  // Factors that single unknowns have.
    row[5] *= 2;
    row[60] *= 3;
  }
  const System system(a, test::RandomDense(70, 1, 9, random_));
  const System planted(a, test::Product(a, system.target));
  const Rows x = system.Lift({2, 5}, Alone()).value();
  const IntegerMatrix& integers = Numerators(system.a);
  ThreadPool pool;
  const LiftingTask task{integers, system.b, system.tearing,
                         BoundSystem(integers, system.b, pool)};
  const TeamPrimes prime = Alone();
  const std::vector<uint64_t> primes = {1073741789, 1073741783, 1073741741,
                                        1073741723, 1073741719};
  for (const size_t members : {2, 5}) {
    test::OnEachMember(members, [&](Team& team, size_t rank) {
      EXPECT_EQ(TeamShouldComplete(task, team), members == 2);
      Rows share(x.size(), {0});
      for (size_t j = team.ShareStart(x.size(), rank);
           j < team.ShareStart(x.size(), rank + 1); ++j)
        share[j] = x[j];
      EXPECT_EQ(system.Lift({4, 5}, prime, nullptr, nullptr, &team), share);
      const TeamPrimes each{{primes.begin(), primes.begin() + members}, team};
      EXPECT_EQ(system.Lift({4, 5}, each), share);
      // The plain lifting is left to find a short solution.
      EXPECT_EQ(
          planted.Lift({4, 5}, prime, nullptr, nullptr, &team).has_value(),
          members != 2);

      LocalContext local;
      Context context = local->WithTeam(team, local->seed);
      FractionVector wrong(x.size());
      EXPECT_FALSE(CompleteAsTeam(task, 1, wrong, context));
    });
  }
}

TEST_F(AuxiliaryTest, ACheckpointKeepsItsSidesWhateverThePlan) {
  const System system = Sparse();
  const TeamPrimes prime = Alone();
  const std::filesystem::path folder = testing::TempDir() + "/sides";
  std::filesystem::remove_all(folder);
  size_t first_steps = 0;
  ProgressMeter progress;
  for (const AuxiliarySides planned : {AuxiliarySides{2, 5, 2}, {}, {6, 6}}) {
    const auto checkpoint =
        Checkpoint::Open(folder, [](Fingerprint&) {}, 600, progress).value();
    checkpoint->KeepSeed(1);
    size_t steps = 0;
    EXPECT_EQ(
        test::Product(
            system.rows,
            system.Lift(planned, prime, checkpoint.get(), &steps).value()),
        system.target);
    EXPECT_EQ(checkpoint->steps_replayed(), first_steps);
    checkpoint->Save();
    first_steps = steps;
  }
}

// x = (1, 1) / (3 d) for a long d, with a denominator that lacks the 3, or
// more.
TEST_F(AuxiliaryTest, AFractionGainsASmallFactorAndRefusesAWrongDenominator) {
  for (const size_t bits : {300, 200'000}) {  // On the kernels, and by GMP.
    const TeamPrimes prime = Alone(60);
    const size_t steps = bits / 59 + 4;
    const Radix radix = *Radix::Create(prime.primes[0], steps);
    const mpz_class d = abs(test::RandomInteger(bits, random_)), whole = 3 * d;
    mpz_class inverse;
    mpz_invert(inverse.get_mpz_t(), whole.get_mpz_t(),
               radix.Power(steps).get_mpz_t());
    std::vector<int64_t> digits(steps);
    radix.ToDigits(inverse, absl::MakeSpan(digits));
    std::vector<DigitTable> tables(2, DigitTable(1, /*narrow=*/false));
    for (const int64_t digit : digits) {
      for (DigitTable& table : tables) table.Append({digit});
    }
    ThreadPool pool;
    const FirstColumn x =
        FirstColumnOfFraction({prime, tables, steps}, {d, -1, 0, 1}, 10, pool)
            .value();
    EXPECT_EQ(x.numerators[0] * whole, x.denominator);
    EXPECT_FALSE(FirstColumnOfFraction({prime, tables, steps},
                                       {d + 1, -1, 0, 1}, 10, pool));
    EXPECT_FALSE(FirstColumnOfFraction({prime, tables, steps},
                                       {whole, whole, 0, 0}, 10, pool));
  }
}

TEST_F(AuxiliaryTest, MeshesDoNotLookDistinct) {
  Rows path(200, std::vector<mpq_class>(200));
  for (size_t i = 0; i < path.size(); ++i) {
    path[i][i] = 2;
    if (i > 0) path[i][i - 1] = path[i - 1][i] = -1;
  }
  EXPECT_FALSE(RowsLookDistinct(Numerators(test::FromRows(path))));
  EXPECT_TRUE(RowsLookDistinct(
      Numerators(test::FromRows(test::RandomSparse(200, 6, 1, random_)))));
}

}  // namespace
}  // namespace lacuna::internal
