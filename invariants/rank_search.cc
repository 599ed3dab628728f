#include "lacuna/invariants/rank_search.h"

#include <numeric>

#include "lacuna/blackbox/stored/reduce.h"
#include "lacuna/invariants/invariant_call.h"
#include "lacuna/invariants/kernel.h"
#include "lacuna/krylov/stored_operator.h"
#include "lacuna/lifting/many_primes.h"
#include "lacuna/lifting/proof/equations.h"
#include "lacuna/planner/cost_model.h"
#include "lacuna/planner/minors.h"
#include "lacuna/planner/regular.h"
#include "lacuna/runtime/checkpoint/saved_choice.h"

namespace lacuna::internal {
namespace {

// A proof is made unasked if it adds no more than this.
constexpr double kProofFactor = 3;
constexpr double kFreeProofNanoseconds = 100e6;

// A bound on the bits of any minor of that size, once rows are scaled to
// integers.
double MinorBits(const RationalMatrix& a, size_t size) {
  const ScaledMatrix scaled(a, ScaledMatrix::Lines::kRows);
  const IntegerMatrix& integers = scaled.matrix();
  std::vector<double> norms(a.rows());
  for (size_t i = 0; i < a.rows(); ++i) {
    double squares = 0, large = 0;
    integers.ForEachInRow(i, [&](uint32_t, size_t entry) {
      const double word = integers.value.word(entry);
      squares += word * word;
      if (!integers.value.is_small(entry))
        large = std::max(large, MagnitudeBits(integers.value[entry]) - 61);
    });
    norms[i] = squares == 0 ? 0 : std::log2(squares) / 2 + large + 1e-6;
  }
  const auto end = norms.begin() + std::min(size, norms.size());
  std::nth_element(norms.begin(), end, norms.end(), std::greater());
  return std::accumulate(norms.begin(), end, 1.0);
}

// Block Wiedemann is fast only over a narrow field that its preconditioners fit
// in.
double KrylovNanoseconds(const RationalMatrix& a, const mpz_class& modulus) {
  const double size = std::min(a.rows(), a.cols());
  const double per_term = modulus > 8 * size && modulus < (1U << 31) ? 3 : 300;
  return 1e9 + per_term * size * (a.nonzeros() + 100 * size);
}

// If it is not proved, it errs with probability below 2^-kErrorBits / 2^32.
Probable<size_t> RankByKrylov(const RationalMatrix& a, const mpz_class& modulus,
                              Context& context) {
  context.stats.method = Method::kBlock;
  const int error_bits = kErrorBits + (context.modulus ? 0 : 32);
  return WithPrimeField(modulus, [&]<Field F>(const F& field) {
    const auto matrix = ValueOrFail(StoredOperator(field, a));
    return KrylovSolver<F>(matrix, context, KrylovMethod::kAuto, error_bits)
        .Rank();
  });
}

MinorLimits RankLimits(const RationalMatrix& a, Context& context) {
  MinorLimits limits = LimitsFor(a, context);
  // A lone process weighs block Wiedemann core by core instead.
  if (context.modulus && !context.prove && context.team.size() > 1)
    limits.nanoseconds = KrylovNanoseconds(a, *context.modulus);
  return limits;
}

// From what elimination gave.
Probable<size_t> RankModulo(const RationalMatrix& a,
                            const std::optional<Minor>& minor,
                            Context& context) {
  if (!minor) return RankByKrylov(a, *context.modulus, context);
  return Probable<size_t>{minor->rank(),
                          minor->proved_largest ? 0 : kErrorBound};
}

// For a matrix that elimination has no room for. An image is the rank mod p.
class KrylovRanks : public ManyPrimesJob {
 public:
  KrylovRanks(const RationalMatrix& a, Context& context)
      : a_(a),
        context_(context),
        full_(std::min(a.rows(), a.cols())),
        bits_(MinorBits(a, full_)) {}

  Probable<size_t> Run() {
    RunOverPrimes(*this, KeyOf(context_.checkpoint, "rank", a_), context_);
    return {rank_, rank_ == full_ ? 0 : kErrorBound};
  }

  Need Next() override {
    if (rank_ == full_ || sure_bits_ > kErrorBits + 1) return {};
    const PrimeWidth width =
        UnluckyBits(context_, bits_, PrimeWidth::k30Bits) < -4
            ? PrimeWidth::k30Bits
            : PrimeWidth::k60Bits;
    prime_bits_ = std::max(-UnluckyBits(context_, bits_, width) - 1, 0.0);
    return {1,
            1 + static_cast<size_t>((kErrorBits + 1 - sure_bits_) /
                                    std::max(prime_bits_, 1.0)),
            width};
  }

  bool Accepts(const PrimeField& field) const override {
    return !DividesADenominator(field.modulus(), a_);
  }

  Image Compute(const PrimeField& field, Context& context) const override {
    return {RankByKrylov(a_, field.modulus(), context).value};
  }

  void Add(const PrimeField&, const Image& image) override {
    rank_ = std::max(rank_, image.at(0));
    sure_bits_ += prime_bits_;
  }

