#include "lacuna/field/lanes/decimal_text.h"

#include <algorithm>
#include <charconv>
#include <cstring>

namespace lacuna::internal {
namespace {

constexpr int kSourceBits = 30;
// Measured: GMP is as quick below this length.
constexpr size_t kMinLimbs = 3;
// A batch takes about as long as GMP takes for one or two of its numbers.
constexpr double kMinBatchNumbers = 1.5;
// What a number's text may take beyond 20 bytes a limb: its sign, the digits by
// which its lane is padded, and the bytes that a word spills.
constexpr size_t kSpareBytes = 24;

size_t SourceDigits(size_t bits) { return bits / kSourceBits + 1; }

}  // namespace

DecimalText::DecimalText(size_t most_bits, const LaneKernels& kernels)
    : most_bits_(most_bits) {
  if (most_bits >= 64 * (kMinLimbs - 1))
    arithmetic_ = LaneArithmetic::Decimal(most_bits, kernels);
  if (arithmetic_)
    radix_.emplace(*arithmetic_, 1 << kSourceBits, SourceDigits(most_bits));
}

size_t DecimalText::BitsWorthLanes(double all_bits, size_t most_bits,
                                   int threads, MemoryBudget& memory) {
  constexpr double kMinBits = 100'000, kMinNumbers = 8, kSpectraPerThread = 10;
  return all_bits >= std::max(kMinBits, kMinNumbers * most_bits) &&
                 memory.Allows(threads * kSpectraPerThread *
                               LaneArithmetic::SpectrumBytes(most_bits))
             ? most_bits
             : 0;
}

void DecimalText::Convert(absl::Span<const mpz_srcptr> numbers,
                          Texts& texts) const {
  size_t room = 0;
  for (const mpz_srcptr number : numbers)
    room += 20 * mpz_size(number) + kSpareBytes;
  if (texts.bytes_.size() < room) texts.bytes_ = Buffer<char>(room + room / 8);
  texts.views_.resize(numbers.size());
  char* next = texts.bytes_.data();
  const auto by_gmp = [&](size_t k) {
    const size_t length =
        mpz_fits_slong_p(numbers[k])
            ? std::to_chars(next, next + 20, mpz_get_si(numbers[k])).ptr - next
            : std::strlen(mpz_get_str(next, 10, numbers[k]));
    texts.views_[k] = {next, length};
    next += length;
  };

  std::vector<size_t>& order = texts.order_;
  order.clear();
  for (size_t k = 0; k < numbers.size(); ++k) {
    if (radix_ && mpz_size(numbers[k]) >= kMinLimbs &&
        mpz_sizeinbase(numbers[k], 2) <= most_bits_) {
      order.push_back(k);
    } else {
      by_gmp(k);
    }
  }
  if (order.empty()) return;
  const auto limbs = [&](size_t k) { return mpz_size(numbers[k]); };
  std::sort(order.begin(), order.end(),
            [&](size_t k, size_t l) { return limbs(k) > limbs(l); });
  const DefaultRounding rounding;
  for (absl::Span<const size_t> left = order; !left.empty();) {
    const auto batch = left.subspan(0, arithmetic_->lanes());
    double sum = 0;
    for (const size_t k : batch) sum += limbs(k);
    if (sum >= kMinBatchNumbers * limbs(batch[0])) {
      next = ConvertInLanes(numbers, batch, next, texts);
      left.remove_prefix(batch.size());
    } else {
      by_gmp(left[0]);
      left.remove_prefix(1);
    }
  }
}

char* DecimalText::ConvertInLanes(absl::Span<const mpz_srcptr> numbers,
                                  absl::Span<const size_t> chosen, char* bytes,
                                  Texts& texts) const {
  const LaneArithmetic& arithmetic = arithmetic_.value();
  const LaneRadix& radix = radix_.value();
  mpz_srcptr batch[kMostLanes] = {};
  size_t bits = 0;
  for (size_t lane = 0; lane < chosen.size(); ++lane) {
    batch[lane] = numbers[chosen[lane]];
    bits = std::max(bits, mpz_sizeinbase(batch[lane], 2));
  }
  const size_t count = SourceDigits(bits), digits = radix.Digits(count);
  const size_t lanes = arithmetic.lanes(), figures = arithmetic.exponent();
  LoadLanes(arithmetic.kernels(), {batch, chosen.size()}, kSourceBits, count,
            arithmetic.Room(texts.source_, count), texts.words_);
  const double* decimal =
      radix.Convert(texts.source_.data(), count, texts.digits_, texts.scratch_);
  texts.words_.resize(digits * lanes);
  arithmetic.kernels().to_text(decimal, digits, arithmetic.exponent(),
                               texts.words_.data());

  // Each word ends in its figures, so a text is written from its end.
  char* ends[kMostLanes] = {};
  size_t used[kMostLanes] = {};
  for (size_t lane = 0; lane < chosen.size(); ++lane) {
    used[lane] =
        std::min(digits, mpz_sizeinbase(batch[lane], 10) / figures + 1);
    bytes += sizeof(uint64_t) + used[lane] * figures;
    ends[lane] = bytes;
  }
  constexpr size_t kStrip = 256;  // Of words that stay in the cache.
  for (size_t first = 0; first < digits; first += kStrip) {
    for (size_t lane = 0; lane < chosen.size(); ++lane) {
      const uint64_t* words = &texts.words_[lane];
      char* to = ends[lane] - sizeof(uint64_t);
      for (size_t k = first, end = std::min(first + kStrip, used[lane]);
           k < end; ++k)
        std::memcpy(to - k * figures, words + k * lanes, sizeof(uint64_t));
    }
  }
  for (size_t lane = 0; lane < chosen.size(); ++lane) {
    char* start = ends[lane] - used[lane] * figures;
    while (*start == '0') ++start;
    if (mpz_sgn(batch[lane]) < 0) *--start = '-';
    texts.views_[chosen[lane]] = {start, ends[lane]};
  }
  return bytes;
}

}  // namespace lacuna::internal
