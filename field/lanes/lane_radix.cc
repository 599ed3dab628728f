#include "lacuna/field/lanes/lane_radix.h"

#include <algorithm>
#include <bit>
#include <cassert>
#include <cmath>

namespace lacuna::internal {
namespace {

// Measured: a table serves up to this many digits of the result. Two leaves
// then just fill a transform.
constexpr size_t kLeafDigits = 126;

using Row = std::vector<int64_t>;

// a * x + b * y, in balanced digits.
Row Combined(const Row& a, int64_t x, const Row& b, int64_t y, int64_t base) {
  Row sum;
  sum.reserve(b.size() + 5);
  int64_t carry = 0;
  for (size_t k = 0; k < std::max(a.size(), b.size()) || carry != 0; ++k) {
    const int64_t total =
        carry + (k < a.size() ? a[k] * x : 0) + (k < b.size() ? b[k] * y : 0);
    carry = (total + (total < 0 ? 1 - base / 2 : base / 2 - 1)) / base;
    sum.push_back(total - carry * base);
  }
  while (sum.back() == 0) sum.pop_back();
  return sum;
}

}  // namespace

LaneRadix::LaneRadix(const LaneArithmetic& arithmetic, uint64_t base,
                     size_t most)
    : arithmetic_(arithmetic),
      pieces_(base > uint64_t{1} << kPieceBits ? 2 : 1),
      source_bits_(std::log2(base) + 1e-9) {
  // A leaf's sums must be exact, and small enough for one call of Carry.
  const double target = arithmetic.base();
  const double most_sum = std::min(
      0x1p52, ((kLargestDigit - 0.5) * target - 2) * std::pow(target, 3));
  const double digit_sum = pieces_ == 1
                               ? base / 2.0
                               : std::ldexp(1, kPieceBits - 1) +
                                     std::ldexp(base, -kPieceBits - 1) + 1;
  const double exact = most_sum / (digit_sum * target / 2);
  double leaf = kLeafDigits * std::log2(target) / source_bits_;
  while (leaf > exact) leaf /= 2;
  leaf_ = std::clamp<size_t>(leaf, 1, std::max<size_t>(most, 1));
  MakeLevels(MakeTiles(base), most);
}

double LaneRadix::Nanoseconds(double bits) {
  constexpr double kLeafBits = 2100;
  return LaneArithmetic::TransformNanoseconds(bits) *
         (3 + 1.6 * std::log2(1 + bits / kLeafBits));
}

std::vector<int64_t> LaneRadix::MakeTiles(uint64_t base) {
  constexpr int64_t kPiece = int64_t{1} << kPieceBits;
  const auto target = static_cast<int64_t>(arithmetic_.base());
  tiles_.resize((Digits(leaf_) + kCombinedDigits - 1) / kCombinedDigits);
  const auto add = [&](const Row& row) {
    for (size_t t = 0; t < tiles_.size(); ++t) {
      Tile& tile = tiles_[t];
      if (tile.weights.empty() && row.size() <= t * kCombinedDigits) {
        ++tile.first;
        continue;
      }
      for (size_t k = t * kCombinedDigits; k < (t + 1) * kCombinedDigits; ++k)
        tile.weights.push_back(k < row.size() ? row[k] : 0);
    }
  };
  Row power = {1};
  for (size_t k = 0; k < leaf_; ++k) {
    add(power);
    if (pieces_ == 1) {
      power = Combined({}, 0, power, static_cast<int64_t>(base), target);
      continue;
    }
    const Row high = Combined({}, 0, power, kPiece, target);
    add(high);
    power = Combined(power, static_cast<int64_t>(base % kPiece), high,
                     static_cast<int64_t>(base / kPiece), target);
  }
  return power;
}

void LaneRadix::MakeLevels(const std::vector<int64_t>& leaf_power,
                           size_t most) {
  const DefaultRounding rounding;
  const size_t lanes = arithmetic_.lanes();
  LaneBuffer power(Digits(leaf_) * lanes, 0), square, spectrum;
  for (size_t k = 0; k < leaf_power.size(); ++k)
    power[k * lanes] = leaf_power[k];
  for (size_t half = leaf_; half < most; half *= 2) {
    const size_t digits = Digits(half),
                 upper = Digits(std::min(half, most - half));
    assert(digits + upper <= arithmetic_.most_digits());
    const size_t points = arithmetic_.PointsFor(digits + upper);
    const size_t fewer = arithmetic_.PointsFor(digits + digits / 2);
    Level& level = levels_.emplace_back();
    level.whole = arithmetic_.Share(power.data(), digits, points);
    if (fewer < points)
      level.shorter = arithmetic_.Share(power.data(), digits, fewer);
    if (2 * half >= most) break;
    const size_t count = Digits(2 * half);
    arithmetic_.MultiplyShared(power.data(), digits, level.whole, 0, count,
                               Update::kAssign, arithmetic_.Room(square, count),
                               spectrum);
    arithmetic_.Carry(square.data(), count);
    power.swap(square);
  }
}

double* LaneRadix::Convert(const double* source, size_t count, LaneBuffer& out,
                           Scratch& scratch) const {
  if (scratch.upper_halves.size() < levels_.size())
    scratch.upper_halves.resize(levels_.size());
  ConvertInto(source, count,
              arithmetic_.Room(out, Digits(count) + kCombinedDigits), scratch);
  return out.data();
}

// It may write kCombinedDigits digits too many.
void LaneRadix::ConvertInto(const double* source, size_t count, double* out,
                            Scratch& scratch) const {
  const size_t lanes = arithmetic_.lanes(), digits = Digits(count);
  if (count <= leaf_) {
    for (size_t t = 0; t * kCombinedDigits < digits; ++t) {
      const size_t first = std::min(tiles_[t].first, count * pieces_);
      arithmetic_.kernels().combine(
          source + first * lanes, count * pieces_ - first,
          tiles_[t].weights.data(), out + t * kCombinedDigits * lanes);
    }
    return arithmetic_.Carry(out, digits);
  }
  const size_t index = std::bit_width((count - 1) / leaf_) - 1;
  const size_t half = leaf_ << index;
  const size_t lower_digits = Digits(half), upper_digits = Digits(count - half);
  const double* upper = Convert(source + half * pieces_ * lanes, count - half,
                                scratch.upper_halves[index], scratch);
  ConvertInto(source, half, out, scratch);
  std::fill(out + lower_digits * lanes, out + digits * lanes, 0);
  const Level& level = levels_[index];
  arithmetic_.MultiplyShared(
      upper, upper_digits,
      lower_digits + upper_digits <= 2 * level.shorter.size() ? level.shorter
                                                              : level.whole,
      0, digits, Update::kAdd, out, scratch.spectrum);
  arithmetic_.Carry(out, digits);
}

}  // namespace lacuna::internal
