// The method keeps a reduced basis of the approximate relations
//
//   u_0 + u_1 x_1 + ... + u_c x_c = 0   (mod p^k, or to within 2^-k).
//
// With b bits known, these form a lattice of dimension c + 1 and determinant
// 2^b, whose vectors typically have b / (c + 1) bits. The exact relations,
// those orthogonal to (d, n_1, ..., n_c), are a sublattice of dimension c with
// vectors of log2 d / c bits. Once those are the shorter, they are the first c
// vectors of the basis, the last one stands out, and d is the minor of u_1,
// ..., u_c. This lattice is dual to the one that contains (d, n_1, ..., n_c)
// itself, and its entries are c times shorter.
//
// New digits are absorbed by divide and conquer, as in a half-gcd: the first
// half gives a transform, which is applied to the relations' residuals before
// the second half. A single word goes to floating-point LLL.

#include "lacuna/ratrecon/vector_reconstruct.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <limits>
#include <map>
#include <utility>
#include <vector>

#include "lacuna/ratrecon/lattice_shape.h"
#include "lacuna/ratrecon/transform.h"
#include "lacuna/ratrecon/words.h"

namespace lacuna {
namespace {

using ratrecon_internal::AddProduct;
using ratrecon_internal::BitLength;
using ratrecon_internal::Column;
using ratrecon_internal::kMaxDimension;
using ratrecon_internal::LatticeShape;
using ratrecon_internal::Reals;
using ratrecon_internal::SubtractProduct;
using ratrecon_internal::Transform;

static_assert(VectorReconstructor::kMaxCount < kMaxDimension);

constexpr uint64_t kMaxModulus = std::numeric_limits<int64_t>::max();

// How far the last vector must stand out.
constexpr int kMarginBits = 16;

// Real residuals keep this many bits below the length of the shortest vector.
constexpr int64_t kGuardBits = 24;

// Absorbs p-adic digits into a shape.
class PadicAbsorber {
 public:
  PadicAbsorber(int dimension, uint64_t prime, LatticeShape& shape)
      : dimension_(dimension), prime_(prime), shape_(shape) {
    for (uint64_t power = prime; power <= kMaxModulus / prime; power *= prime) {
      ++word_digits_;
    }
  }

  // Returns the T that makes T * basis a reduced basis of the vectors whose
  // residual is divisible by p^digits, and sets residuals = T * residuals /
  // p^digits. If the shape saturates, T is partial and the residuals are void.
  Transform Absorb(Column& residuals, size_t digits) {
    if (digits <= word_digits_) return AbsorbWord(residuals, digits);
    const mpz_class& modulus = Power(digits);
    Column high;
    for (int i = 0; i < dimension_; ++i) {
      mpz_tdiv_qr(high[i].get_mpz_t(), residuals[i].get_mpz_t(),
                  residuals[i].get_mpz_t(), modulus.get_mpz_t());
    }
    const size_t words = (digits - 1) / word_digits_ + 1;
    const size_t half = words / 2 * word_digits_;
    Transform transform = Absorb(residuals, half);
    if (shape_.saturated()) return transform;
    transform = Absorb(residuals, digits - half) * transform;
    transform.Apply(high);
    for (int i = 0; i < dimension_; ++i) residuals[i] += high[i];
    return transform;
  }

 private:
  Transform AbsorbWord(Column& residuals, size_t digits) {
    const uint64_t modulus = Power(digits).get_ui();
    std::array<uint64_t, kMaxDimension> words{};
    // Some residual is a unit, because (p^k, 0, ..., 0) is a relation with
    // residual 1. The shortest vector that has one is the best pivot.
    int pivot = 0;
    for (int i = dimension_ - 1; i >= 0; --i) {
      words[i] = mpz_fdiv_ui(residuals[i].get_mpz_t(), modulus);
      if (words[i] % prime_ != 0) pivot = i;
    }
    Transform transform = shape_.Restrict(words, pivot, modulus);
    transform.Apply(residuals);
    for (int i = 0; i < dimension_; ++i) {
      mpz_ptr residual = residuals[i].get_mpz_t();
      mpz_divexact_ui(residual, residual, modulus);
    }
    return transform;
  }

  const mpz_class& Power(size_t digits) {
    mpz_class& power = powers_[digits];
    if (power == 0) mpz_ui_pow_ui(power.get_mpz_t(), prime_, digits);
    return power;
  }

