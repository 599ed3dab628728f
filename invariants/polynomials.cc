#include "lacuna/invariants/polynomials.h"

#include "lacuna/blackbox/stored/numerators.h"
#include "lacuna/invariants/invariant_call.h"
#include "lacuna/invariants/modular_polynomial.h"
#include "lacuna/krylov/krylov_matrix.h"
#include "lacuna/lifting/bounds.h"
#include "lacuna/lifting/many_primes.h"
#include "lacuna/ratrecon/crt.h"
#include "lacuna/runtime/checkpoint/checkpoint.h"
#include "lacuna/runtime/status_macros.h"

namespace lacuna {
namespace internal {
namespace {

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
//
// An image is the polynomial's coefficients, and then whether they are proved.
class Remaindering : public ManyPrimesJob {
 public:
  Remaindering(PolynomialKind kind, const RationalMatrix& a, Context& context)
      : kind_(kind),
        a_(a),
        context_(context),
        parts_(PolynomialParts(kind, a, context.progress)),
        bounds_(AgreedBounds(context.team,
                             BoundSystem(Numerators(a), {}, context.pool))) {}

  MatrixPolynomial Run() && {
    RunOverPrimes(
        *this,
        KeyOf(context_.checkpoint,
              kind_ == PolynomialKind::kMinimal ? std::string_view("minimal")
                                                : "characteristic",
              a_, context_.prove),
        context_);
    return std::move(result_);
  }

  Need Next() override {
    const PrimeWidth width = parts_.largest() >= kMinNarrowSize
                                 ? PrimeWidth::k30Bits
                                 : PrimeWidth::k60Bits;
    if (images_.empty()) return {1, a_.rows() / BitsOf(width) + 1, width};
    for (; bits_ >= NeededBits() + extra_bits_; extra_bits_ += 64) {
      if (Combine()) return {};
    }
    const size_t primes =
        1 + (NeededBits() + extra_bits_ - bits_) / BitsOf(width);
    context_.memory.Require(
        2.0 * sizeof(uint64_t) * Degree() * (images_.size() + primes),
        "the polynomial");
    return {primes, primes, width, 1.0 * a_.rows() * a_.nonzeros() + 1,
            64.0 * a_.nonzeros() + kBlockedRowBytes * parts_.largest()};
  }

  Image Compute(const PrimeField& field, Context& context) const override {
    const auto f = ModularPolynomial(kind_, parts_, field.modulus(),
                                     kPrimeErrorBits, context);
    Image image;
    for (const mpz_class& coefficient : f.value)
      image.push_back(coefficient.get_ui());
    image.push_back(f.error_bound == 0);
    return image;
  }

  void Add(const PrimeField& field, const Image& image) override {
    if (!images_.empty() && image.size() < images_[0].size()) return;
    if (!images_.empty() && image.size() > images_[0].size()) {
      images_.clear();
      moduli_.clear();
      bits_ = 0;
    }
    if (image.back() == 0) result_.error_bound = kErrorBound;
    images_.push_back(image);
    moduli_.push_back(field.modulus());
    bits_ += std::log2(field.modulus()) - 1e-9;
  }

 private:
  // Returns whether the combination is the polynomial.
  bool Combine() {
    const Crt crt = *Crt::Create(moduli_);
    std::vector<mpq_class>& f = result_.value;
    f.resize(Degree() + 1);
    context_.pool.ForEach(f.size(), f.size() * bits_, [&](size_t i, int) {
      std::vector<uint64_t> residues;
      residues.reserve(images_.size());
      for (const Image& image : images_) residues.push_back(image[i]);
      f[i] = *crt.CombineSigned(residues);
    });
    if (Degree() == a_.rows()) result_.error_bound = 0;
    return Degree() == a_.rows() || IsSmallAtMatrix(f);
  }

  size_t Degree() const { return images_[0].size() - 2; }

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
      largest = std::max(largest, MagnitudeBits(f[i].get_num_mpz_t()) +
                                      i * bounds_.row_sum_bits);
    }
    return largest + std::log2(f.size()) + 1 < bits_;
  }

  const PolynomialKind kind_;
  const RationalMatrix& a_;
  Context& context_;
  const Parts parts_;
  const SystemBounds bounds_;

  std::vector<uint64_t> moduli_;
  std::vector<Image> images_;
  double extra_bits_ = 0;  // Past NeededBits, once those have proved too few.
  double bits_ = 0;        // Of the product of the moduli, at least.
  MatrixPolynomial result_;
};

MatrixPolynomial OverRationals(PolynomialKind kind, const RationalMatrix& a,
                               Context& context) {
  if (a.is_integer()) return Remaindering(kind, a, context).Run();
  // The eigenvalues of s A are s times those of A.
  mpz_class scale = 1;
  a.ForEachNonzero([&](size_t, size_t, const mpq_class& value) {
    scale = lcm(scale, value.get_den());
  });
  RationalMatrix::Builder builder(a.rows(), a.cols());
  a.ForEachNonzero([&](size_t i, size_t j, const mpq_class& value) {
    builder.Add(i, j, mpq_class(value * scale));
  });
  const RationalMatrix scaled = *std::move(builder).Build();
  MatrixPolynomial f = Remaindering(kind, scaled, context).Run();
  mpz_class power = 1;
  for (size_t i = f.value.size(); i-- > 0; power *= scale) f.value[i] /= power;
  return f;
}

absl::StatusOr<MatrixPolynomial> Compute(PolynomialKind kind,
                                         const RationalMatrix& a,
                                         const InvariantOptions& options,
                                         SolveStats* stats) {
  const auto body = [&](Context& context) {
    CheckSquare(a);
    context.stats.method = Method::kWiedemann;
    if (!context.modulus) return OverRationals(kind, a, context);
    const auto f =
        ModularPolynomial(kind, PolynomialParts(kind, a, context.progress),
                          *context.modulus, /*error_bits=*/64, context);
    return MatrixPolynomial{{f.value.begin(), f.value.end()}, f.error_bound};
  };
  return CallInvariant<MatrixPolynomial>({a}, options, stats, body,
                                         Sharing::kShared);
}

}  // namespace
}  // namespace internal

absl::StatusOr<Probable<std::vector<mpq_class>>> MinimalPolynomial(
    const RationalMatrix& a, const InvariantOptions& options,
    SolveStats* stats) {
  return internal::Compute(internal::PolynomialKind::kMinimal, a, options,
                           stats);
}

absl::StatusOr<std::vector<mpq_class>> CharacteristicPolynomial(
    const RationalMatrix& a, const InvariantOptions& options,
    SolveStats* stats) {
  LACUNA_ASSIGN_OR_RETURN(
      auto f, internal::Compute(internal::PolynomialKind::kCharacteristic, a,
                                options, stats));
  return std::move(f.value);
}

}  // namespace lacuna