 private:
  const RationalMatrix& a_;
  Context& context_;
  const size_t full_;
  const double bits_;
  size_t rank_ = 0;
  double sure_bits_ = 0;
  double prime_bits_ = 0;  // What each prime of this round adds to those.
};

// Solves the minor's rows exactly, with random values for the free unknowns. If
// the rank is larger, some other row holds with probability below
// 2^-kErrorBits.
bool PassesRandomKernelVector(const RationalMatrix& a, Minor minor,
                              Context& context) {
  minor.rows = Sorted(std::move(minor.rows));
  minor.columns = Sorted(std::move(minor.columns));
  const Indices free = OtherIndices(a.cols(), minor.columns);
  FractionVector x(a.cols());
  for (const uint32_t j : free)
    x.numerator(j) =
        (mpz_class(context.random.Below(uint64_t{1} << (kErrorBits - 62)))
         << 64) +
        context.random.Next();
  std::vector<mpq_class> b(minor.rank());
  Submatrix(a, minor.rows, free)
      .ForEachNonzero([&](size_t i, size_t k, const mpq_class& value) {
        b[i] -= value * x.numerator(free[k]);
      });
  Columns part = SolveMinor(Submatrix(a, minor.rows, minor.columns),
                            *RationalMatrix::FromColumn(b), context);
  x.Adopt(minor.columns, part[0], FractionVector::kOne);
  return Equations(a, std::nullopt, context.progress)
             .FirstFalse(OtherIndices(a.rows(), minor.rows), x) == kNoIndex;
}

// Proves the rank by the kernel of the shorter side. The minor's own order of
// elimination has little fill.
Probable<Minor> ProveByKernel(const RationalMatrix& a, Minor minor,
                              Context& context) {
  const bool wide = a.rows() < a.cols();
  Indices order = wide ? minor.rows : minor.columns;
  const Indices others = OtherIndices(std::min(a.rows(), a.cols()), order);
  order.insert(order.end(), others.begin(), others.end());
  Kernel kernel = wide ? FindKernel(Transposed(a), order, context)
                       : FindKernel(a, order, context);
  if (wide) kernel.rows.swap(kernel.columns);
  minor.rows = std::move(kernel.rows);
  minor.columns = std::move(kernel.columns);
  return Probable<Minor>{std::move(minor)};
}

// Starts from `first`, a largest minor modulo some prime, if there is one.
Probable<Minor> RationalMinor(const RationalMatrix& a,
                              std::optional<Minor> first, Context& context) {
  const size_t full = std::min(a.rows(), a.cols());
  for (;; first.reset()) {
    Minor minor = first ? *std::move(first) : LargestMinor(a, context);
    if (minor.rank() == full) return Probable<Minor>{std::move(minor)};
    const double vector = 60.0 * a.nonzeros() +
                          LiftingNanoseconds(a, minor.rank(), minor.dense_rank,
                                             2 * MinorBits(a, full));
    if (context.prove ||
        (full - minor.rank()) * vector <
            kProofFactor * (minor.nanoseconds + vector) + kFreeProofNanoseconds)
      return ProveByKernel(a, std::move(minor), context);
    const bool largest = PassesRandomKernelVector(a, minor, context);
    if (largest) return Probable<Minor>{std::move(minor), kErrorBound};
  }
}

Probable<size_t> RationalRank(const RationalMatrix& a,
                              std::optional<Minor> first, Context& context) {
  const auto eliminate = [&] {
    const Probable<Minor> minor = RationalMinor(a, std::move(first), context);
    return Probable<size_t>{minor.value.rank(), minor.error_bound};
  };
  if (context.prove) return eliminate();
  const std::optional<Probable<size_t>> rank = IfItFits(eliminate);
  return rank ? *rank : KrylovRanks(a, context).Run();
}

// The team eliminates modulo one prime, or else deals out the primes of
// Krylov's method. What is left of a proof falls to the first member.
Probable<size_t> RankAsTeam(const RationalMatrix& a, Context& context) {
  Team& team = context.team;
  const PrimeField field = context.modulus
                               ? *PrimeField::Create(context.modulus->get_ui())
                               : NextPrimeFor(a, context);
  std::optional<Minor> minor;
  {
    const Stage stage(context.progress, nullptr, context.modulus ? 0.9 : 0.4);
    minor =
        TryMinorAsTeam(a, field,
                       context.modulus ? RankLimits(a, context)
                                       : LimitsFor(a, context, Proof::kNever),
                       context);
  }
  if (!context.modulus && !minor && !context.prove)
    return KrylovRanks(a, context).Run();
  if (!context.modulus) minor = IfItHadRoom(std::move(minor));
  Probable<size_t> rank{0};
  if (team.rank() == 0) {
    Context alone = context.Alone(context.random.Next());
    rank = context.modulus ? RankModulo(a, minor, alone)
                           : RationalRank(a, std::move(minor), alone);
  }
  return {Agreed(team, rank.value), AgreedReal(team, rank.error_bound)};
}

}  // namespace

Probable<Minor> FindRationalMinor(const RationalMatrix& a, Context& context) {
  return RationalMinor(a, std::nullopt, context);
}

Probable<size_t> FindRank(const RationalMatrix& a, Context& context) {
  if (context.team.size() > 1) {
    Checkpoint* const checkpoint = context.checkpoint;
    // Modulo 2, one process on bits outruns a team on words.
    const bool in_words =
        !context.modulus ||
        (context.modulus->fits_slong_p() && *context.modulus != 2);
    if (in_words &&
        Agreed(context.team,
               SavedChoice(checkpoint, KeyOf(checkpoint, "distributed"), true)))
      return RankAsTeam(a, context);
    Context alone = context.Alone(context.seed);
    return FindRank(a, alone);
  }
  if (!context.modulus) return RationalRank(a, std::nullopt, context);
  return RankModulo(a,
                    TryMinor(a, *context.modulus, RankLimits(a, context),
                             context, Needed::kRank),
                    context);
}

}  // namespace lacuna::internal
