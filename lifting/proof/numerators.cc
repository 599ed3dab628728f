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
#include "lacuna/lifting/wide_integers.h"
#include "lacuna/runtime/memory_budget.h"

namespace lacuna::internal {
namespace {

// Neighbouring rows share cache lines in a table.
constexpr size_t kGroup = 16;
// The tables of the lanes cost about as much as this many rows in them.
constexpr double kSetUpRows = 40;
constexpr double kSetUpNanoseconds = 30'000;
// A weight is cut into pieces this many times as long as the N_j that it
// multiplies, whose transforms can then be short.
constexpr double kPieceRatio = 3;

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
      (width > 1 ? width + std::ceil((width - 1) / kPieceRatio) : 0) *
          LaneArithmetic::TransformNanoseconds(
              std::min(bits, (1 + kPieceRatio) * part));
  return kSetUpNanoseconds + (rows + kSetUpRows) * each;
}

const Radix& RadixOf(const NumeratorRule& rule, size_t table) {
  return rule.radixes[table / (rule.tables.size() / rule.radixes.size())];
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
    LaneBuffer source, digits, spectrum;
    std::vector<LaneBuffer> sums, totals;
    LaneRadix::Scratch radix;
    LaneModulus::Scratch modulus;
    Buffer<uint64_t> limbs;
  };

  // Null if the numbers are too long for it.
  static std::unique_ptr<InLanes> Create(const NumeratorRule& rule,
                                         ThreadPool& pool) {
    const double modulus_bits = Bits(rule.modulus);
    double number_bits = 0;
    for (const Radix& radix : rule.radixes)
      number_bits = std::max(number_bits, rule.steps * std::log2(radix.base()));
    const double sum_bits =
        std::max(modulus_bits, number_bits + LongestBits(rule.factors) +
                                   std::log2(rule.tables.size()));
    const double bits =
        std::max(LaneModulus::ProductBits(modulus_bits, sum_bits),
                 modulus_bits + std::min(LongestBits(rule.weights),
                                         kPieceRatio * modulus_bits));
    // A thread's workspace must be small beside the numerators.
    constexpr double kFreeBytes = 2e6, kSpectra = 5;
    const double whole =
        std::max(bits, modulus_bits + LongestBits(rule.weights));
    if (kSpectra * LaneArithmetic::SpectrumBytes(whole) >
        std::max(kFreeBytes, rule.tables[0].count() * whole / 16))
      return nullptr;
    auto arithmetic = LaneArithmetic::Binary(bits, rule.tables.size());
    if (!arithmetic) return nullptr;
    return std::make_unique<InLanes>(rule, *std::move(arithmetic), sum_bits,
                                     pool);
  }

  InLanes(const NumeratorRule& rule, LaneArithmetic arithmetic, double sum_bits,
          ThreadPool& pool)
      : rule_(rule),
        width_(rule.weights.size()),
        arithmetic_(std::move(arithmetic)),
        sum_digits_(arithmetic_.DigitsFor(sum_bits)),
        modulus_(arithmetic_, rule.modulus, sum_digits_) {
    radixes_.reserve(rule.radixes.size());
    for (const Radix& radix : rule.radixes)
      radixes_.emplace_back(arithmetic_, radix.base(), rule.steps);
    factors_ = Spectra(rule.factors, sum_digits_ + 2, pool);
    if (width_ > 1 || rule.weights[0] != 1) ShareWeights(pool);
  }

  size_t lanes() const { return arithmetic_.lanes(); }

  // Returns false, with the values unset, if an N_j may be too long.
  bool Run(size_t first, absl::Span<mpz_class> values, Scratch& scratch) const {
    const DefaultRounding rounding;
    const size_t points = factors_[0].size();
    scratch.sums.resize(width_);
    scratch.totals.resize(pieces_);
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
      arithmetic_.Forward(n, modulus_.digits(), weights_[0].size(),
                          scratch.spectrum);
      for (size_t k = 0; k < pieces_; ++k)
        AddProduct(scratch.spectrum, weights_[j * pieces_ + k], j == 0,
                   scratch.totals[k]);
    }
    arithmetic_.Store(JoinTotals(scratch), total_digits_, values,
                      scratch.limbs);
    return true;
  }

 private:
  std::vector<SharedSpectrum> Spectra(const std::vector<mpz_class>& values,
                                      size_t digits, ThreadPool& pool) const {
    std::vector<SharedSpectrum> spectra(values.size());
    const double each = lanes() * LaneArithmetic::TransformNanoseconds(
                                      digits * arithmetic_.exponent());
    pool.ForEach(values.size(), values.size() * each, [&](size_t k, int) {
      spectra[k] =
          arithmetic_.Share(values[k], LaneArithmetic::PointsFor(digits));
    });
    return spectra;
  }

  void ShareWeights(ThreadPool& pool) {
    const size_t digits = arithmetic_.DigitsFor(LongestBits(rule_.weights));
    const size_t room = arithmetic_.most_digits() - modulus_.digits() - 1;
    pieces_ = (digits + room - 1) / room;
    piece_digits_ = (digits + pieces_ - 1) / pieces_;
    total_digits_ = modulus_.digits() + pieces_ * piece_digits_ + 1;
    const size_t bits = piece_digits_ * arithmetic_.exponent();
    std::vector<mpz_class> pieces;
    for (mpz_class rest : rule_.weights) {
      for (size_t k = 0; k < pieces_; ++k) {
        mpz_tdiv_r_2exp(pieces.emplace_back().get_mpz_t(), rest.get_mpz_t(),
                        bits);
        mpz_tdiv_q_2exp(rest.get_mpz_t(), rest.get_mpz_t(), bits);
      }
    }
    weights_ = Spectra(pieces, modulus_.digits() + piece_digits_ + 1, pool);
  }

  const double* JoinTotals(Scratch& scratch) const {
    double* digits = arithmetic_.Room(scratch.digits, total_digits_);
    std::fill_n(digits, total_digits_ * lanes(), 0);
    for (size_t k = 0; k < pieces_; ++k)
      arithmetic_.Inverse(scratch.totals[k], weights_[0].size(), 0,
                          modulus_.digits() + piece_digits_ + 1, Update::kAdd,
                          digits + k * piece_digits_ * lanes());
    arithmetic_.Carry(digits, total_digits_);
    return digits;
  }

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
  size_t pieces_ = 0;  // Of each weight.
  size_t piece_digits_ = 0;
  size_t total_digits_ = 0;
  std::vector<LaneRadix> radixes_;
  std::vector<SharedSpectrum> factors_;
  std::vector<SharedSpectrum> weights_;  // In pieces; none for a lone 1.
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
    const auto lanes = InLanes::Create(rule, pool);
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
