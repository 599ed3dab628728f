#include "lacuna/lifting/proof/numerators.h"

#include <algorithm>
#include <atomic>
#include <cassert>
#include <cmath>
#include <memory>
#include <mutex>
#include <optional>

#include "lacuna/field/lanes/lane_modulus.h"
#include "lacuna/field/lanes/lane_radix.h"
#include "lacuna/runtime/memory_budget.h"

namespace lacuna::internal {
namespace {

// Neighbouring rows share cache lines in a table.
constexpr size_t kGroup = 16;
// The tables of the lanes cost about as much as this many rows in them.
constexpr double kSetUpRows = 40;
constexpr double kSetUpNanoseconds = 30'000;

double Bits(const mpz_class& value) {
  return mpz_sizeinbase(value.get_mpz_t(), 2);
}

double LongestBits(const std::vector<mpz_class>& values) {
  double bits = 0;
  for (const mpz_class& value : values) bits = std::max(bits, Bits(value));
  return bits;
}

// Radix conversions, products and divisions. Fitted from 500 to 10^5 bits.
double GmpNanoseconds(double rows, size_t width, double bits) {
  return rows * (0.9 + 0.1 * width) * (150 + 0.02 * std::pow(bits, 1.5));
}

double LaneNanoseconds(double rows, size_t width, double bits) {
  const double part = bits / width;
  if (part < 4 * LaneModulus::kMinBits) return INFINITY;
  const double each =
      width *
          (LaneRadix::Nanoseconds(part) +
           (5 + width / 4.0) * LaneArithmetic::TransformNanoseconds(2 * part)) +
      (width > 1 ? width + 1 : 0) * LaneArithmetic::TransformNanoseconds(bits);
  return kSetUpNanoseconds + (rows + kSetUpRows) * each;
}

const Radix& RadixOf(const NumeratorRule& rule, size_t table) {
  return rule.radixes[table / (rule.tables.size() / rule.radixes.size())];
}

// Requires: |value| < modulus.
void Balance(mpz_class& value, const mpz_class& modulus) {
  if (Bits(value) + 1 < Bits(modulus) || 2 * abs(value) <= modulus) return;
  value -= sgn(value) * modulus;
}

// Adds the N_j that are too long to `too_long`.
void ByGmp(const NumeratorRule& rule, size_t first,
           absl::Span<mpz_class> values, std::vector<mpz_class>& too_long) {
  const size_t width = rule.weights.size();
  Matrix<int64_t> digits(values.size(), rule.steps);
  std::vector<mpz_class> n(values.size() * width);
  for (size_t t = 0; t < rule.tables.size(); ++t) {
    rule.tables[t].Copy(first, 0, digits.view());
    for (size_t i = 0; i < values.size(); ++i) {
      const mpz_class x =
          RadixOf(rule, t).FromDigits({digits.row(i), rule.steps});
      for (size_t j = 0; j < width; ++j)
        mpz_addmul(n[i * width + j].get_mpz_t(), x.get_mpz_t(),
                   rule.factors[t * width + j].get_mpz_t());
    }
  }
  for (size_t k = 0; k < n.size(); ++k) {
    Balance(n[k] %= rule.modulus, rule.modulus);
    if (Bits(n[k]) > rule.most_bits) too_long.push_back(n[k]);
    if (k % width == 0) values[k / width] = 0;
    values[k / width] += n[k] * rule.weights[k % width];
  }
}

// The same for a row in each lane.
class InLanes {
 public:
  struct Scratch {
    LaneBuffer source, digits, spectrum, total;
    std::vector<LaneBuffer> sums;
    LaneRadix::Scratch radix;
    LaneModulus::Scratch modulus;
    Buffer<uint64_t> limbs;
  };

  // Null if the numbers are too long for it.
  static std::unique_ptr<InLanes> Create(const NumeratorRule& rule) {
    const double modulus_bits = Bits(rule.modulus);
    double number_bits = 0;
    for (const Radix& radix : rule.radixes)
      number_bits = std::max(number_bits, rule.steps * std::log2(radix.base()));
    const double sum_bits =
        std::max(modulus_bits, number_bits + LongestBits(rule.factors) +
                                   std::log2(rule.tables.size()));
    const double bits =
        std::max(LaneModulus::ProductBits(modulus_bits, sum_bits),
                 modulus_bits + LongestBits(rule.weights));
    // A thread's workspace must be small beside the numerators.
    constexpr double kFreeBytes = 2e6, kSpectra = 5;
    if (kSpectra * LaneArithmetic::SpectrumBytes(bits) >
        std::max(kFreeBytes, rule.tables[0].count() * bits / 16))
      return nullptr;
    auto arithmetic = LaneArithmetic::Binary(bits, rule.tables.size());
    if (!arithmetic) return nullptr;
    return std::make_unique<InLanes>(rule, *std::move(arithmetic), sum_bits);
  }

