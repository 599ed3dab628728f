#include "lacuna/invariants/block_determinant.h"

#include "lacuna/blackbox/stored/matrix_fingerprint.h"
#include "lacuna/blackbox/stored/numerators.h"
#include "lacuna/blackbox/stored/rearrange.h"
#include "lacuna/field/garner.h"
#include "lacuna/invariants/modular_determinant.h"
#include "lacuna/lifting/many_primes.h"
#include "lacuna/planner/cost_model.h"
#include "lacuna/planner/regular.h"
#include "lacuna/runtime/checkpoint/checkpoint.h"
#include "lacuna/runtime/failure.h"
#include "lacuna/runtime/seed.h"

namespace lacuna::internal {
namespace {

// A proof is made unasked if it adds no more than this.
constexpr double kProofFactor = 3;
constexpr double kFreeProofNanoseconds = 200e6;
constexpr size_t kDenominatorEntries = 4;

mpz_class Denominator(const FractionVector& x, size_t j) {
  return x.denominator(j) / gcd(x.numerator(j), x.denominator(j));
}

// Zero if `a` is singular.
mpz_class SolutionDenominator(const RationalMatrix& a, Context& context) {
  RationalMatrix::Builder b(a.rows(), 1);
  for (size_t i = 0; i < a.rows(); ++i)
    b.Add(i, 0, context.random.Between(-100, 100));
  const RationalMatrix target = *std::move(b).Build();
  mpz_class denominator = 1;
  const Stage stage(context.progress, nullptr, 0.6);
  if (const Outcome<Columns> x = SolveAsTeam(a, target, {}, context)) {
    Team& team = context.team;
    for (const auto& own :
         Gather(team,
                {Denominator((*x)[0], team.ShareStart(a.cols(), team.rank()))}))
      denominator = lcm(denominator, own[0]);
    return denominator;
  }
  std::vector<size_t> entries(kDenominatorEntries);
  for (size_t& j : entries) j = context.random.Below(a.cols());
  const Outcome<Columns> x =
      SolveRegular(a, target, entries, context.random.Next(), context);
  if (!x) return 0;
  for (const size_t j : entries)
    denominator = lcm(denominator, Denominator((*x)[0], j));
  return denominator;
}

// An image is the determinant's residue, and the dense rank and modelled time
// of its elimination.
class Cofactor : public ManyPrimesJob {
 public:
  Cofactor(const RationalMatrix& a, mpz_class divisor, double error_bits,
           Context& context)
      : a_(a),
        divisor_(std::move(divisor)),
        error_bits_(error_bits),
        context_(context),
        prove_(context.prove),
        bits_(AgreedBounds(context.team,
                           BoundSystem(Numerators(a), {}, context.pool))
                  .determinant_bits +
              2 - mpz_sizeinbase(divisor_.get_mpz_t(), 2)) {}

  Probable<mpz_class> Run() {
    const Digest key = KeyOf(context_.checkpoint, "determinant", a_);
    // A proof tells unlucky primes from a wrong checkpoint.
    for (;; prove_ = true) {
      RunOverPrimes(*this, key, context_);
      if (HoldsIfResumed())
        return {value_ * divisor_,
                BitsLeft() > 0 ? std::exp2(-error_bits_) : 0};
      if (BitsLeft() <= 0) Fail(context_.checkpoint->Refuse());
    }
  }

  Need Next() override {
    // A wrong value stands still only for a prime that divides its error, and
    // there are fewer wrong values than bits.
    const double needed = error_bits_ + std::log2(bits_ + 2);
    // The matrix is regular, so a value of 0 is wrong however long it stands.
    if (BitsLeft() <= 0 || (value_ != 0 && still_bits_ >= needed && !prove_ &&
                            !Agreed(context_.team, ProofIsCheap())))
      return {};
    const bool narrow =
        UnluckyBits(context_, bits_, PrimeWidth::k30Bits) < -4 ||
        context_.switches.prime_bits > 0;
    const PrimeWidth width = narrow ? PrimeWidth::k30Bits : PrimeWidth::k60Bits;
    // Primes that divide the divisor are passed over: at worst half of them.
    unlucky_bits_ = UnluckyBits(context_, bits_ + 1, width) + 1;
    return {1, 1 + static_cast<size_t>(BitsLeft() / BitsOf(width)), width,
            nanoseconds_,
            32.0 * dense_rank_ * dense_rank_ + 64.0 * a_.nonzeros()};
  }

