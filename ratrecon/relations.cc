#include "lacuna/ratrecon/relations.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>
#include <optional>

#include "lacuna/ratrecon/words.h"

namespace lacuna::ratrecon_internal {
namespace {

constexpr uint64_t kMaxModulus = std::numeric_limits<int64_t>::max();

// How far the inexact relations must stand out.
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

  size_t absorbed() const { return absorbed_; }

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
    absorbed_ += digits;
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
  size_t absorbed_ = 0;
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

void KeepLowBits(mpz_class& value, size_t bits) {
  mpz_fdiv_r_2exp(value.get_mpz_t(), value.get_mpz_t(), bits);
}

// Modulo 2^bits, by Newton's iteration.
mpz_class InverseOfOdd(const mpz_class& odd, size_t bits) {
  if (bits == 1) return 1;
  const mpz_class half = InverseOfOdd(odd, (bits + 1) / 2);
  mpz_class inverse = odd;
  KeepLowBits(inverse, bits);
  inverse = 2 - inverse * half;
  KeepLowBits(inverse, bits);
  inverse *= half;
  KeepLowBits(inverse, bits);
  return inverse;
}

// Takes the rows of [R | E] for a square R of odd determinant. Leaves the rows
// of R^-1 E mod 2^bits from `first` on in the place of E.
void SolveModuloPowerOfTwo(std::vector<std::vector<mpz_class>>& rows,
                           size_t first, size_t bits, Relations::Share share) {
  for (size_t k = 0; k < rows.size(); ++k) {
    std::swap(rows[k], *std::find_if(rows.begin() + k, rows.end() - 1,
                                     [&](const auto& row) {
                                       return mpz_odd_p(row[k].get_mpz_t());
                                     }));
    std::vector<mpz_class>& pivot = rows[k];
    const mpz_class inverse = InverseOfOdd(pivot[k], bits);
    share(pivot.size() - k - 1, [&](size_t after) {
      const size_t j = k + 1 + after;
      KeepLowBits(pivot[j] *= inverse, bits);
      for (size_t i = std::min(first, k); i < rows.size() && pivot[j] != 0;
           ++i) {
        if (i == k) continue;
        SubtractProduct(rows[i][j], rows[i][k], pivot[j]);
        KeepLowBits(rows[i][j], bits);
      }
    });
  }
}

}  // namespace

Relations::Relations(int count, int width, absl::Span<const uint64_t> primes)
    : width_(width),
      dimension_(count + width),
      primes_(primes.begin(), primes.end()),
      shape_(dimension_),
      u_(count),
      w_(width > 1 ? width : 0),
      digits_(width * std::max<size_t>(primes.size(), 1)),
      residuals_(digits_.size()) {
  for (size_t place = 0; place < places(); ++place)
    residuals_[place][place % width] = 1;
  for (size_t j = 0; j < w_.size(); ++j) w_[j][j] = 1;
  for (int j = 0; j < count; ++j) u_[j][width + j] = 1;
}

double Relations::Nanoseconds(int dimension, double bits) {
  // Fitted on an AMD EPYC core for 10^3 to 4 * 10^5 bits. The first term is LLL
  // and the second is long products, whose cost per bit levels off once GMP
  // multiplies by FFT.
  constexpr double kFftBits = 4e6;
  const double c = dimension - 1;
  bits = std::max(bits, 0.0);
  return bits *
         (35 + 2.2 * c * c + 0.075 * c * std::sqrt(std::min(bits, kFftBits)));
}

void Relations::Feed(absl::Span<const mpz_class> chunks, size_t digits,
                     size_t place) {
  if (saturated()) return;
  if (primes_.empty()) {
    FeedReal(chunks, digits);
  } else {
    for (size_t j = 0; j < chunks.size(); ++j)
      AddToFraction(j, chunks[j], residuals_[place]);
    Absorb(digits, place, place + 1,
           [](size_t count, absl::FunctionRef<void(size_t)> task) {
             for (size_t k = 0; k < count; ++k) task(k);
           });
  }
}

void Relations::FeedAll(absl::Span<const std::vector<mpz_class>> chunks,
                        size_t digits, Share share) {
  if (saturated()) return;
  share(places(), [&](size_t place) {
    for (size_t j = 0; j < chunks[place].size(); ++j)
      AddToFraction(j, chunks[place][j], residuals_[place]);
  });
  Absorb(digits, 0, places(), share);
}

bool Relations::AreExact() const {
  const int count = dimension_ - width_;
  return shape_.LengthBits(count) - shape_.LengthBits(count - 1) >= kMarginBits;
}

// The last columns of the inverse of the basis [u | w] are orthogonal to the
// exact relations, so they have the form (Y s, s) / P. Multiplying by the
// modulus P makes them integers, and short ones.
std::vector<mpz_class> Relations::MatrixDenominator(Share share) const {
  constexpr int kSpareBits = 64;
  const int count = dimension_ - width_;
  const mpz_class modulus = Modulus();
  const size_t bits =
      std::max<int64_t>(BitLength(modulus) - shape_.LengthBits(count), 0) +
      kSpareBits;

  std::vector<std::vector<mpz_class>> rows(dimension_);
  for (int i = 0; i < dimension_; ++i) {
    for (const Column& column : u_) rows[i].push_back(column[i]);
    for (const Column& column : w_) rows[i].push_back(column[i]);
    for (int t = 0; t < width_; ++t) rows[i].emplace_back(i == count + t);
  }
  SolveModuloPowerOfTwo(rows, count, bits, share);

  std::vector<mpz_class> denominator;
  for (int j = 0; j < width_; ++j) {
    for (int t = 0; t < width_; ++t) {
      mpz_class& entry =
          denominator.emplace_back(rows[count + j][dimension_ + t] * modulus);
      KeepLowBits(entry, bits);
      if (mpz_tstbit(entry.get_mpz_t(), bits - 1))
        entry -= mpz_class(1) << bits;
    }
  }
  return denominator;
}

mpz_class Relations::Modulus() const {
  mpz_class modulus = 1, power;
  for (size_t k = 0; k < primes_.size(); ++k) {
    const auto first = digits_.begin() + k * width_;
    mpz_ui_pow_ui(power.get_mpz_t(), primes_[k],
                  *std::max_element(first, first + width_));
    modulus *= power;
  }
  return modulus;
}

// The transform depends only on the residuals' low digits, so the long numbers
// meet it once, when it is whole.
void Relations::Absorb(size_t digits, size_t first, size_t end, Share share) {
  if (digits == 0) return;
  std::vector<mpz_class> moduli(end - first);
  std::vector<Column> lows(end - first);
  share(lows.size(), [&](size_t k) {
    mpz_ui_pow_ui(moduli[k].get_mpz_t(), primes_[(first + k) / width_], digits);
    for (int i = 0; i < dimension_; ++i)
      lows[k][i] = residuals_[first + k][i] % moduli[k];
  });
  std::optional<Transform> whole;
  for (size_t place = first; place < end && !saturated(); ++place) {
    Column& low = lows[place - first];
    if (whole) whole->Apply(low);
    PadicAbsorber absorber(dimension_, primes_[place / width_], shape_);
    Transform own = absorber.Absorb(low, digits);
    digits_[place] += absorber.absorbed();
    whole = whole ? own * *whole : std::move(own);
  }
  const Transform& transform = whole.value();
  share(places() + u_.size() + w_.size(), [&](size_t k) {
    if (k >= places()) {
      k -= places();
      return transform.Apply(k < u_.size() ? u_[k] : w_[k - u_.size()]);
    }
    if (saturated()) return;
    transform.Apply(residuals_[k]);
    for (int i = 0; i < dimension_ && first <= k && k < end; ++i) {
      const mpz_ptr residual = residuals_[k][i].get_mpz_t();
      mpz_divexact(residual, residual, moduli[k - first].get_mpz_t());
    }
  });
}

void Relations::FeedReal(absl::Span<const mpz_class> chunks, size_t digits) {
  Column& residuals = residuals_[0];
  digits_[0] += digits;
  for (int i = 0; i < dimension_; ++i) residuals[i] <<= digits;
  mpz_class chunk;
  for (size_t j = 0; j < chunks.size(); ++j) {
    // Integer parts leave d as it is, but would lengthen the relations.
    mpz_tdiv_r_2exp(chunk.get_mpz_t(), chunks[j].get_mpz_t(), digits_[0]);
    AddToFraction(j, chunk, residuals);
  }
  int64_t bits = 0;
  for (int i = 0; i < dimension_; ++i) {
    bits = std::max(bits, BitLength(residuals[i]) - shape_.LengthBits(i));
  }
  const Transform transform =
      AbsorbReal(dimension_, residuals, 0, bits, shape_);
  if (!shape_.saturated()) transform.Apply(residuals);
  for (Column& column : u_) transform.Apply(column);
}

void Relations::AddToFraction(size_t j, const mpz_class& chunk,
                              Column& residuals) {
  for (int i = 0; i < dimension_; ++i) {
    AddProduct(residuals[i], u_[j][i], chunk);
  }
}

}  // namespace lacuna::ratrecon_internal
