#include "lacuna/lifting/padic/residual.h"

#include <bit>
#include <cmath>
#include <cstdlib>

#include "lacuna/field/kernels/costs.h"
#include "lacuna/field/montgomery.h"
#include "lacuna/lifting/wide_integers.h"
#include "lacuna/ratrecon/radix.h"

namespace lacuna::internal {
namespace {

// With row sums below 2^60, a step maps |r| < 2^63 to below 2^59 + 2^63 / p,
// and a balanced digit of b adds under p / 2: so a residual always fits a word.
constexpr int kRowSumBits = 60;
constexpr double kLargeTermNanoseconds = 4;
constexpr double kLimbNanoseconds = 0.6;
constexpr double kPackedTermNanoseconds = 0.03;

// sum += limbs * factor, where `sum` has room for the carry.
void AddProduct(mp_limb_t* sum, const mp_limb_t* limbs, size_t size,
                uint64_t factor) {
  mp_limb_t carry = 0;
  if (size <= 2) {  // A call would cost more than the work.
    for (size_t l = 0; l < size; ++l) {
      const __uint128_t total = __uint128_t{limbs[l]} * factor + sum[l] + carry;
      sum[l] = static_cast<mp_limb_t>(total);
      carry = static_cast<mp_limb_t>(total >> 64);
    }
  } else {
    carry = mpn_addmul_1(sum, limbs, size, factor);
  }
  carry = __builtin_add_overflow(sum[size], carry, &sum[size]);
  for (size_t l = size + 1; __builtin_add_overflow(sum[l], carry, &sum[l]);
       ++l) {
  }
}

// Updates word-size residuals. It holds copies, which its stores cannot alias.
struct WordUpdate {
  template <typename Sum>
  bool operator()(size_t i, Sum product) const {
    const Sum difference = words[i] - product;
    const auto quotient =
        static_cast<int64_t>(static_cast<uint64_t>(difference) * inverse);
    const auto p = static_cast<int64_t>(field.modulus());
    words[i] = quotient;
    // Mostly the residual is far below p.
    const uint64_t lifted = quotient + (p & (quotient >> 63));
    residues[i] =
        lifted < field.modulus() ? lifted : field.ReduceSigned(quotient);
    return __int128_t{quotient} * p == difference;
  }

