#include "lacuna/blackbox/stored/limb_program.h"

#include <cmath>
#include <cstdlib>
#include <map>
#include <vector>

namespace lacuna::internal {
namespace {

// The magnitudes of a row's small values add up to less than 2^kWeightBits. So
// a sum of half words fits 63 bits, and that many moduli make a row positive.
constexpr int kWeightBits = 30;
// A column of large values, such as a Schirokauer map, is cut into digits. They
// are small values of its slot times the powers of the base.
constexpr int kDigitBits = 22;
constexpr size_t kMinCutValues = 64;
constexpr uint32_t kNone = UINT32_MAX;

class LimbProgram final : public SparseProgram {
 public:
  LimbProgram(const LimbField& field, const SlotSums& sums)
      : field_(field),
        kernels_(PackedKernelsFor(field.kernels())),
        size_(field.limbs().size),
        digits_(
            (mpz_sizeinbase(field.modulus().get_mpz_t(), 2) + kDigitBits - 1) /
            kDigitBits),
        modulus_{size_, nullptr, {}} {
    for (const uint64_t word : field.limbs().p)
      halves_.insert(halves_.end(), {static_cast<int64_t>(word & UINT32_MAX),
                                     static_cast<int64_t>(word >> 32)});
    modulus_.halves = halves_.data();
    const mpz_class bias = field.modulus() << kWeightBits;
    for (size_t w = 0; w <= size_; ++w)
      bias_.push_back(mpz_getlimbn(bias.get_mpz_t(), w));
    long exponent = 0;
    const double mantissa =
        mpz_get_d_2exp(&exponent, field.modulus().get_mpz_t());
    for (int half = 0; half < 4; ++half)
      modulus_.weights[half] =
          std::ldexp(1 / mantissa,
                     64 * (static_cast<int>(size_) - 2) + 32 * half - exponent);

    source_.reserve(sums.terms + SlotRows::kLookAhead);
    factor_.reserve(sums.terms);
    Draft draft{sums.table, {}, {}, {}, {}};
    sums.for_each([&](const SlotSum& sum) { Add(sum, draft); });
    PlaceLargeValues(sums.slots, draft);
    source_.resize(source_.size() + SlotRows::kLookAhead);
    digit_source_.resize(digit_source_.size() + SlotRows::kLookAhead);
  }

  void Run(PackedView slots) const override {
    WithLimbs(field_.limbs(),
              [&](const auto& limbs) { RunWith(limbs, slots); });
  }

 private:
  struct Row {
    uint32_t target;
    uint32_t ends[SlotTerms::kKinds] = {};  // Of its small terms.
    uint32_t digits = 0;
    uint32_t large = 0;
    uint32_t scale = kNone;  // In elements_.
    uint32_t cut = kNone;    // Its target's place in cut_sources_.
  };
  struct LargeTerm {
    uint32_t source;
    uint32_t element;
  };
  // What only compiling needs.
  struct Draft {
    IntegerView Value(int64_t word) const {
      return table == nullptr ? IntegerView(word) : table->ValueOf(word);
    }

    const IntegerArray* table;
    std::map<int64_t, uint32_t> inverses;
    std::vector<int64_t> large_words;
    struct Rest {
      uint32_t room;  // What the row's small values leave of their weight.
      bool negated;
    };
    std::vector<Rest> rests;
    std::vector<std::pair<uint32_t, uint32_t>>
        kinds[SlotTerms::kKinds];  // Of one row.
  };

  uint32_t NewElement(const mpz_class& value) {
    const size_t index = elements_.size() / size_;
    elements_.resize(elements_.size() + size_);
    field_.SetLarge({reinterpret_cast<uint8_t*>(&elements_[index * size_]), 1,
                     1, 0, field_.bits()},
                    0, 0, value.get_mpz_t());
    return index;
  }

  void Add(const SlotSum& sum, Draft& draft) {
    const size_t first = source_.size();
    const bool negated = sum.negated != (sum.divisor == -1);
    Row row{sum.target};
    uint32_t room = 1 << kWeightBits;
    for (size_t k = 0; k < sum.sources.size(); ++k) {
      const int64_t word = sum.values[k];
      const uint64_t magnitude = std::abs(word);
      if (magnitude >= room) {
        large_.push_back({sum.sources[k], kNone});
        draft.large_words.push_back(word);
        ++row.large;
      } else if (magnitude > 0) {
        room -= magnitude;
        const int kind =
            (magnitude == 1 ? SlotTerms::kMinusOne : SlotTerms::kNegative) +
            ((word > 0) != negated);
        draft.kinds[kind].emplace_back(sum.sources[k], magnitude);
      }
    }
    for (int kind = 0; kind < SlotTerms::kKinds; ++kind) {
      for (const auto& [source, factor] : draft.kinds[kind]) {
        source_.push_back(source);
        factor_.push_back(factor);
      }
      draft.kinds[kind].clear();
      row.ends[kind] = source_.size() - first;
    }
    if (std::abs(sum.divisor) != 1) {
      const auto [known, is_new] = draft.inverses.try_emplace(sum.divisor);
      if (is_new) {
        mpz_class inverse;
        mpz_invert(inverse.get_mpz_t(), draft.Value(sum.divisor),
                   field_.modulus().get_mpz_t());
        known->second = NewElement(inverse);
      }
      row.scale = known->second;
    }
    rows_.push_back(row);
    draft.rests.push_back({room, negated});
  }

