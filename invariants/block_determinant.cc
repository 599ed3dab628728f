#include "lacuna/invariants/block_determinant.h"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "lacuna/blackbox/rearrange.h"
#include "lacuna/elimination/sparse_echelon.h"
#include "lacuna/field/status_macros.h"
#include "lacuna/field/watch.h"
#include "lacuna/krylov/krylov.h"
#include "lacuna/lifting/bounds.h"
#include "lacuna/solver/cost_model.h"

namespace lacuna::internal {
namespace {

// A proof is made unasked if it adds no more than this.
constexpr double kProofFactor = 3;
constexpr double kFreeProofNanoseconds = 200e6;
constexpr size_t kDenominatorEntries = 4;

// Zero if `a` is singular.
absl::StatusOr<mpz_class> SolutionDenominator(const RationalMatrix& a,
                                              Job& job) {
  RationalMatrix::Builder b(a.rows(), 1);
  for (size_t i = 0; i < a.rows(); ++i)
    b.Add(i, 0, job.random().Between(-100, 100));
  std::vector<size_t> entries(kDenominatorEntries);
  for (size_t& j : entries) j = job.random().Below(a.cols());
  const auto x = job.SolveRegular(a, *std::move(b).Build(), entries);
  if (absl::IsFailedPrecondition(x.status())) return mpz_class(0);
  LACUNA_RETURN_IF_ERROR(x.status());
  mpz_class denominator = 1;
  for (const size_t j : entries) {
    const mpz_class& below = (*x)[0].denominator(j);
    denominator = lcm(denominator, below / gcd((*x)[0].numerator(j), below));
  }
  return denominator;
}

class Cofactor {
 public:
  Cofactor(const RationalMatrix& a, mpz_class divisor, Job& job)
      : a_(a),
        divisor_(std::move(divisor)),
        job_(job),
        bits_(BoundSystem(a.internal_numerators(), {}, job.pool())
                  .determinant_bits +
              2 - mpz_sizeinbase(divisor_.get_mpz_t(), 2)) {}

  absl::StatusOr<Probable<mpz_class>> Run(double error_bits) {
    // A wrong value stands still only for a prime that divides its error, and
    // there are fewer wrong values than bits.
    const double needed = error_bits + std::log2(bits_ + 2);
    while (ModulusBits() < bits_ + 1) {
      Report("remaindering", ModulusBits() / (bits_ + 1));
      if (still_bits_ >= needed && !job_.prove() && !ProofIsCheap())
        return Probable<mpz_class>{value_ * divisor_, std::exp2(-error_bits)};
      LACUNA_RETURN_IF_ERROR(AddPrimes());
    }
    return Probable<mpz_class>{value_ * divisor_};
  }

 private:
  double ModulusBits() const {
    return mpz_sizeinbase(modulus_.get_mpz_t(), 2) - 1;
  }

  bool ProofIsCheap() const {
    const double solve = LiftingNanoseconds(
        a_, sample_, 2.0 * mpz_sizeinbase(divisor_.get_mpz_t(), 2));
    const double per_bit = sample_.nanoseconds / kNarrowPrimeBits;
    return (bits_ - ModulusBits()) * per_bit <
           kProofFactor * (solve + ModulusBits() * per_bit) +
               kFreeProofNanoseconds;
  }

  // A prime for each thread, if their factors fit the memory together.
  absl::Status AddPrimes() {
    ThreadPool& pool = job_.pool();
    MinorLimits limits = job_.Limits(a_);
    limits.prove = true;
    const bool apart =
        sample_.rank() > 0 &&
        16.0 * sample_.dense_rank * sample_.dense_rank * pool.threads() <
            limits.bytes / 2;
    const size_t count =
        apart
            ? std::min<double>(pool.threads(), 1 + (bits_ + 1 - ModulusBits()) /
                                                       kNarrowPrimeBits)
            : 1;
    limits.bytes /= count;
    std::vector<PrimeField> fields;
    std::vector<double> unlucky;
    while (fields.size() < count) {
      const bool narrow = job_.UnluckyBits(bits_, true) < -4;
      // Primes that divide the divisor are passed over: at worst half of them.
      const double bits = job_.UnluckyBits(bits_ + 1, narrow) + 1;
      const PrimeField field =
          job_.NextPrime(narrow || job_.tuning().prime_bits > 0);
      if (mpz_divisible_ui_p(divisor_.get_mpz_t(), field.modulus())) continue;
      fields.push_back(field);
      unlucky.push_back(bits);
    }
    std::vector<std::optional<Minor>> minors(count);
    const auto eliminate = [&](size_t k, ThreadPool& threads) {
      Random random(job_.options().seed ^ fields[k].modulus());
      minors[k] = FindMinor(
          fields[k], ResidueMatrix::Of(fields[k], a_.internal_numerators()),
          limits, random, threads);
    };
    if (count == 1) {
      eliminate(0, pool);
    } else {
      pool.ForEach(count, count * sample_.nanoseconds, [&](size_t k, int) {
        ThreadPool alone;
        eliminate(k, alone);
      });
    }
    for (size_t k = 0; k < count; ++k) {
      LACUNA_ASSIGN_OR_RETURN(const uint64_t residue,
                              Residue(fields[k], std::move(minors[k])));
      Add(fields[k], residue, unlucky[k]);
    }
    return absl::OkStatus();
  }

  absl::StatusOr<uint64_t> Residue(const PrimeField& field,
                                   std::optional<Minor> minor) {
    if (minor) {
      sample_ = *std::move(minor);
      return SignedDeterminant(sample_, a_.rows(), field.modulus()).get_ui();
    }
    sample_ = {};
    sample_.nanoseconds = 3.0 * a_.rows() * a_.nonzeros();
    LACUNA_ASSIGN_OR_RETURN(const auto box, MatrixOperator::Create(field, a_));
    return KrylovDeterminant(
        box, {.threads = job_.options().threads, .seed = job_.random().Next()});
  }

  void Add(const PrimeField& field, uint64_t determinant, double unlucky_bits) {
    const auto reduce = [&](const mpz_class& value) {
      return mpz_fdiv_ui(value.get_mpz_t(), field.modulus());
    };
    const uint64_t cofactor =
        field.Multiply(determinant, field.Inverse(reduce(divisor_)));
    const int64_t digit =
        field.Balanced(field.Multiply(field.Subtract(cofactor, reduce(value_)),
                                      field.Inverse(reduce(modulus_))));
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
  Minor sample_;  // The last elimination, for its costs.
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

mpz_class SignedDeterminant(const Minor& minor, size_t size,
                            const mpz_class& modulus) {
  if (minor.rank() < size) return 0;
  return (modulus +
          PermutationSign(minor.rows, minor.columns) * minor.determinant) %
         modulus;
}

}  // namespace lacuna::internal