  int dimension_;
  uint64_t prime_;
  size_t word_digits_ = 1;  // As many digits as fit in 63 bits.
  LatticeShape& shape_;
  std::map<size_t, mpz_class> powers_;
};

// Gives each vector the further coordinate residuals[i] * 2^exponent, at most
// about 2^bits times its length, and returns the T that reduces the basis
// again. The coordinate is added repeatedly, at weights that rise to the full
// one; the earlier copies are too light to matter. If the shape saturates, T is
// partial.
Transform AbsorbReal(int dimension, const Column& residuals, int64_t exponent,
                     int64_t bits, LatticeShape& shape) {
  if (bits <= LatticeShape::kPassBits) {
    Reals column{};
    for (int i = 0; i < dimension; ++i) {
      long size;
      const double mantissa = mpz_get_d_2exp(&size, residuals[i].get_mpz_t());
      column[i] = std::scalbln(mantissa, size + exponent - shape.scale());
    }
    return shape.AddCoordinate(column);
  }
  const int64_t passes = (bits - 1) / LatticeShape::kPassBits + 1;
  const int64_t later = passes / 2 * LatticeShape::kPassBits;
  const int64_t dropped =
      std::max<int64_t>(shape.scale() - kGuardBits - exponent, 0);
  exponent += dropped;
  Column leading;
  for (int i = 0; i < dimension; ++i) leading[i] = residuals[i] >> dropped;
  Transform first =
      AbsorbReal(dimension, leading, exponent - later, bits - later, shape);
  if (shape.saturated()) return first;
  first.Apply(leading);
  return AbsorbReal(dimension, leading, exponent, later, shape) * first;
}

// The determinant of the first columns.size() rows, by expansion in minors.
mpz_class LeadingMinor(const std::vector<Column>& columns) {
  // minors[rows] uses that set of rows, and as many of the first columns.
  std::vector<mpz_class> minors(size_t{1} << columns.size());
  minors[0] = 1;
  for (size_t rows = 1; rows < minors.size(); ++rows) {
    const Column& column = columns[std::popcount(rows) - 1];
    bool negative = std::popcount(rows) % 2 == 0;
    for (size_t rest = rows; rest != 0; rest &= rest - 1) {
      const int i = std::countr_zero(rest);
      (negative ? SubtractProduct : AddProduct)(minors[rows], column[i],
                                                minors[rows ^ size_t{1} << i]);
      negative = !negative;
    }
  }
  return std::move(minors.back());
}

absl::Status CheckCount(int count) {
  if (count >= VectorReconstructor::kMinCount &&
      count <= VectorReconstructor::kMaxCount) {
    return absl::OkStatus();
  }
  return absl::InvalidArgumentError("the count must lie in [2, 8]");
}

}  // namespace

// The basis of relations. Its u_0 is never needed, so it is not kept.
class VectorReconstructor::Relations {
 public:
  // No primes stand for the real case.
  Relations(int count, absl::Span<const uint64_t> primes)
      : dimension_(count + 1),
        primes_(primes.begin(), primes.end()),
        shape_(dimension_),
        columns_(count),
        residuals_(std::max<size_t>(primes.size(), 1)) {
    for (Column& residuals : residuals_) residuals[0] = 1;
    for (int j = 0; j < count; ++j) columns_[j][j + 1] = 1;
  }

  const LatticeShape& shape() const { return shape_; }
  const std::vector<Column>& columns() const { return columns_; }

  size_t places() const { return residuals_.size(); }

  void Feed(absl::Span<const mpz_class> chunks, size_t digits, size_t which) {
    if (shape_.saturated()) return;
    if (primes_.empty()) {
      FeedReal(chunks, digits, residuals_[0]);
    } else {
      FeedPadic(chunks, digits, which);
    }
  }

 private:
  void FeedPadic(absl::Span<const mpz_class> chunks, size_t digits,
                 size_t which) {
    for (size_t j = 0; j < chunks.size(); ++j)
      AddToFraction(j, chunks[j], residuals_[which]);
    if (digits == 0) return;
    const Transform transform =
        PadicAbsorber(dimension_, primes_[which], shape_)
            .Absorb(residuals_[which], digits);
    for (size_t other = 0; other < residuals_.size(); ++other) {
      if (other != which) transform.Apply(residuals_[other]);
    }
    ChangeBasis(transform);
  }