  const PrimeField field;
  const uint64_t inverse;
  int64_t* const words;
  uint64_t* const residues;
};

}  // namespace

double Residual::Nanoseconds(const IntegerMatrix& a, double row_sum_bits,
                             bool narrow) {
  const double entries = a.entries();
  if (row_sum_bits < 32 && narrow && a.dense)
    return kPackedTermNanoseconds * entries;
  const double large = std::min<double>(entries, a.value.limbs() / 2.0);
  return kSparseTermNanoseconds * entries +
         1.5 * kSparseRowNanoseconds * a.rows() +
         kLargeTermNanoseconds * large + kLimbNanoseconds * a.value.limbs();
}

Residual::Residual(const IntegerMatrix& a, const IntegerColumns& b,
                   const PrimeField& field, ThreadPool& pool,
                   const IntegerArray* denominators)
    : a_(a),
      field_(field),
      inverse_(InverseModWord(field.modulus())),
      large_index_(a.rows(), kNoIndex),
      words_(b.size(), a.rows()),
      residues_(b.size(), a.rows()) {
  if (denominators != nullptr) {
    fractions_.emplace(a, *denominators, field, b.size(), pool);
  } else {
    ClassifyRows(pool);
  }
  LoadRightHandSides(b);
  AddFeeds();
}

void Residual::ClassifyRows(ThreadPool& pool) {
  uint64_t entry_bits = 0;
  __uint128_t largest_sum = 0;
  for (size_t i = 0; i < a_.rows(); ++i) {
    __uint128_t sum = 0;
    for (size_t entry = a_.start[i]; entry < a_.start[i + 1]; ++entry) {
      const uint64_t magnitude = std::abs(a_.value.word(entry));
      entry_bits |= magnitude;
      sum += magnitude;
    }
    largest_sum = std::max(largest_sum, sum);
    if (sum >> kRowSumBits == 0) continue;
    size_t limbs = 1;
    for (size_t entry = a_.start[i]; entry < a_.start[i + 1]; ++entry) {
      limbs = std::max(limbs, mpz_size(a_.value[entry]));
    }
    large_index_[i] = large_limbs_.size();
    large_limbs_.push_back(limbs);
  }
  // Then |r| + |A y| stays below 2^63, as b's words and digits are below 2^61.
  sums_fit_a_word_ = field_.is_narrow() &&
                     largest_sum < (uint64_t{1} << 62) / field_.modulus();
  if (sums_fit_a_word_ && a_.dense && entry_bits >> 31 == 0) {
    packed_.emplace(a_, std::bit_width(entry_bits), words_.rows(), pool);
  } else if (sums_fit_a_word_ && entry_bits >> 31 == 0 && words_.rows() > 1) {
    in_lanes_ = true;
    lane_digits_ = Matrix<int32_t>((words_.rows() + kFewLanes - 1) / kFewLanes,
                                   a_.cols * kFewLanes);
  }
  nanoseconds_ = words_.rows() * Nanoseconds(a_, packed_ ? 0 : 64, true);
}

void Residual::LoadRightHandSides(const IntegerColumns& b) {
  const auto p = static_cast<int64_t>(field_.modulus());
  const auto digits_for = [&](size_t bits) {
    return static_cast<size_t>(bits / std::log2(p)) + 2;
  };
  size_t largest_bits = 0;
  for (const auto& column : b) {
    for (const mpz_class& value : column) {
      largest_bits =
          std::max(largest_bits, mpz_sizeinbase(value.get_mpz_t(), 2));
    }
  }
  const Radix radix = *Radix::Create(p, digits_for(largest_bits));
  large_.resize(b.size() * large_limbs_.size());
  for (uint32_t c = 0; c < b.size(); ++c) {
    for (uint32_t i = 0; i < a_.rows(); ++i) {
      const mpz_class& value = b[c][i];
      const size_t bits = mpz_sizeinbase(value.get_mpz_t(), 2);
      if (bits <= kRowSumBits) {
        words_(c, i) = value.get_si();
        residues_(c, i) = field_.ReduceSigned(words_(c, i));
        continue;
      }
      std::vector<int64_t> digits(digits_for(bits));
      radix.ToDigits(abs(value), absl::MakeSpan(digits));
      int64_t carry = 0;
      for (int64_t& digit : digits) {
        digit += carry;
        carry = digit > p / 2;
        digit = (digit - carry * p) * sgn(value);
      }
      feeds_.push_back({c, i, std::move(digits)});
    }
  }
  std::sort(feeds_.begin(), feeds_.end(), [](const Feed& x, const Feed& y) {
    return x.digits.size() > y.digits.size();
  });
}

void Residual::AddFeeds() {
  while (!feeds_.empty() && feeds_.back().digits.size() <= step_)
    feeds_.pop_back();
  for (const Feed& feed : feeds_) {
    const int64_t digit = feed.digits[step_];
    uint64_t& residue = residues_(feed.column, feed.row);
    residue = field_.Add(residue, field_.ReduceSigned(digit));
    words_(feed.column, feed.row) += digit;
  }
  ++step_;
}

template <typename Sum>
bool Residual::AdvanceRows(size_t c, size_t begin, size_t end,
                           const int64_t* y) {
  const WordUpdate update{field_, inverse_, words_.row(c), residues_.row(c)};
  const size_t* start = a_.start.data();
  const int64_t* values = a_.value.words();
  const uint32_t* columns = a_.column.data();
  const bool dense = a_.dense;
  Buffer<mp_limb_t> scratch;
  bool exact = true;
  for (size_t i = begin; i < end; ++i) {
    if (sizeof(Sum) > sizeof(int64_t) && large_index_[i] != kNoIndex) {
      exact &= AdvanceLargeRow(c, i, y, scratch);
      continue;
    }
    const int64_t* value = values + start[i];
    const uint32_t* column = columns + (dense ? 0 : start[i]);
    const size_t size = start[i + 1] - start[i];
    Sum product = 0;
    size_t k = 0;
    for (; k + 2 <= size; k += 2) {
      product += Sum{value[k]} * y[column[k]];
      product += Sum{value[k + 1]} * y[column[k + 1]];
    }
    if (k < size) product += Sum{value[k]} * y[column[k]];
    exact &= update(i, product);
  }
  return exact;
}

// A large row's residual is its mpz plus its word, which takes b's digits.
bool Residual::AdvanceLargeRow(size_t c, size_t i, const int64_t* y,
                               Buffer<mp_limb_t>& scratch) {
  const size_t index = large_index_[i];
  const size_t size = large_limbs_[index] + 4;
  scratch.assign(2 * size, 0);
  mp_limb_t* const sums[] = {scratch.data(),
                             scratch.data() + size};  // + and -.
  const auto add = [&](mpz_srcptr value, int64_t digit) {
    AddProduct(sums[(mpz_sgn(value) < 0) != (digit < 0)], value->_mp_d,
               mpz_size(value), std::abs(digit));
  };
  ProductSum words;  // Word-size entries sum in registers.
  words.Add(std::exchange(words_(c, i), 0));
  a_.ForEachInRow(i, [&](uint32_t j, size_t entry) {
    if (a_.value.is_small(entry)) {
      words.Add(__int128_t{a_.value.word(entry)} * -y[j]);
    } else if (y[j] != 0) {
      add(a_.value[entry], -y[j]);
    }
  });
  const __int128_t high = words.high();
  const __uint128_t magnitude = high < 0 ? -high : high;
  const mp_limb_t limbs[] = {words.low(), static_cast<mp_limb_t>(magnitude),
                             static_cast<mp_limb_t>(magnitude >> 64)};
  AddProduct(sums[0], limbs, 1, 1);
  AddProduct(sums[high < 0] + 1, limbs + 1, 2, 1);
  const int sign = mpn_sub_n(sums[0], sums[0], sums[1], size) == 0 ? 1 : -1;
  if (sign < 0) mpn_neg(sums[0], sums[0], size);

  mpz_ptr r = large_[c * large_limbs_.size() + index].get_mpz_t();
  mpz_t view;
  mpz_add(r, r,
          mpz_roinit_n(view, sums[0], sign * static_cast<mp_size_t>(size)));
  // One pass from the low end divides by p, with a borrow unless that is exact.
  const size_t count = mpz_size(r);
  mp_limb_t* digits = r->_mp_d;
  uint64_t borrow = 0;
  for (size_t l = 0; l < count; ++l) {
    const bool under = digits[l] < borrow;
    digits[l] = (digits[l] - borrow) * inverse_;
    borrow =
        static_cast<uint64_t>(__uint128_t{digits[l]} * field_.modulus() >> 64) +
        under;
  }
  mpz_limbs_finish(r, mpz_sgn(r) * static_cast<mp_size_t>(count));
  uint64_t residue = 0;
  for (size_t l = mpz_size(r); l-- > 0;) {
    residue = field_.ReduceWide(__uint128_t{residue} << 64 | digits[l]);
  }
  residues_(c, i) = mpz_sgn(r) < 0 ? field_.Negate(residue) : residue;
  return borrow == 0;
}

bool Residual::AdvancePacked(size_t begin, size_t end) {
  std::vector<int64_t> sums(words_.rows() * kExactRows);
  bool exact = true;
  for (size_t k = begin; k < end; ++k) {
    const size_t group =
        step_ % 2 == 0 ? k : begin + end - 1 - k;  // For the cache.
    const size_t top = group * kExactRows;
    packed_->MultiplyGroup(group, sums.data());
    for (size_t c = 0; c < words_.rows(); ++c) {
      const WordUpdate update{field_, inverse_, words_.row(c),
                              residues_.row(c)};
      for (size_t i = top; i < std::min(top + kExactRows, a_.rows()); ++i) {
        exact &= update(i, sums[c * kExactRows + i - top]);
      }
    }
  }
  return exact;
}

bool Residual::AdvanceInLanes(MatrixView<const int64_t> y, ThreadPool& pool) {
  constexpr size_t kBatchRows = 128;
  const size_t groups = lane_digits_.rows();
  pool.ForRanges(groups * y.cols, kCopyNanoseconds * y.rows * y.cols,
                 [&](size_t at, size_t end) {
                   for (size_t count = 0; at < end; at += count) {
                     const size_t group = at / y.cols, left = at % y.cols;
                     count = std::min(end - at, y.cols - left);
                     int32_t* to = lane_digits_.row(group) + left * kFewLanes;
                     for (size_t c = group * kFewLanes;
                          c < std::min(y.rows, (group + 1) * kFewLanes);
                          ++c, ++to) {
                       const int64_t* from = y.row(c) + left;
                       for (size_t j = 0; j < count; ++j)
                         to[j * kFewLanes] = from[j];
                     }
                   }
                 });
  const Kernels& kernels = BestKernels();
  const size_t batches = (a_.rows() + kBatchRows - 1) / kBatchRows;
  std::atomic<bool> all_exact = true;
  pool.ForRanges(
      groups * batches, nanoseconds_ / kFewLanes, [&](size_t at, size_t end) {
        bool exact = true;
        for (; at < end; ++at) {
          const size_t first = at / batches * kFewLanes,
                       top = at % batches * kBatchRows;
          const size_t count = std::min(kBatchRows, a_.rows() - top);
          int64_t sums[kBatchRows * kFewLanes];
          kernels.exact_few_rows(
              {count, &a_.start[top], a_.column.data(), a_.value.words()},
              lane_digits_.row(at / batches), sums);
          for (size_t c = first; c < std::min(y.rows, first + kFewLanes); ++c) {
            const WordUpdate update{field_, inverse_, words_.row(c),
                                    residues_.row(c)};
            for (size_t i = 0; i < count; ++i)
              exact &= update(top + i, sums[i * kFewLanes + c - first]);
          }
        }
        if (!exact) all_exact = false;
      });
  return all_exact;
}

bool Residual::Advance(MatrixView<const int64_t> y, ThreadPool& pool) {
  std::atomic<bool> exact = true;
  if (fractions_) {
    fractions_->Load(y);
    pool.ForRanges(
        a_.rows(), 0.3 * y.rows * a_.entries(), [&](size_t begin, size_t end) {
          for (size_t c = 0; c < y.rows; ++c) {
            const WordUpdate update{field_, inverse_, words_.row(c),
                                    residues_.row(c)};
            for (size_t i = begin; i < end; ++i) {
              const FractionSums sums = fractions_->NextDigit(c, i);
              if (!update(i, sums.digits)) exact = false;
              residues_(c, i) =
                  field_.Subtract(residues_(c, i), field_.Reduce(sums.carried));
            }
          }
        });
  } else if (in_lanes_) {
    exact = AdvanceInLanes(y, pool);
  } else if (packed_) {
    pool.ForRanges(y.rows, 1.0 * y.rows * y.cols, [&](size_t c, size_t end) {
      for (; c < end; ++c) packed_->Load(c, y.row(c));
    });
    pool.ForRanges(packed_->groups(), nanoseconds_,
                   [&](size_t begin, size_t end) {
                     if (!AdvancePacked(begin, end)) exact = false;
                   });
  } else {
    // The digits must first cross to the other core, so small jobs stay here.
    pool.ForRanges(a_.rows(), nanoseconds_ / 4, [&](size_t begin, size_t end) {
      for (size_t c = 0; c < y.rows; ++c) {
        if (!(sums_fit_a_word_
                  ? AdvanceRows<int64_t>(c, begin, end, y.row(c))
                  : AdvanceRows<__int128_t>(c, begin, end, y.row(c)))) {
          exact = false;
        }
      }
    });
  }
  if (exact) AddFeeds();
  return exact;
}

}  // namespace lacuna::internal
