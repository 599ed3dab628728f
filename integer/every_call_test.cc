// What the Context gives to one call, it gives to all.

#include <gtest/gtest.h>

#include <filesystem>
#include <numeric>
#include <sstream>

#include "absl/status/status.h"
#include "absl/strings/str_cat.h"
#include "lacuna/blackbox/test_matrices.h"
#include "lacuna/elimination/structure/parts.h"
#include "lacuna/integer/diophantine.h"
#include "lacuna/integer/hermite.h"
#include "lacuna/integer/smith.h"
#include "lacuna/invariants/determinant.h"
#include "lacuna/invariants/echelon.h"
#include "lacuna/invariants/polynomials.h"
#include "lacuna/invariants/rank.h"
#include "lacuna/runtime/context.h"
#include "lacuna/runtime/test_team.h"
#include "lacuna/solver/inverse.h"
#include "lacuna/solver/solver.h"

namespace lacuna {
namespace {

using test::FromRows;
using test::Rows;

// A public function on a fixed input, with its result as text.
struct Command {
  std::string name;
  std::function<absl::StatusOr<std::string>(const InvariantOptions&,
                                            SolveStats*)>
      run;
  std::optional<mpz_class> modulus = std::nullopt;
};

std::string Text(const Rows& rows) {
  std::string text;
  for (const auto& row : rows) {
    for (const mpq_class& value : row) text += value.get_str() + " ";
    text += "\n";
  }
  return text;
}
std::string Text(const mpq_class& value) { return value.get_str(); }
std::string Text(const std::vector<mpq_class>& values) {
  return Text(Rows{values});
}
std::string Text(const RationalMatrix& a) { return Text(test::ToRows(a)); }
std::string Text(const Solution& x) { return Text(test::ToRows(x)); }
std::string Text(const Echelon& form) { return Text(form.matrix); }
std::string Text(const std::vector<InvariantFactor>& factors) {
  std::string text;
  for (const auto& [value, times] : factors)
    absl::StrAppend(&text, value.get_str(), "^", times, " ");
  return text;
}
std::string Text(const SmithDecomposition& form) {
  return Text(form.factors) + Text(form.u);
}
std::string Text(const CokernelGenerators& torsion) {
  return Text(torsion.factors) + Text(torsion.generators);
}
template <typename T>
std::string Text(const Probable<T>& result) {
  return Text(result.value);
}

template <typename Function>
Command Named(std::string name, Function function,
              std::optional<mpz_class> modulus = std::nullopt) {
  return {std::move(name),
          [function](const InvariantOptions& options,
                     SolveStats* stats) -> absl::StatusOr<std::string> {
            const auto result = function(options, stats);
            if (!result.ok()) return result.status();
            return Text(*result);
          },
          std::move(modulus)};
}

SolveOptions ForSolve(const InvariantOptions& given,
                      Method method = Method::kAuto) {
  return {.method = method,
          .threads = given.threads,
          .seed = given.seed,
          .memory = given.memory,
          .modulus = given.modulus,
          .progress = given.progress,
          .checkpoint = given.checkpoint,
          .checkpoint_seconds = given.checkpoint_seconds,
          .pool = given.pool,
          .team = given.team};
}

std::vector<Command> Commands() {
  Random random(1);
  const RationalMatrix a = FromRows(test::RandomSparse(70, 12, 4, random)),
                       b = FromRows(test::RandomDense(70, 1, 4, random)),
                       wide = FromRows(test::RandomDense(20, 40, 4, random)),
                       small = FromRows(test::RandomDense(14, 14, 6, random));
  const mpz_class narrow = 1'000'003, big = (mpz_class(1) << 89) - 1;
  const auto solve = [=](Method method) {
    return [=](const auto& options, auto* stats) {
      return Solve(a, b, ForSolve(options, method), stats);
    };
  };
  const auto rank = [=](const auto& options, auto* stats) {
    return Rank(a, options, stats);
  };
  const auto det = [=](const auto& options, auto* stats) {
    return Determinant(a, options, stats);
  };
  const auto minpoly = [=](const auto& options, auto* stats) {
    return MinimalPolynomial(a, options, stats);
  };
  const auto kernel = [=](const auto& options, auto* stats) {
    return Nullspace(wide, {options}, stats);
  };
  return {Named("solve", solve(Method::kAuto)),
          Named("solve mod p", solve(Method::kAuto), narrow),
          Named("solve by wiedemann", solve(Method::kWiedemann), narrow),
          Named("solve by blocks", solve(Method::kBlock), narrow),
          Named("rank", rank),
          Named("rank mod big", rank, big),
          Named("det", det),
          Named("det mod p", det, narrow),
          Named("minpoly", minpoly),
          Named("minpoly mod big", minpoly, big),
          Named("charpoly",
                [=](const auto& options, auto* stats) {
                  return CharacteristicPolynomial(a, options, stats);
                }),
          Named("nullspace", kernel),
          Named("nullspace mod p", kernel, narrow),
          Named("smith",
                [=](const auto& options, auto* stats) {
                  return InvariantFactors(a, options, stats);
                }),
          Named("smith form",
                [=](const auto& options, auto* stats) {
                  return SmithForm(small, options, stats);
                }),
          Named("smith generators",
                [=](const auto& options, auto* stats) {
                  return SmithGenerators(a, options, stats);
                }),
          Named("hermite",
                [=](const auto& options, auto* stats) {
                  return HermiteForm(a, options, stats);
                }),
          Named("solve for the inverse",
                [=](const auto& options, auto* stats) {
                  SolveOptions one_row = ForSolve(options);
                  one_row.entries = {3};
                  return Inverse(a, one_row, stats);
                }),
          Named("integer nullspace", [=](const auto& options, auto* stats) {
            return IntegerNullspace(wide, options, stats);
          })};
}

TEST(EveryCallTest, CanBeCancelledAndUsesTheCallersPool) {
  ThreadPool pool(2);
  for (const Command& command : Commands()) {
    SCOPED_TRACE(command.name);
    EXPECT_TRUE(absl::IsCancelled(
        command
            .run({.modulus = command.modulus,
                  .progress = [](const Progress&) { return false; },
                  .pool = &pool},
                 nullptr)
            .status()));
    std::atomic<int> beats = 0;
    pool.SetHeartbeat([&] { ++beats; });
    EXPECT_EQ(
        command
            .run({.modulus = command.modulus, .seed = 1, .pool = &pool},
                 nullptr)
            .value(),
        command
            .run({.modulus = command.modulus, .threads = 1, .seed = 1}, nullptr)
            .value());
    pool.SetHeartbeat(nullptr);
    if (command.name == "det") {
      EXPECT_GT(beats, 0);
    }
  }
}

TEST(EveryCallTest, ResumesFromItsCheckpoint) {
  for (const Command& command : Commands()) {
    SCOPED_TRACE(command.name);
    InvariantOptions options{
        .modulus = command.modulus, .threads = 2, .seed = 1};
    const std::string expected = command.run(options, nullptr).value();
    options.checkpoint = testing::TempDir() + "/every-call";
    options.checkpoint_seconds = 0;
    std::filesystem::remove_all(options.checkpoint);
    SolveStats first, second;
    EXPECT_EQ(command.run(options, &first).value(), expected);
    EXPECT_EQ(command.run(options, &second).value(), expected);
    EXPECT_EQ(first.resumed_steps, 0);
    // A set-up is taken back without a count.
    if (command.name != "solve mod p") {
      EXPECT_GT(second.resumed_steps, 0);
    }
  }
}

TEST(EveryCallTest, GivesTheSameAnswerOrNoneAsMemoryShrinks) {
  for (const Command& command : Commands()) {
    SCOPED_TRACE(command.name);
    InvariantOptions options{
        .modulus = command.modulus, .threads = 1, .seed = 1};
    const std::string expected = command.run(options, nullptr).value();
    for (const uint64_t bytes : {1'000'000, 60'000, 1'000}) {
      options.memory = bytes;
      const auto result = command.run(options, nullptr);
      if (result.ok() || bytes == 1'000'000) {
        EXPECT_EQ(result.value(), expected);
      } else {
        EXPECT_TRUE(absl::IsResourceExhausted(result.status()))
            << result.status();
      }
    }
  }
}

TEST(EveryCallTest, ATeamOfThreadsAgreesWithOneProcess) {
  for (const Command& command : Commands()) {
    const std::string expected =
        command.run({.modulus = command.modulus, .seed = 1}, nullptr).value();
    test::OnEachMember(2, [&](Team& team, int rank) {
      SolveStats stats;
      const std::string own = command
                                  .run({.modulus = command.modulus,
                                        .threads = 1 + rank,
                                        .seed = 1,
                                        .team = &team},
                                       &stats)
                                  .value();
      const bool shared =
          std::set<std::string>{"solve", "det", "minpoly", "charpoly"}.contains(
              command.name);
      EXPECT_EQ(stats.members, shared ? 2 : 1) << command.name;
      if (command.name == "solve") {
        EXPECT_TRUE(rank == 0 ? expected.starts_with(own)
                              : expected.ends_with(own));
        EXPECT_EQ(std::count(own.begin(), own.end(), '\n'), 35);
      } else if (rank == 0 || !command.name.starts_with("solve")) {
        EXPECT_EQ(own, expected) << command.name;
      }
    });
  }
}

// Blocks of those sizes under one hidden order. With `coupled`, later blocks
// also use earlier ones.
Rows Hidden(const std::vector<Rows>& blocks, bool coupled, Random& random) {
  size_t n = 0;
  for (const Rows& block : blocks) n += block.size();
  std::vector<size_t> order = {0};
  for (size_t i = 1; i < n; ++i)
    order.insert(order.begin() + random.Below(i + 1), i);
  Rows a(n, std::vector<mpq_class>(n));
  for (size_t top = 0; const Rows& block : blocks) {
    for (size_t i = 0; i < block.size(); ++i) {
      for (size_t j = 0; j < block.size(); ++j)
        a[order[top + i]][order[top + j]] = block[i][j];
      if (coupled && top > 0) a[order[top + i]][order[random.Below(top)]] = 1;
    }
    top += block.size();
  }
  return a;
}

TEST(StructureTest, PartsAddUpToTheWhole) {
  constexpr int kPrime = 1'000'003;
  Random random(2);
  for (const bool coupled : {false, true}) {
    const Rows repeated = test::RandomDense(4, 4, 3, random);
    std::vector<Rows> blocks(20, repeated);
    blocks.push_back(test::RandomSparse(66, 4, 2, random));
    blocks.insert(blocks.end(), 5, {{3}});
    const Rows regular = Hidden(blocks, coupled, random),
               b = test::RandomDense(regular.size(), 2, 3, random);
    const RationalMatrix a = FromRows(regular);
    EXPECT_GT(internal::Parts::SimilarTriangular(
                  a, internal::LocalContext()->progress)
                  .size(),
              2);
    EXPECT_EQ(internal::Parts::Connected(a).size() > 1, !coupled);

    // Over the rationals these two go block by block, on a path of their own.
    const auto modulo = [&](const mpq_class& value) {
      mpz_class inverse;
      mpz_invert(inverse.get_mpz_t(), value.get_den_mpz_t(),
                 mpz_class(kPrime).get_mpz_t());
      return mpz_class((value.get_num() * inverse % kPrime + kPrime) % kPrime);
    };
    const mpq_class determinant = Determinant(a).value().value;
    EXPECT_EQ(Determinant(a, {.modulus = kPrime}).value().value,
              modulo(determinant));
    const Solution exact = Solve(a, FromRows(b)).value(),
                   residues =
                       Solve(a, FromRows(b), {.modulus = kPrime}).value();
    for (size_t i = 0; i < a.rows(); ++i)
      ASSERT_EQ(residues.at(i, 1), modulo(exact.at(i, 1)));

    // A polynomial's value is a determinant.
    Rows shifted = regular;
    for (size_t i = 0; i < a.rows(); ++i) shifted[i][i] -= 5;
    const std::vector<mpq_class> f =
        CharacteristicPolynomial(a, {.modulus = kPrime}).value();
    const mpq_class value =
        std::accumulate(f.rbegin(), f.rend(), mpq_class(),
                        [](const mpq_class& sum, const mpq_class& next) {
                          return mpq_class(5 * sum + next);
                        });
    EXPECT_EQ(modulo(a.rows() % 2 == 0 ? value : -value),
              modulo(Determinant(FromRows(shifted)).value().value));
    if (coupled) continue;

    const RationalMatrix once =
        FromRows(Hidden({repeated, blocks[20], {{3}}}, false, random));
    EXPECT_EQ(MinimalPolynomial(a, {.modulus = kPrime}).value().value,
              CharacteristicPolynomial(once, {.modulus = kPrime}).value());
    mpz_class product = 1;
    const auto factors = InvariantFactors(a).value();
    for (const auto& [factor, times] : factors.value) {
      for (size_t k = 0; k < times; ++k) product *= factor;
    }
    EXPECT_EQ(product, abs(determinant));

    blocks.insert(blocks.end(), 30, {{2, 4}, {3, 6}});
    const Rows singular = Hidden(blocks, false, random);
    EXPECT_EQ(Rank(FromRows(singular))->value, singular.size() - 30);
    EXPECT_EQ(test::ToRows(ReducedEchelonForm(FromRows(singular))->matrix),
              test::Rref(singular));
  }
}

TEST(SparseSidesTest, ComeBackWholeThroughBatches) {
  constexpr size_t kSize = 200;
  RationalMatrix::Builder a(kSize, kSize), b(kSize, kSize);
  for (size_t i = 0; i < kSize; ++i) {
    a.Add(i, i, 2);
    if (i % 2 == 1) a.Add(i, i - 1, 1);
    b.Add(i, i, 1);
  }
  // Dense, the solution alone would take more.
  const Solution x =
      Solve(*std::move(a).Build(), *std::move(b).Build(), {.memory = 500'000})
          .value();
  for (size_t k = 0; k < kSize * kSize; ++k) {
    const size_t i = k / kSize, j = k % kSize;
    ASSERT_EQ(x.at(i, j), i == j                     ? mpq_class(1, 2)
                          : i == j + 1 && i % 2 == 1 ? mpq_class(-1, 4)
                                                     : 0);
  }
}

}  // namespace

}  // namespace lacuna
