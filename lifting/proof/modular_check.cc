#include "lacuna/lifting/proof/modular_check.h"

#include <cstdlib>

#include "lacuna/blackbox/stored/numerators.h"
#include "lacuna/blackbox/stored/row_residues.h"
#include "lacuna/field/montgomery.h"
#include "lacuna/runtime/failure.h"

namespace lacuna::internal {
namespace {

// Below 2^38, a residue times a 62-bit entry leaves room in 127 bits for the
// sum of kMaxDimension such products.
constexpr uint64_t kFixedPrime = (uint64_t{1} << 38) - 45;
static_assert(kMaxDimension < 1 << 27);
// A prime this short is found in about a microsecond, which even a 10 x 10
// solve can afford.
constexpr int kFreshPrimeBits = 32;
// Fewer entries and limbs than this do not repay the start of a thread.
constexpr size_t kMinSharedWords = 300'000;

using Residues = std::vector<uint64_t>;

// A fraction mod p. Keeping it so spares an inversion for each row.
struct Quotient {
  uint64_t above = 0;
  uint64_t below = 1;
};

class Checker {
 public:
  enum class Verdict { kHolds, kFails, kDenominatorVanishes };

  Checker(const PrimeField& field, ThreadPool& pool)
      : field_(field), montgomery_(field), pool_(pool) {}

  uint64_t Residue(const mpz_class& value) const {
    return value.fits_slong_p()
               ? field_.ReduceSigned(value.get_si())
               : mpz_fdiv_ui(value.get_mpz_t(), field_.modulus());
  }

  // sums += weight * x. Returns false if the prime divides a denominator.
  bool AddMultiple(uint64_t weight, const FractionVector& x,
                   Residues& sums) const {
    Residues factors(x.table_size());
    for (size_t id = 0; id < factors.size(); ++id)
      factors[id] = Residue(x.table(id));
    if (!InvertAll(field_, factors)) return false;
    for (uint64_t& factor : factors) factor = field_.Multiply(factor, weight);
    pool_.ForRanges(x.size(), Words(x), [&](size_t j, size_t end) {
      for (; j < end; ++j)
        sums[j] = field_.MultiplyAdd(Residue(x.numerator(j)), factors[x.id(j)],
                                     sums[j]);
    });
    return true;
  }

  // Row i of `a` times x.
  Quotient Product(const IntegerMatrix& a, const IntegerArray* denominators,
                   size_t i, const Residues& x) const {
    __int128_t integers = 0;
    Quotient fractions;  // Over 2^64, as Montgomery's reduction leaves it.
    if (denominators == nullptr && a.value.all_small()) {
      a.ForEachInRow(i, [&](uint32_t j, size_t entry) {
        integers +=
            __int128_t{a.value.word(entry)} * static_cast<int64_t>(x[j]);
      });
      return {Reduce(integers), 1};
    }
    a.ForEachInRow(i, [&](uint32_t j, size_t entry) {
      const int64_t above = Word(a.value, entry);
      if (denominators == nullptr || denominators->word(entry) == 1) {
        integers += __int128_t{above} * static_cast<int64_t>(x[j]);
        return;
      }
      const uint64_t below = Word(*denominators, entry);
      const uint64_t term = montgomery_.Reduce(
          Wide(std::abs(above), above < 0 ? field_.modulus() - x[j] : x[j]));
      fractions = {montgomery_.Reduce(Wide(fractions.above, below) +
                                      Wide(term, fractions.below)),
                   montgomery_.Reduce(Wide(fractions.below, below))};
    });
    return {field_.MultiplyAdd(Reduce(integers), fractions.below,
                               montgomery_.Scale(fractions.above)),
            fractions.below};
  }

  // Compares each row i of `a` times x with target(i).
  template <typename Target>
  Verdict Compare(const IntegerMatrix& a, const IntegerArray* denominators,
                  const Residues& x, Target target) const {
    std::atomic<bool> differs = false, vanishes = false;
    pool_.ForRanges(a.rows(), a.entries(), [&](size_t i, size_t end) {
      for (; i < end; ++i) {
        const Quotient left = Product(a, denominators, i, x), right = target(i);
        if (left.below == 0 || right.below == 0) {
          vanishes = true;
        } else if (field_.Multiply(left.above, right.below) !=
                   field_.Multiply(right.above, left.below)) {
          differs = true;
        }
      }
    });
    if (differs) return Verdict::kFails;
    return vanishes ? Verdict::kDenominatorVanishes : Verdict::kHolds;
  }