  InLanes(const NumeratorRule& rule, LaneArithmetic arithmetic, double sum_bits)
      : rule_(rule),
        width_(rule.weights.size()),
        arithmetic_(std::move(arithmetic)),
        sum_digits_(arithmetic_.DigitsFor(sum_bits)),
        modulus_(arithmetic_, rule.modulus, sum_digits_) {
    radixes_.reserve(rule.radixes.size());
    for (const Radix& radix : rule.radixes)
      radixes_.emplace_back(arithmetic_, radix.base(), rule.steps);
    for (const mpz_class& factor : rule.factors)
      factors_.push_back(
          arithmetic_.Share(factor, arithmetic_.PointsFor(sum_digits_ + 2)));
    if (width_ == 1 && rule.weights[0] == 1) return;
    total_digits_ = modulus_.digits() +
                    arithmetic_.DigitsFor(LongestBits(rule.weights)) + 1;
    for (const mpz_class& weight : rule.weights)
      weights_.push_back(
          arithmetic_.Share(weight, arithmetic_.PointsFor(total_digits_)));
  }

  size_t lanes() const { return arithmetic_.lanes(); }

  // Returns false, with the values unset, if an N_j may be too long.
  bool Run(size_t first, absl::Span<mpz_class> values, Scratch& scratch) const {
    const DefaultRounding rounding;
    const size_t points = factors_[0].size();
    scratch.sums.resize(width_);
    for (size_t t = 0; t < rule_.tables.size(); ++t) {
      const LaneRadix& radix =
          radixes_[&RadixOf(rule_, t) - rule_.radixes.data()];
      LoadDigits(rule_.tables[t], first, values.size(), radix.pieces(),
                 scratch);
      arithmetic_.Forward(radix.Convert(scratch.source.data(), rule_.steps,
                                        scratch.digits, scratch.radix),
                          radix.Digits(rule_.steps), points, scratch.spectrum);
      for (size_t j = 0; j < width_; ++j)
        AddProduct(scratch.spectrum, factors_[t * width_ + j], t == 0,
                   scratch.sums[j]);
    }
    for (size_t j = 0; j < width_; ++j) {
      const double* n = modulus_.Reduce(
          Carried(scratch.sums[j], points, sum_digits_, scratch.digits),
          scratch.modulus);
      if (!IsShort(n)) return false;
      if (weights_.empty()) {
        arithmetic_.Store(n, modulus_.digits(), values, scratch.limbs);
        for (mpz_class& value : values) Balance(value, rule_.modulus);
        return true;
      }
      arithmetic_.Forward(n, modulus_.digits(), weights_[j].size(),
                          scratch.spectrum);
      AddProduct(scratch.spectrum, weights_[j], j == 0, scratch.total);
    }
    arithmetic_.Store(Carried(scratch.total, weights_[0].size(), total_digits_,
                              scratch.digits),
                      total_digits_, values, scratch.limbs);
    return true;
  }

 private:
  void LoadDigits(const DigitTable& table, size_t first, size_t rows,
                  size_t pieces, Scratch& scratch) const {
    constexpr int kBits = LaneRadix::kPieceBits;
    const size_t stride = lanes();
    double* to = arithmetic_.Room(scratch.source, pieces * rule_.steps);
    if (rows < stride) std::fill_n(to, pieces * rule_.steps * stride, 0);
    table.ForEachDigit(
        first, rows, rule_.steps, [&](size_t row, size_t step, int64_t digit) {
          if (pieces == 1) {
            to[step * stride + row] = digit;
            return;
          }
          const int64_t high = (digit + (int64_t{1} << (kBits - 1))) >> kBits;
          to[2 * step * stride + row] = digit - (high << kBits);
          to[(2 * step + 1) * stride + row] = high;
        });
  }

