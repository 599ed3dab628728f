#include "lacuna/lifting/numeric/approximation.h"

#include <bit>
#include <cmath>
#include <cstdlib>

namespace lacuna::internal {
namespace {

// Adding and taking away 1.5 * 2^52 rounds a double below 2^51 to an integer.
constexpr int kDigitBits = 50;
constexpr double kRounder = 0x1.8p52;
constexpr int kResidualBits = 62;
// This many steps in a row that gain fewer bits than this end the refinement.
constexpr int kMaxPoorSteps = 3;
constexpr int kPoorBits = 5;

// Bits first..first + count of |value|, with its sign. Those below 0 are zero.
int64_t SignedBits(const mpz_class& value, int64_t first, int count) {
  const size_t start = std::max<int64_t>(first, 0);
  const __uint128_t limbs =
      __uint128_t{mpz_getlimbn(value.get_mpz_t(), start / 64 + 1)} << 64 |
      mpz_getlimbn(value.get_mpz_t(), start / 64);
  const auto bits =
      static_cast<uint64_t>(limbs >> start % 64 << (start - first));
  return sgn(value) * static_cast<int64_t>(bits & ((uint64_t{1} << count) - 1));
}

using Rows = FloatMatrix::Rows;
using Totals = FloatMatrix::Totals;

// Not finite if any entry is not.
double LargestMagnitude(absl::Span<const double> x) {
  uint64_t largest = 0;  // Magnitudes order as their bit patterns do.
  for (const double entry : x)
    largest = std::max(largest, std::bit_cast<uint64_t>(std::abs(entry)));
  return std::bit_cast<double>(largest);
}

}  // namespace

Approximation::Approximation(const IntegerMatrix& a,
                             const std::vector<mpz_class>& b,
                             NumericSystem& system)
    : a_(a),
      b_(b),
      system_(system),
      next_shift_(system.step_bits()),
      digits_(b.size()),
      residual_(b.size()),
      other_residual_(b.size()),
      r_(b.size()),
      y_(b.size()),
      rounded_(b.size()),
      product_(system.matrix().NewVector()),
      inverse_totals_(b.size()) {
  const RowSizes& rows = system.rows();
  for (size_t i = 0; i < b.size(); ++i) {
    const int64_t room = std::bit_width(static_cast<uint64_t>(rows.total(i)));
    precision_ = std::min<int64_t>(precision_,
                                   room - mpz_sizeinbase(b[i].get_mpz_t(), 2));
    inverse_totals_[i] = 1.0 / std::max<int64_t>(rows.total(i), 1);
  }
  for (size_t i = 0; i < b.size(); ++i)
    r_[i] = residual_[i] = SignedBits(b[i], -precision_, kResidualBits);
  residual_bits_ = std::log2(LargestMagnitude(r_) + 1) + 0.01;
}

bool Approximation::Step(ThreadPool& pool) {
  system_.solver().Solve(r_, next_shift_ + 1, y_, pool);
  const double largest_y =
      system_.matrix()
          .ForRows(pool,
                   [&](const Rows& rows) {
                     return Totals{.peaks = {LargestMagnitude(
                                       {&y_[rows.begin], rows.size()})}};
                   })
          .peaks[0];
  if (!std::isfinite(largest_y)) return false;
  error_bits_ = std::max(0.0, std::log2(largest_y + 1));
  shift_ = std::min<int>(next_shift_, kDigitBits - std::ceil(error_bits_));
  // A few bits fewer may let the vector kernels compute the residual.
  const double exact_shift =
      51.9 - std::log2((largest_y + 1) * system_.rows().largest_total);
  if (exact_shift > 0.75 * shift_) shift_ = std::min<int>(shift_, exact_shift);
  return Accept(largest_y, pool);
}

bool Approximation::Replay(int shift, absl::Span<const int64_t> digits,
                           ThreadPool& pool) {
  shift_ = std::clamp(shift, 0, kResidualBits);
  const double scale = std::ldexp(1, -shift_);
  std::transform(digits.begin(), digits.end(), y_.begin(),
                 [&](int64_t digit) { return digit * scale; });
  const double largest_y = LargestMagnitude(y_);
  error_bits_ = std::log2(largest_y + 1);
  return largest_y <= std::ldexp(2, kDigitBits - shift_) &&
         Accept(largest_y, pool);
}

void Approximation::Restore(int64_t precision, std::vector<int64_t> residual) {
  precision_ = precision;
  residual_ = std::move(residual);
  std::copy(residual_.begin(), residual_.end(), r_.begin());
  residual_bits_ = std::log2(LargestMagnitude(r_) + 1) + 0.01;
}

bool Approximation::Accept(double largest_y, ThreadPool& pool) {
  for (; shift_ < 1 || !TryShift(shift_, largest_y, pool); shift_ /= 2) {
    if (shift_ < 1) return false;
  }
  Feed(shift_);
  precision_ += shift_;
  residual_.swap(other_residual_);

  digit_bits_ = std::log2(largest_y + 1) + shift_ + 1;
  const Totals totals = system_.matrix().ForRows(pool, [&](const Rows& rows) {
    double largest = 0, excess = 1;
    for (size_t i = rows.begin; i < rows.end; ++i) {
      r_[i] = residual_[i];
      largest = std::max(largest, std::abs(r_[i]));
      excess = std::max(excess, std::abs(r_[i]) * inverse_totals_[i]);
    }
    return Totals{.peaks = {largest, excess}};
  });
  const auto [largest, excess] = totals.peaks;
  residual_bits_ = std::log2(largest + 1) + 0.01;
  // A residual that grows past the rounding level shows how many bits were
  // noise.
  const double noise = std::log2(excess) - excess_bits_;
  excess_bits_ = std::log2(excess);
  error_bits_ += std::max(0.0, noise);
  next_shift_ = std::clamp<int>(noise > 2 ? shift_ - noise : shift_ + 1,
                                kPoorBits + 1, system_.step_bits());
  poor_steps_ = shift_ - noise < kPoorBits ? poor_steps_ + 1 : 0;
  return poor_steps_ < kMaxPoorSteps;
}

bool Approximation::TryShift(int shift, double largest_y, ThreadPool& pool) {
  const size_t n = r_.size();
  const double scale = std::ldexp(1, shift);
  FloatMatrix& matrix = system_.matrix();
  matrix.ForRows(pool, [&](const Rows& rows) {
    for (size_t i = rows.begin, end = rows.end; i < end; ++i)
      digits_[i] = rounded_[i] = (y_[i] * scale + kRounder) - kRounder;
    matrix.Load(rounded_, rows);
    return Totals();
  });
  const double largest_sum =
      (largest_y * scale + 1) * system_.rows().largest_total;
  if (largest_sum < 0x1p52 && residual_bits_ + shift < kResidualBits - 1) {
    matrix.ForRows(pool, [&](const Rows& rows) {
      matrix.Multiply(product_, rows);  // Exact at this size.
      const int64_t factor = int64_t{1} << shift;
      for (size_t i = rows.begin, end = rows.end; i < end; ++i)
        other_residual_[i] =
            residual_[i] * factor - static_cast<int64_t>(product_[i]);
      return Totals();
    });
    return true;
  }
  std::atomic<bool> fits = true;
  pool.ForRanges(n, a_.entries() / 4.0, [&](size_t i, size_t end) {
    for (; i < end; ++i) {
      __int128_t sum = __int128_t{residual_[i]} * (int64_t{1} << shift);
      a_.ForEachInRow(i, [&](uint32_t j, size_t entry) {
        sum -= __int128_t{a_.value.word(entry)} * digits_[j];
      });
      if ((sum < 0 ? -sum : sum) >> kResidualBits != 0) fits = false;
      other_residual_[i] = static_cast<int64_t>(sum);
    }
  });
  return fits;
}

void Approximation::Feed(int shift) {
  if (precision_ >= 0) return;
  for (size_t i = 0; i < b_.size(); ++i)
    other_residual_[i] += SignedBits(b_[i], -precision_ - shift, shift);
}

}  // namespace lacuna::internal