  bool Accepts(const PrimeField& field) const override {
    return !mpz_divisible_ui_p(divisor_.get_mpz_t(), field.modulus());
  }

  bool ChecksSavedImages() const override { return true; }

  Image Compute(const PrimeField& field, Context& context) const override {
    const ModularDeterminant found =
        DeterminantModulo(a_, field.modulus(), context);
    return {found.value.get_ui(), found.dense_rank,
            static_cast<uint64_t>(found.nanoseconds)};
  }

  void Add(const PrimeField& field, const Image& image) override {
    const GarnerStep step(field, modulus_);
    const uint64_t cofactor = field.Multiply(
        field.Reduce(image.at(0)), field.Inverse(step.Reduce(divisor_)));
    const int64_t digit = field.Balanced(step.Digit(value_, cofactor));
    still_bits_ = digit == 0 ? still_bits_ - std::min(unlucky_bits_, 0.0) : 0;
    value_ += modulus_ * digit;
    modulus_ *= field.modulus();
    dense_rank_ = image.at(1);
    nanoseconds_ = image.at(2);
  }

 private:
  double ModulusBits() const {
    return mpz_sizeinbase(modulus_.get_mpz_t(), 2) - 1;
  }
  double BitsLeft() const { return bits_ + 1 - ModulusBits(); }

  // Saved residues rest on the checkpoint's hash alone, and its seed may have
  // been a fixed one. So primes from the operating system check the value,
  // until a wrong one would have passed with probability below 2^-error_bits.
  bool HoldsIfResumed() {
    if (context_.checkpoint == nullptr) return true;
    bool holds = true;
    if (context_.checkpoint->is_resumed()) {
      Context afresh = context_.Alone(ValueOrFail(DrawSeed()));
      afresh.checkpoint = nullptr;
      const mpz_class determinant = value_ * divisor_;
      const double bits =  // Of its error, at most.
          std::max(bits_, ModulusBits()) + 2 +
          mpz_sizeinbase(divisor_.get_mpz_t(), 2);
      const int width = UnluckyPrimeBits(bits, kNarrowPrimeBits) < -4
                            ? kNarrowPrimeBits
                            : kWidePrimeBits;
      for (double sure = 0; holds && sure < error_bits_;
           sure -= UnluckyPrimeBits(bits, width)) {
        const PrimeField field =
            PrimeField::WithRandomPrime(width, afresh.random);
        holds = mpz_fdiv_ui(determinant.get_mpz_t(), field.modulus()) ==
                Compute(field, afresh)[0];
      }
    }
    return HoldsForAll(context_.team, holds);
  }

  // By this machine's costs.
  bool ProofIsCheap() const {
    const double solve =
        LiftingNanoseconds(a_, a_.rows(), dense_rank_,
                           2.0 * mpz_sizeinbase(divisor_.get_mpz_t(), 2));
    const double per_bit = nanoseconds_ / kNarrowPrimeBits;
    return (bits_ - ModulusBits()) * per_bit <
           kProofFactor * (solve + ModulusBits() * per_bit) +
               kFreeProofNanoseconds;
  }

  const RationalMatrix& a_;
  const mpz_class divisor_;
  const double error_bits_;
  Context& context_;
  bool prove_;
  const double bits_;  // Bounds the cofactor.
  mpz_class value_ = 0;
  mpz_class modulus_ = 1;
  double still_bits_ = 0;
  double unlucky_bits_ = 0;  // Of each prime of this round.
  // Of the last prime, and so the same on every member of a team.
  size_t dense_rank_ = 0;
  double nanoseconds_ = 0;
};

}  // namespace

Probable<mpz_class> BlockDeterminant(const IntegerMatrix& a, double error_bits,
                                     const mpz_class* divisor,
                                     Context& context) {
  const RationalMatrix matrix = AsRational(a);
  if (divisor != nullptr)
    return Cofactor(matrix, *divisor, error_bits, context).Run();
  mpz_class denominator = SolutionDenominator(matrix, context);
  if (denominator == 0) return Probable<mpz_class>{0};
  return Cofactor(matrix, std::move(denominator), error_bits, context).Run();
}

}  // namespace lacuna::internal