  void AddProduct(const LaneBuffer& spectrum, const SharedSpectrum& factor,
                  bool first, LaneBuffer& sum) const {
    arithmetic_.kernels().multiply_shared(
        spectrum.data(), factor.data(), factor.size(),
        first ? Update::kAssign : Update::kAdd,
        arithmetic_.Room(sum, 2 * factor.size()));
  }

  const double* Carried(LaneBuffer& spectrum, size_t points, size_t count,
                        LaneBuffer& digits) const {
    arithmetic_.Inverse(spectrum, points, 0, count, Update::kAssign,
                        arithmetic_.Room(digits, count));
    arithmetic_.Carry(digits.data(), count);
    return digits.data();
  }

  // The digits below the one that holds the limit change the sum of the others
  // by less than 1.
  bool IsShort(const double* n) const {
    if (rule_.most_bits == SIZE_MAX) return true;
    const int bits = arithmetic_.exponent();
    const size_t lowest = std::max<size_t>(rule_.most_bits / bits, 1) - 1;
    const double limit = std::ldexp(1, rule_.most_bits - lowest * bits) - 1;
    for (size_t lane = 0; lane < lanes(); ++lane) {
      double top = 0;
      for (size_t k = modulus_.digits(); k-- > lowest;)
        top = top * arithmetic_.base() + n[k * lanes() + lane];
      if (std::abs(top) >= limit) return false;
    }
    return true;
  }

  const NumeratorRule& rule_;
  const size_t width_;
  const LaneArithmetic arithmetic_;
  const size_t sum_digits_;
  const LaneModulus modulus_;
  size_t total_digits_ = 0;
  std::vector<LaneRadix> radixes_;
  std::vector<SharedSpectrum> factors_;
  std::vector<SharedSpectrum> weights_;  // None for a lone 1.
};

RowNumerators Run(const NumeratorRule& rule, const InLanes* lanes,
                  double nanoseconds, ThreadPool& pool) {
  const size_t count = rule.tables[0].count();
  // So that few long rows still reach every thread.
  const size_t group =
      lanes != nullptr
          ? kGroup
          : std::clamp<size_t>(count / (4 * pool.threads()), 1, kGroup);
  RowNumerators result{std::vector<mpz_class>(count)};
  std::vector<InLanes::Scratch> scratch(pool.threads());
  std::mutex mutex;
  std::atomic<bool> stopped = false;
  const auto run = [&](size_t index, int thread) {
    const size_t width = lanes != nullptr ? lanes->lanes() : group;
    for (size_t first = index * group;
         first < std::min(count, (index + 1) * group) && !stopped;
         first += width) {
      const auto values = absl::MakeSpan(result.values).subspan(first, width);
      if (lanes != nullptr && lanes->Run(first, values, scratch[thread]))
        continue;
      std::vector<mpz_class> too_long;
      ByGmp(rule, first, values, too_long);
      if (too_long.empty()) continue;
      const std::lock_guard lock(mutex);
      stopped = true;
      result.too_long = std::move(too_long);
    }
  };
  pool.ForEach((count + group - 1) / group, nanoseconds, run);
  return result;
}

}  // namespace

double NumeratorsNanoseconds(double rows, size_t width, double bits) {
  return std::min(GmpNanoseconds(rows, width, bits),
                  LaneNanoseconds(rows, width, bits));
}

RowNumerators NumeratorsOfRows(const NumeratorRule& rule, ThreadPool& pool) {
  assert(rule.weights.size() == 1 || rule.most_bits + 2 < Bits(rule.modulus));
  const double rows = rule.tables[0].count();
  const size_t width = rule.weights.size();
  const double bits = width * Bits(rule.modulus);
  const double in_lanes = LaneNanoseconds(rows, width, bits),
               by_gmp = GmpNanoseconds(rows, width, bits);
  if (in_lanes < by_gmp) {
    const auto lanes = InLanes::Create(rule);
    if (auto result = lanes == nullptr ? std::nullopt : IfItFits([&] {
          return Run(rule, lanes.get(), in_lanes, pool);
        }))
      return *std::move(result);
  }
  return Run(rule, nullptr, by_gmp, pool);
}

std::vector<mpz_class> ScaleByDenominator(const DigitTable& table, size_t steps,
                                          const Radix& radix,
                                          const mpz_class& denominator,
                                          ThreadPool& pool) {
  return NumeratorsOfRows({{&table, 1},
                           steps,
                           {&radix, 1},
                           {denominator},
                           radix.Power(steps)},
                          pool)
      .values;
}

}  // namespace lacuna::internal
