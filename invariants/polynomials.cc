#include "lacuna/invariants/polynomials.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "lacuna/field/prime_field.h"
#include "lacuna/invariants/modular_polynomial.h"
#include "lacuna/invariants/run_job.h"
#include "lacuna/lifting/bounds.h"
#include "lacuna/ratrecon/crt.h"
#include "lacuna/runtime/status_macros.h"
#include "lacuna/runtime/thread_pool.h"
#include "lacuna/runtime/watch.h"
#include "lacuna/solver/checks.h"

namespace lacuna {
namespace {

using internal::Job;
using internal::PolynomialKind;
using MatrixPolynomial = Probable<std::vector<mpq_class>>;

// Each prime errs 2^32 times less often than the result may, and there are
// fewer primes than that.
constexpr int kPrimeErrorBits = 64 + 32;
// Wide primes halve the number of primes; narrow ones suit the block methods.
constexpr size_t kMinNarrowSize = 1500;

// Finds a polynomial of an integer matrix from its images modulo random primes.
//
// A minimal polynomial's image is never too long, and is too short only for
// finitely many primes, so the longest ones are kept. Let f be their
// combination modulo M. Then f(A) = 0 mod M, and so f(A) = 0 once it is too
// small for anything else.
class Remaindering {
 public:
  Remaindering(PolynomialKind kind, const RationalMatrix& a, Job& job)
      : kind_(kind),
        a_(a),
        job_(job),
        pool_(job.pool()),
        dense_bytes_(job.memory().bytes() / pool_.threads()),
        bounds_(internal::BoundSystem(a.internal_numerators(), {}, pool_)) {}

  absl::StatusOr<MatrixPolynomial> Run() && {
    for (double extra = 0;; extra += 64) {
      do {
        LACUNA_RETURN_IF_ERROR(
            AddPrimes(images_.empty() ? 1 : NeededBits() + extra - bits_));
      } while (bits_ < NeededBits() + extra);
      const Crt crt = *Crt::Create(moduli_);
      std::vector<mpq_class>& f = result_.value;
      f.resize(Degree() + 1);
      pool_.ForEach(f.size(), f.size() * bits_, [&](size_t i, int) {
        std::vector<uint64_t> residues;
        residues.reserve(images_.size());
        for (const auto& image : images_) residues.push_back(image[i]);
        f[i] = *crt.CombineSigned(residues);
      });
      if (Degree() == a_.rows()) result_.error_bound = 0;
      if (Degree() == a_.rows() || IsSmallAtMatrix(f))
        return std::move(result_);
    }
  }

 private:
  size_t Degree() const { return images_[0].size() - 1; }

  double NeededBits() const {
    // Coefficients are sums of principal minors, or of products of eigenvalues.
    const double by_roots =
        Degree() * (bounds_.row_sum_bits + 1) + std::log2(Degree() + 1) + 4;
    return Degree() < a_.rows()
               ? by_roots
               : std::min(by_roots, bounds_.determinant_bits + Degree() + 2);
  }

  bool IsSmallAtMatrix(const std::vector<mpq_class>& f) const {
    double largest = 0;
    for (size_t i = 0; i < f.size(); ++i) {
      largest =
          std::max(largest, internal::MagnitudeBits(f[i].get_num_mpz_t()) +
                                i * bounds_.row_sum_bits);
    }
    return largest + std::log2(f.size()) + 1 < bits_;
  }

  absl::Status AddPrimes(double bits) {
    constexpr size_t kMaxBatch = 1000;
    std::vector<uint64_t> primes;
    double added = 0;
    do {
      primes.push_back(job_.NextPrime(a_.rows() >= kMinNarrowSize).modulus());
      added += std::log2(primes.back());
    } while (added < bits && primes.size() < kMaxBatch);
    std::vector<absl::StatusOr<Probable<std::vector<mpz_class>>>> found(
        primes.size());
    pool_.ForEach(
        primes.size(), 1.0 * primes.size() * a_.rows() * a_.nonzeros(),
        [&](size_t k, int) {
          if (!images_.empty())
            internal::Report(
                "remaindering",
                (bits_ + added * k / primes.size()) / NeededBits());
          found[k] = ModularPolynomial(kind_, a_, primes[k],
                                       {.prove = job_.prove(),
                                        .error_bits = kPrimeErrorBits,
                                        .threads = 1,
                                        .seed = job_.options().seed ^ primes[k],
                                        .fixed_seed = true},
                                       dense_bytes_);
        });
    for (size_t k = 0; k < primes.size(); ++k) {
      LACUNA_RETURN_IF_ERROR(found[k].status());
      Keep(primes[k], *found[k]);
    }
    return absl::OkStatus();
  }

