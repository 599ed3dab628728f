#include "lacuna/invariants/block_determinant.h"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "lacuna/blackbox/stored/rearrange.h"
#include "lacuna/field/garner.h"
#include "lacuna/invariants/determinant_images.h"
#include "lacuna/lifting/bounds.h"
#include "lacuna/planner/cost_model.h"
#include "lacuna/planner/team_solve.h"
#include "lacuna/runtime/checkpoint/journal.h"
#include "lacuna/runtime/seed.h"
#include "lacuna/runtime/status_macros.h"
#include "lacuna/runtime/watch.h"

namespace lacuna::internal {
namespace {

// A proof is made unasked if it adds no more than this.
constexpr double kProofFactor = 3;
constexpr double kFreeProofNanoseconds = 200e6;
constexpr size_t kDenominatorEntries = 4;

mpz_class Denominator(const FractionVector& x, size_t j) {
  return x.denominator(j) / gcd(x.numerator(j), x.denominator(j));
}

absl::StatusOr<mpz_class> TeamDenominator(const RationalMatrix& a,
                                          const RationalMatrix& b, Job& job) {
  Team& team = *job.tuning().team;
  LACUNA_ASSIGN_OR_RETURN(
      const Columns x,
      SolveAsTeam(a, b, job.options(), job.tuning(), job.stats()));
  mpz_class denominator = 1;
  for (const auto& own :
       team.Gather({Denominator(x[0], team.ShareStart(a.cols(), team.rank()))}))
    denominator = lcm(denominator, own[0]);
  return denominator;
}

// Zero if `a` is singular.
absl::StatusOr<mpz_class> SolutionDenominator(const RationalMatrix& a,
                                              Job& job) {
  RationalMatrix::Builder b(a.rows(), 1);
  for (size_t i = 0; i < a.rows(); ++i)
    b.Add(i, 0, job.random().Between(-100, 100));
  const RationalMatrix target = *std::move(b).Build();
  if (job.tuning().team != nullptr) {
    auto shared = TeamDenominator(a, target, job);
    if (!absl::IsAborted(shared.status())) return shared;
  }
  std::vector<size_t> entries(kDenominatorEntries);
  for (size_t& j : entries) j = job.random().Below(a.cols());
  const auto x = job.SolveRegular(a, target, entries);
  if (absl::IsFailedPrecondition(x.status())) return mpz_class(0);
  LACUNA_RETURN_IF_ERROR(x.status());
  mpz_class denominator = 1;
  for (const size_t j : entries)
    denominator = lcm(denominator, Denominator((*x)[0], j));
  return denominator;
}

class Cofactor {
 public:
  Cofactor(const RationalMatrix& a, mpz_class divisor, Job& job)
      : a_(a),
        divisor_(std::move(divisor)),
        job_(job),
        bits_(AgreedBounds(job.tuning().team,
                           BoundSystem(a.internal_numerators(), {}, job.pool()))
                  .determinant_bits +
              2 - mpz_sizeinbase(divisor_.get_mpz_t(), 2)) {}

  absl::StatusOr<Probable<mpz_class>> Run(double error_bits) {
    // A wrong value stands still only for a prime that divides its error, and
    // there are fewer wrong values than bits.
    const double needed = error_bits + std::log2(bits_ + 2);
    for (bool prove = job_.prove(); ModulusBits() < bits_ + 1;) {
      Report("remaindering", ModulusBits() / (bits_ + 1));
      // The matrix is regular, so a value of 0 is wrong however long it stands.
      if (value_ != 0 && still_bits_ >= needed && !prove &&
          !Agreed(job_.tuning().team, ProofIsCheap())) {
        LACUNA_ASSIGN_OR_RETURN(const bool holds, HoldsIfResumed(error_bits));
        if (holds)
          return Probable<mpz_class>{value_ * divisor_, std::exp2(-error_bits)};
        prove = true;  // That tells unlucky primes from a wrong checkpoint.
      }
      LACUNA_RETURN_IF_ERROR(AddPrimes());
    }
    LACUNA_ASSIGN_OR_RETURN(const bool holds, HoldsIfResumed(error_bits));
    if (!holds) return job_.tuning().journal->Refuse();
    return Probable<mpz_class>{value_ * divisor_};
  }

 private:
  double ModulusBits() const {
    return mpz_sizeinbase(modulus_.get_mpz_t(), 2) - 1;
  }