  // Roughly the size of x, from its latest denominator.
  static size_t Words(const FractionVector& x) {
    return x.size() * mpz_size(x.table(x.table_size() - 1).get_mpz_t());
  }

 private:
  static __uint128_t Wide(uint64_t x, uint64_t y) { return __uint128_t{x} * y; }

  // Congruent to the value, and below 2^62 in magnitude.
  int64_t Word(const IntegerArray& values, size_t entry) const {
    return values.is_small(entry)
               ? values.word(entry)
               : static_cast<int64_t>(values.Residue(entry, field_));
  }

  uint64_t Reduce(__int128_t sum) const {
    return sum < 0 ? field_.Negate(field_.ReduceWide(-sum))
                   : field_.ReduceWide(sum);
  }

  const PrimeField field_;
  const Montgomery montgomery_;
  ThreadPool& pool_;
};

const IntegerArray* DenominatorsOf(const RationalMatrix& a) {
  return a.is_integer() ? nullptr : &Denominators(a);
}

// Gives every member the shares of all.
void FillIn(Team& team, Residues& x) {
  const auto shares =
      Gather(team, {x.begin() + team.ShareStart(x.size(), team.rank()),
                    x.begin() + team.ShareStart(x.size(), team.rank() + 1)});
  auto next = x.begin();
  for (const auto& share : shares) {
    for (const mpz_class& residue : share) *next++ = residue.get_ui();
  }
}

}  // namespace

bool HoldsModuloCheckPrime(const IntegerMatrix& a,
                           absl::Span<const mpz_class> b,
                           const FractionVector& x, Context& context,
                           const IntegerArray* denominators) {
  const PhaseScope phase(context.progress, Phase::kProof);
  const Checker checker(*PrimeField::Create(kFixedPrime), context.pool);
  Residues values(x.size());
  // A prime that divides a denominator can tell nothing.
  return !checker.AddMultiple(1, x, values) ||
         checker.Compare(a, denominators, values, [&](size_t i) {
           return Quotient{checker.Residue(b[i])};
         }) != Checker::Verdict::kFails;
}

void CheckSolution(const RationalMatrix& a, const RationalMatrix& b,
                   absl::Span<const FractionVector> x, Context& context) {
  const PhaseScope phase(context.progress, Phase::kProof);
  const size_t words =
      a.nonzeros() + (x.empty() ? 0 : x.size() * Checker::Words(x[0]));
  ThreadPool alone;
  ThreadPool& pool = words < kMinSharedWords ? alone : context.pool;
  Team& team = context.team;
  Random random(~context.seed);  // Apart from the choices that found x.
  for (;;) {
    const PrimeField field =
        PrimeField::WithRandomPrime(kFreshPrimeBits, random);
    const Checker checker(field, pool);
    // One random combination of the columns stands for all.
    Residues weights(x.size()), values(a.cols());
    bool reduced = true;
    for (size_t c = 0; c < x.size(); ++c) {
      weights[c] = field.RandomNonzero(random);
      reduced &= checker.AddMultiple(weights[c], x[c], values);
    }
    if (!HoldsForAll(team, reduced)) continue;
    if (team.size() > 1) FillIn(team, values);
    const Checker::Verdict verdict = checker.Compare(
        Numerators(a), DenominatorsOf(a), values, [&](size_t i) {
          return checker.Product(Numerators(b), DenominatorsOf(b), i, weights);
        });
    context.stats.check_prime = field.modulus();
    if (verdict == Checker::Verdict::kHolds) return;
    if (verdict == Checker::Verdict::kFails)
      Fail(absl::InternalError(
          "the solution failed its last check, by a fault in lacuna or in this "
          "machine"));
  }
}

}  // namespace lacuna::internal