  void Keep(uint64_t prime, const Probable<std::vector<mpz_class>>& image) {
    ++job_.stats().steps;
    if (!images_.empty() && image.value.size() < images_[0].size()) return;
    if (!images_.empty() && image.value.size() > images_[0].size()) {
      images_.clear();
      moduli_.clear();
      bits_ = 0;
    }
    if (image.error_bound > 0) result_.error_bound = internal::kErrorBound;
    images_.emplace_back();
    for (const mpz_class& coefficient : image.value)
      images_.back().push_back(coefficient.get_ui());
    moduli_.push_back(prime);
    bits_ += std::log2(prime) - 1e-9;
  }

  const PolynomialKind kind_;
  const RationalMatrix& a_;
  Job& job_;
  ThreadPool& pool_;
  const double dense_bytes_;
  const internal::SystemBounds bounds_;

  std::vector<uint64_t> moduli_;
  std::vector<std::vector<uint64_t>> images_;
  double bits_ = 0;  // Of the product of the moduli, at least.
  MatrixPolynomial result_;
};

absl::StatusOr<MatrixPolynomial> OverRationals(PolynomialKind kind,
                                               const RationalMatrix& a,
                                               Job& job) {
  if (a.is_integer()) return Remaindering(kind, a, job).Run();
  // The eigenvalues of s A are s times those of A.
  mpz_class scale = 1;
  a.ForEachNonzero([&](size_t, size_t, const mpq_class& value) {
    scale = lcm(scale, value.get_den());
  });
  RationalMatrix::Builder builder(a.rows(), a.cols());
  a.ForEachNonzero([&](size_t i, size_t j, const mpq_class& value) {
    builder.Add(i, j, mpq_class(value * scale));
  });
  LACUNA_ASSIGN_OR_RETURN(const RationalMatrix scaled,
                          std::move(builder).Build());
  LACUNA_ASSIGN_OR_RETURN(MatrixPolynomial f,
                          Remaindering(kind, scaled, job).Run());
  mpz_class power = 1;
  for (size_t i = f.value.size(); i-- > 0; power *= scale) f.value[i] /= power;
  return f;
}

absl::StatusOr<MatrixPolynomial> Compute(PolynomialKind kind,
                                         const RationalMatrix& a, Job& job) {
  LACUNA_RETURN_IF_ERROR(internal::CheckSquare(a));
  const SolveOptions& options = job.options();
  job.stats().method = Method::kWiedemann;
  if (!options.modulus) return OverRationals(kind, a, job);
  const KrylovOptions krylov{.prove = job.prove(),

                             .threads = options.threads,
                             .seed = options.seed,
                             .fixed_seed = true};
  LACUNA_ASSIGN_OR_RETURN(const auto f,
                          ModularPolynomial(kind, a, *options.modulus, krylov,
                                            job.memory().bytes()));
  return MatrixPolynomial{{f.value.begin(), f.value.end()}, f.error_bound};
}

}  // namespace

absl::StatusOr<MatrixPolynomial> MinimalPolynomial(
    const RationalMatrix& a, const InvariantOptions& options,
    SolveStats* stats) {
  return internal::RunJob(options, stats, [&](Job& job) {
    return Compute(PolynomialKind::kMinimal, a, job);
  });
}

absl::StatusOr<std::vector<mpq_class>> CharacteristicPolynomial(
    const RationalMatrix& a, const InvariantOptions& options,
    SolveStats* stats) {
  LACUNA_ASSIGN_OR_RETURN(
      MatrixPolynomial f, internal::RunJob(options, stats, [&](Job& job) {
        return Compute(PolynomialKind::kCharacteristic, a, job);
      }));
  return std::move(f.value);
}

}  // namespace lacuna
