#include "lacuna/io/entry_text.h"

#include <algorithm>

namespace lacuna::internal {
namespace {

// Shorter denominators are converted anew each time.
constexpr size_t kMinRememberedLimbs = 4;
constexpr double kDigitsPerLimb = 19.3;

size_t Limbs(const mpz_class& value) { return mpz_size(value.get_mpz_t()); }

// value / divisor, in `room` unless that is the value itself.
mpz_srcptr Divided(const mpz_class& value, const mpz_class& divisor,
                   mpz_class& room) {
  if (divisor == 1) return value.get_mpz_t();
  mpz_divexact(room.get_mpz_t(), value.get_mpz_t(), divisor.get_mpz_t());
  return room.get_mpz_t();
}

}  // namespace

EntryText::EntryText(const Solution& x, std::optional<size_t> digits,
                     bool over_one, Context& context)
    : x_(x), digits_(digits) {
  if (digits) {
    mpz_ui_pow_ui(scale_.get_mpz_t(), 10, *digits);
  } else if (over_one) {
    FindCommonDenominator();
  } else {
    terms_.emplace(x, context);
  }
  double limbs = 0, longest = 0;
  for (size_t k = 0; k < x.rows() * x.cols(); ++k) {
    const auto [above, below] = LimbsOf(k);
    limbs += above + below;
    longest = std::max({longest, above, below});
  }
  bytes_ = kDigitsPerLimb * limbs;
  const bool in_lanes = DecimalText::PaysFor(64 * limbs, 64 * longest) &&
                        context.memory.Allows(2 * context.pool.threads() *
                                              DecimalText::Bytes(64 * longest));
  decimal_.emplace(in_lanes ? 64 * longest : 0);
}

void EntryText::FindCommonDenominator() {
  for (size_t c = 0; c < x_.cols(); ++c) {
    for (size_t i = 0; i < x_.rows(); ++i) {
      const mpz_class& denominator = x_.denominator(i, c);
      mpz_class& excess =
          excess_.try_emplace(&denominator, denominator).first->second;
      if (excess != 1) excess = gcd(excess, x_.numerator(i, c));
    }
  }
  for (const auto& [denominator, excess] : excess_)
    scale_ = lcm(scale_, *denominator / excess);
}

std::pair<double, double> EntryText::LimbsOf(size_t entry) const {
  const size_t row = entry / x_.cols(), column = entry % x_.cols();
  const double above = Limbs(x_.numerator(row, column)),
               below = Limbs(x_.denominator(row, column));
  if (terms_) return {above, below};
  return {1 + std::max(above - below + Limbs(scale_),
                       digits_ ? 1.0 * Limbs(scale_) : 0),
          0};
}

double EntryText::Bytes(size_t entry) const {
  const auto [above, below] = LimbsOf(entry);
  return kDigitsPerLimb * (above + below);
}

void EntryText::Convert(size_t first, size_t end, double memo_bytes,
                        Batch& batch) const {
  constexpr double kMemoTexts = 64, kLeastMemoBytes = 1 << 19;
  if (batch.known_bytes_ > memo_bytes ||
      (batch.known_.size() > kMemoTexts &&
       batch.known_bytes_ > kLeastMemoBytes)) {
    batch.known_.clear();
    batch.known_bytes_ = 0;
  }
  batch.numbers_.clear();
  if (batch.entries_.size() < end - first) batch.entries_.resize(end - first);
  for (size_t k = first; k < end; ++k) {
    const size_t row = k / x_.cols(), column = k % x_.cols();
    const mpz_class &numerator = x_.numerator(row, column),
                    &denominator = x_.denominator(row, column);
    Batch::Entry& entry = batch.entries_[k - first];
    entry.text = batch.numbers_.size();
    entry.has_denominator = false;
    if (terms_) {
      terms_->CommonFactor(row, column, batch.common_);
      AddFraction(numerator, denominator, entry, batch);
      continue;
    }
    batch.numbers_.push_back(entry.above.get_mpz_t());
    if (digits_) {
      entry.above =
          sgn(numerator) *
          ((2 * abs(numerator) * scale_ + denominator) / (2 * denominator));
    } else if (denominator == scale_ || numerator == 0) {
      batch.numbers_.back() = numerator.get_mpz_t();
    } else {
      const mpz_class& excess = excess_.at(&denominator);
      entry.above = numerator / excess * (scale_ / (denominator / excess));
    }
  }
  decimal_.value().Convert(batch.numbers_, batch.texts_);
}

void EntryText::AddFraction(const mpz_class& numerator,
                            const mpz_class& denominator, Batch::Entry& entry,
                            Batch& batch) {
  batch.numbers_.push_back(Divided(numerator, batch.common_, entry.above));
  entry.has_denominator = batch.common_ != denominator;
  entry.known = nullptr;
  if (!entry.has_denominator) return;
  if (Limbs(denominator) >= kMinRememberedLimbs) {
    const auto [place, is_new] =
        batch.known_.try_emplace({&denominator, batch.common_});
    entry.known = &place->second;
    if (!is_new) return;
    batch.known_bytes_ += kDigitsPerLimb * Limbs(denominator);
  }
  batch.numbers_.push_back(Divided(denominator, batch.common_, entry.below));
}

void EntryText::Append(size_t index, Batch& batch, std::string& text) const {
  const Batch::Entry& entry = batch.entries_[index];
  std::string_view figures = batch.texts_[entry.text];
  if (digits_.value_or(0) > 0) {
    const size_t places = digits_.value();
    if (figures[0] == '-') {
      text += '-';
      figures.remove_prefix(1);
    }
    const size_t whole = figures.size() - std::min(figures.size(), places);
    text += whole > 0 ? figures.substr(0, whole) : "0";
    text += '.';
    text.append(places - (figures.size() - whole), '0');
    figures.remove_prefix(whole);
  }
  text += figures;
  if (!entry.has_denominator) return;
  text += '/';
  if (entry.known == nullptr) {
    text += batch.texts_[entry.text + 1];
    return;
  }
  if (entry.known->empty()) *entry.known = batch.texts_[entry.text + 1];
  text += *entry.known;
}

}  // namespace lacuna::internal