  // Saved residues rest on the checkpoint's hash alone, and its seed may have
  // been a fixed one. So primes from the operating system check the value,
  // until a wrong one would have passed with probability below 2^-error_bits.
  absl::StatusOr<bool> HoldsIfResumed(double error_bits) {
    const Journal* const journal = job_.tuning().journal;
    if (journal == nullptr) return true;
    bool holds = true;
    if (journal->is_resumed()) {
      LACUNA_ASSIGN_OR_RETURN(const uint64_t seed, DrawSeed());
      Random random(seed);
      const mpz_class determinant = value_ * divisor_;
      const double bits =  // Of its error, at most.
          std::max(bits_, ModulusBits()) + 2 +
          mpz_sizeinbase(divisor_.get_mpz_t(), 2);
      const int width = UnluckyPrimeBits(bits, kNarrowPrimeBits) < -4
                            ? kNarrowPrimeBits
                            : kWidePrimeBits;
      for (double sure = 0; holds && sure < error_bits;
           sure -= UnluckyPrimeBits(bits, width)) {
        const PrimeField field = PrimeField::WithRandomPrime(width, random);
        LACUNA_ASSIGN_OR_RETURN(const uint64_t residue,
                                images_.FindAfresh(field));
        holds =
            mpz_fdiv_ui(determinant.get_mpz_t(), field.modulus()) == residue;
      }
    }
    return HoldsForAll(job_.tuning().team, holds);
  }

  // By this machine's costs.
  bool ProofIsCheap() const {
    const double solve =
        LiftingNanoseconds(a_, a_.rows(), images_.dense_rank(),
                           2.0 * mpz_sizeinbase(divisor_.get_mpz_t(), 2));
    const double per_bit = images_.nanoseconds() / kNarrowPrimeBits;
    return (bits_ - ModulusBits()) * per_bit <
           kProofFactor * (solve + ModulusBits() * per_bit) +
               kFreeProofNanoseconds;
  }

  absl::Status AddPrimes() {
    const size_t count =
        images_.Width(1 + (bits_ + 1 - ModulusBits()) / kNarrowPrimeBits);
    std::vector<PrimeField> fields;
    std::vector<double> unlucky;
    while (fields.size() < count) {
      const bool narrow =
          job_.UnluckyBits(bits_, true) < -4 || job_.tuning().prime_bits > 0;
      // Primes that divide the divisor are passed over: at worst half of them.
      const double bits = job_.UnluckyBits(bits_ + 1, narrow) + 1;
      const PrimeField field = job_.NextPrime(narrow);
      if (mpz_divisible_ui_p(divisor_.get_mpz_t(), field.modulus())) continue;
      fields.push_back(field);
      unlucky.push_back(bits);
    }
    LACUNA_ASSIGN_OR_RETURN(const std::vector<uint64_t> residues,
                            images_.Find(fields));
    for (size_t k = 0; k < count; ++k) Add(fields[k], residues[k], unlucky[k]);
    return absl::OkStatus();
  }

  void Add(const PrimeField& field, uint64_t determinant, double unlucky_bits) {
    const GarnerStep step(field, modulus_);
    const uint64_t cofactor =
        field.Multiply(determinant, field.Inverse(step.Reduce(divisor_)));
    const int64_t digit = field.Balanced(step.Digit(value_, cofactor));
    still_bits_ = digit == 0 ? still_bits_ - std::min(unlucky_bits, 0.0) : 0;
    value_ += modulus_ * digit;
    modulus_ *= field.modulus();
  }

  const RationalMatrix& a_;
  const mpz_class divisor_;
  Job& job_;
  const double bits_;  // Bounds the cofactor.
  mpz_class value_ = 0;
  mpz_class modulus_ = 1;
  double still_bits_ = 0;
  DeterminantImages images_{a_, job_};
};

}  // namespace

absl::StatusOr<Probable<mpz_class>> BlockDeterminant(const IntegerMatrix& a,
                                                     double error_bits,
                                                     const mpz_class* divisor,
                                                     Job& job) {
  const RationalMatrix matrix = AsRational(a);
  if (divisor != nullptr)
    return Cofactor(matrix, *divisor, job).Run(error_bits);
  LACUNA_ASSIGN_OR_RETURN(mpz_class denominator,
                          SolutionDenominator(matrix, job));
  if (denominator == 0) return Probable<mpz_class>{0};
  return Cofactor(matrix, std::move(denominator), job).Run(error_bits);
}

}  // namespace lacuna::internal