  void FeedReal(absl::Span<const mpz_class> chunks, size_t digits,
                Column& residuals) {
    real_digits_ += digits;
    for (int i = 0; i < dimension_; ++i) residuals[i] <<= digits;
    mpz_class chunk;
    for (size_t j = 0; j < chunks.size(); ++j) {
      // Integer parts leave d as it is, but would lengthen the relations.
      mpz_tdiv_r_2exp(chunk.get_mpz_t(), chunks[j].get_mpz_t(), real_digits_);
      AddToFraction(j, chunk, residuals);
    }
    int64_t bits = 0;
    for (int i = 0; i < dimension_; ++i) {
      bits = std::max(bits, BitLength(residuals[i]) - shape_.LengthBits(i));
    }
    const Transform transform =
        AbsorbReal(dimension_, residuals, 0, bits, shape_);
    if (!shape_.saturated()) transform.Apply(residuals);
    ChangeBasis(transform);
  }

  void AddToFraction(size_t j, const mpz_class& chunk, Column& residuals) {
    for (int i = 0; i < dimension_; ++i) {
      AddProduct(residuals[i], columns_[j][i], chunk);
    }
  }

  void ChangeBasis(const Transform& transform) {
    for (Column& column : columns_) transform.Apply(column);
  }

  int dimension_;
  std::vector<uint64_t> primes_;
  size_t real_digits_ = 0;
  LatticeShape shape_;
  std::vector<Column> columns_;  // columns_[j][i] is u_(j+1) of relation i.
  // (u_0 + sum of u_j N_j) / p^k for each prime, or u_0 2^k + sum of u_j N_j.
  std::vector<Column> residuals_;
};

absl::StatusOr<VectorReconstructor> VectorReconstructor::CreatePadic(
    int count, absl::Span<const uint64_t> primes) {
  if (absl::Status status = CheckCount(count); !status.ok()) return status;
  // Up to this count GMP runs just the Baillie-PSW test, exact on one word.
  constexpr int kPrimalityRounds = 24;
  const auto fits = [&](uint64_t prime) {
    return prime <= kMaxModulus &&
           mpz_probab_prime_p(mpz_class(prime).get_mpz_t(), kPrimalityRounds) !=
               0 &&
           std::count(primes.begin(), primes.end(), prime) == 1;
  };
  if (primes.empty() || !std::all_of(primes.begin(), primes.end(), fits))
    return absl::InvalidArgumentError(
        "the bases must be distinct primes below 2^63");
  return VectorReconstructor(std::make_unique<Relations>(count, primes));
}

absl::StatusOr<VectorReconstructor> VectorReconstructor::CreateReal(int count) {
  if (absl::Status status = CheckCount(count); !status.ok()) return status;
  return VectorReconstructor(
      std::make_unique<Relations>(count, absl::Span<const uint64_t>()));
}

double VectorReconstructor::EstimateNanoseconds(int count, double bits) {
  // Fitted on an AMD EPYC core for 10^3 to 4 * 10^5 bits. The first term is LLL
  // and the second is long products, whose cost per bit levels off once GMP
  // multiplies by FFT.
  constexpr double kFftBits = 4e6;
  const double c = count;
  bits = std::max(bits, 0.0);
  return bits *
         (5 + 4 * c * c + 0.075 * c * std::sqrt(std::min(bits, kFftBits)));
}

VectorReconstructor::VectorReconstructor(std::unique_ptr<Relations> relations)
    : relations_(std::move(relations)) {}
VectorReconstructor::VectorReconstructor(VectorReconstructor&&) noexcept =
    default;
VectorReconstructor& VectorReconstructor::operator=(
    VectorReconstructor&&) noexcept = default;
VectorReconstructor::~VectorReconstructor() = default;

absl::Status VectorReconstructor::Feed(absl::Span<const mpz_class> chunks,
                                       size_t digits, size_t which) {
  if (which >= relations_->places())
    return absl::InvalidArgumentError("there is no such prime");
  if (chunks.size() != relations_->columns().size()) {
    return absl::InvalidArgumentError("there must be one chunk per fraction");
  }
  relations_->Feed(chunks, digits, which);
  return absl::OkStatus();
}

absl::StatusOr<mpz_class> VectorReconstructor::Denominator() const {
  if (relations_->shape().LastStandsOut(kMarginBits)) {
    mpz_class denominator = abs(LeadingMinor(relations_->columns()));
    if (denominator != 0) return denominator;
  }
  return absl::NotFoundError("no denominator stands out");
}

bool VectorReconstructor::finished() const {
  return relations_->shape().saturated();
}

}  // namespace lacuna