  // Each becomes digits, or else an element.
  void PlaceLargeValues(size_t slots, const Draft& draft) {
    if (large_.empty()) return;
    std::vector<uint32_t> counts(slots), places(slots, kNone);
    for (const LargeTerm& term : large_) ++counts[term.source];
    size_t next = 0, kept = 0;
    mpz_class value;
    for (size_t i = 0; i < rows_.size(); ++i) {
      Row& row = rows_[i];
      uint64_t room = draft.rests[i].room;
      for (const size_t end = next + std::exchange(row.large, 0); next < end;
           ++next) {
        const uint32_t source = large_[next].source;
        mpz_mul_si(value.get_mpz_t(), draft.Value(draft.large_words[next]),
                   draft.rests[i].negated ? -1 : 1);
        if (counts[source] < kMinCutValues || source == row.target ||
            room <= digits_ << kDigitBits) {
          large_[kept++] = {source, NewElement(value)};
          ++row.large;
          continue;
        }
        if (places[source] == kNone) {
          places[source] = cut_sources_.size();
          cut_sources_.push_back(source);
        }
        mpz_mod(value.get_mpz_t(), value.get_mpz_t(),
                field_.modulus().get_mpz_t());
        for (size_t d = 0; value != 0;
             ++d, ++row.digits, value >>= kDigitBits) {
          digit_source_.push_back(places[source] * digits_ + d);
          digit_factor_.push_back(value.get_ui() % (1 << kDigitBits));
          room -= digit_factor_.back();
        }
      }
    }
    large_.resize(kept);
    for (Row& row : rows_) row.cut = places[row.target];
  }

  // Sets a cut slot's rows of `multiples`: itself times the powers of the base.
  template <typename Limbs>
  void Spread(const Limbs& limbs, ConstPackedView slots, size_t cut,
              PackedView multiples) const {
    const size_t k = limbs.size(), first = cut * digits_;
    auto x = limbs.NewSum();
    Copy(slots.Rows(cut_sources_[cut]), multiples.Rows(first));
    for (size_t i = first + 1; i < first + digits_; ++i) {
      for (size_t at = 0; at < slots.cols * k; at += k) {
        std::fill_n(x.data(), k, 0);
        x[k] = limbs.AddMultiple(x.data(), multiples.row<uint64_t>(i - 1) + at,
                                 1 << kDigitBits);
        limbs.ReduceShort(x.data());
        limbs.Copy(x.data(), multiples.row<uint64_t>(i) + at);
      }
    }
  }

  template <typename Limbs>
  void RunWith(const Limbs& limbs, PackedView slots) const {
    const size_t k = limbs.size(), words = slots.cols * k;
    uint64_t* const data = slots.row<uint64_t>(0);
    PackedMatrix multiples =
        field_.Zeros(cut_sources_.size() * digits_, slots.cols);
    for (size_t cut = 0; cut < cut_sources_.size(); ++cut)
      Spread(limbs, slots, cut, multiples.view());
    Buffer<int64_t> low(words + kLineWords), high(words + kLineWords);
    Buffer<uint64_t> spare(words);
    auto sum = limbs.NewSum(), x = limbs.NewSum();
    uint32_t digit_ends[SlotTerms::kKinds] = {};
    SlotTerms small{data, source_.data(), factor_.data(), nullptr},
        digits{multiples.view().row<uint64_t>(0), digit_source_.data(),
               digit_factor_.data(), digit_ends};
    const auto skip = [](SlotTerms& terms) {
      terms.source += terms.ends[SlotTerms::kPositive];
      terms.factor += terms.ends[SlotTerms::kPositive];
    };
    const LargeTerm* large = large_.data();
    for (const Row& row : rows_) {
      small.ends = row.ends;
      digit_ends[SlotTerms::kPositive] = row.digits;
      kernels_.half_word_sums(small, digits, words, low.data(), high.data());
      skip(small);
      skip(digits);
      // A large term may yet read the target.
      uint64_t* const target = data + row.target * words;
      uint64_t* const out = row.large > 0 ? spare.data() : target;
      const bool reduced = kernels_.reduce_half_words(
          low.data(), high.data(), slots.cols, modulus_, out);
      for (size_t at = 0; !reduced && at < words; at += k) {
        __int128_t carry = 0;
        for (size_t w = 0; w < k; ++w, carry >>= 64) {
          carry += __int128_t{high[at + w]} * (int64_t{1} << 32) + low[at + w] +
                   bias_[w];
          x[w] = carry;
        }
        x[k] = carry + bias_[k];
        limbs.ReduceShort(x.data());
        limbs.Copy(x.data(), out + at);
      }
      for (size_t at = 0; row.large > 0 && at < words; at += k) {
        limbs.SumProducts(
            row.large,
            [&](size_t l) {
              return std::pair(&elements_[large[l].element * k],
                               data + large[l].source * words + at);
            },
            sum.data());
        limbs.Reduce(sum.data(), target + at);
        limbs.Put(out + at, Update::kAdd, target + at);
      }
      for (size_t at = 0; row.scale != kNone && at < words; at += k)
        limbs.Multiply(&elements_[row.scale * k], target + at, sum.data(),
                       target + at);
      if (row.cut != kNone) Spread(limbs, slots, row.cut, multiples.view());
      large += row.large;
    }
  }

  const LimbField& field_;
  const PackedKernels& kernels_;
  const size_t size_;
  const size_t digits_;
  KernelLimbs modulus_;
  std::vector<int64_t> halves_;
  std::vector<uint64_t> bias_;
  std::vector<Row> rows_;
  std::vector<uint32_t> source_, factor_;
  std::vector<uint32_t> cut_sources_, digit_source_, digit_factor_;
  std::vector<LargeTerm> large_;
  std::vector<uint64_t> elements_;
};

}  // namespace

std::unique_ptr<const SparseProgram> CompileForLimbs(const LimbField& field,
                                                     const SlotSums& sums) {
  return std::make_unique<LimbProgram>(field, sums);
}

}  // namespace lacuna::internal
