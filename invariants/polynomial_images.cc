#include "lacuna/invariants/polynomial_images.h"

#include "lacuna/blackbox/stored/numerators.h"
#include "lacuna/invariants/characteristic_methods.h"
#include "lacuna/invariants/invariant_call.h"
#include "lacuna/invariants/modular_polynomial.h"
#include "lacuna/krylov/krylov_matrix.h"
#include "lacuna/lifting/bounds.h"
#include "lacuna/lifting/many_primes.h"
#include "lacuna/ratrecon/crt.h"
#include "lacuna/runtime/checkpoint/checkpoint.h"

namespace lacuna::internal {
namespace {

using MatrixPolynomial = Probable<IntegerPolynomial>;

// Each prime errs 2^32 times less often than the result may, and there are
// fewer primes than that.
constexpr int kPrimeErrorBits = 64 + 32;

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
  // For the minimal polynomial if there are no `methods`.
  Remaindering(const RationalMatrix& a, const CharacteristicMethods* methods,
               Context& context)
      : a_(a),
        methods_(methods),
        context_(context),
        bounds_(AgreedBounds(context.team,
                             BoundSystem(Numerators(a), {}, context.pool))),
        coefficient_bits_(
            AgreedReal(context.team, CoefficientBits(Numerators(a)))),
        // Wide primes halve their number; narrow ones suit the block methods.
        narrow_(
            Agreed(context.team, methods != nullptr
                                     ? methods->width() == PrimeWidth::k30Bits
                                     : a.rows() >= kMinBlockedSize)) {}

  MatrixPolynomial Run() && {
    RunOverPrimes(*this,
                  KeyOf(context_.checkpoint,
                        methods_ == nullptr ? std::string_view("minimal")
                                            : "characteristic",
                        a_, context_.prove),
                  context_);
    return std::move(result_);
  }

  Need Next() override {
    const PrimeWidth width =
        narrow_ ? PrimeWidth::k30Bits : PrimeWidth::k60Bits;
    if (images_.empty() && methods_ == nullptr)
      return {1, a_.rows() / BitsOf(width) + 1, width};
    for (; bits_ >= NeededBits() + extra_bits_; extra_bits_ += 64) {
      if (Combine()) return {};
    }
    const size_t primes =
        1 + (NeededBits() + extra_bits_ - bits_) / BitsOf(width);
    context_.memory.Require(
        2.0 * sizeof(uint64_t) * Degree() * (images_.size() + primes),
        "the polynomial");
    if (methods_ != nullptr)
      return {primes, primes, width, methods_->nanoseconds(),
              methods_->bytes()};
    return {primes, primes, width, 1.0 * a_.rows() * a_.nonzeros() + 1,
            64.0 * a_.nonzeros() + kBlockedRowBytes * a_.rows()};
  }

  Image Compute(const PrimeField& field, Context& context) const override {
    const auto f =
        methods_ != nullptr
            ? MatrixPolynomial{methods_->Modulo(field.modulus(), context)}
            : MinimalModulo(a_, field.modulus(), kPrimeErrorBits, context);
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
    IntegerPolynomial& f = result_.value;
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

  size_t Degree() const {
    return images_.empty() ? a_.rows() : images_[0].size() - 2;
  }

  double NeededBits() const {
    // Coefficients are sums of principal minors, or of products of eigenvalues.
    const double by_roots =
        Degree() * (bounds_.row_sum_bits + 1) + std::log2(Degree() + 1) + 4;
    return Degree() < a_.rows()
               ? by_roots
               : std::min({by_roots, coefficient_bits_ + 2,
                           bounds_.determinant_bits + Degree() + 2});
  }

  bool IsSmallAtMatrix(const IntegerPolynomial& f) const {
    double largest = 0;
    for (size_t i = 0; i < f.size(); ++i) {
      largest = std::max(
          largest, MagnitudeBits(f[i].get_mpz_t()) + i * bounds_.row_sum_bits);
    }
    return largest + std::log2(f.size()) + 1 < bits_;
  }

  const RationalMatrix& a_;
  const CharacteristicMethods* const methods_;
  Context& context_;
  const SystemBounds bounds_;
  const double coefficient_bits_;
  const bool narrow_;

  std::vector<uint64_t> moduli_;
  std::vector<Image> images_;
  double extra_bits_ = 0;  // Past NeededBits, once those have proved too few.
  double bits_ = 0;        // Of the product of the moduli, at least.
  MatrixPolynomial result_;
};

}  // namespace

IntegerPolynomial CharacteristicOfPart(const RationalMatrix& a,
                                       Context& context) {
  CharacteristicMethods methods(a, CoefficientBits(Numerators(a)), context);
  // The members of a team may have chosen differently, for want of memory.
  if (std::optional<IntegerPolynomial> f = methods.TryExactly(context);
      HoldsForAll(context.team, f.has_value()))
    return std::move(f).value();
  methods.Prepare(context);
  return Remaindering(a, &methods, context).Run().value;
}

Probable<IntegerPolynomial> MinimalByPrimes(const RationalMatrix& a,
                                            Context& context) {
  return Remaindering(a, nullptr, context).Run();
}

}  // namespace lacuna::internal
