#include "lacuna/blackbox/stored/fraction_vector.h"

#include <unordered_map>
#include <utility>

namespace lacuna::internal {
namespace {

// A gcd of this many limbs costs little more than the bookkeeping to avoid it.
constexpr size_t kAlwaysReducedLimbs = 1;
// One new denominator in this many is reduced in any case.
constexpr size_t kSampleInterval = 128;
constexpr int kRecentBits = 8;

}  // namespace

FractionVector::Id FractionVector::AddDenominator(mpz_srcptr value) {
  if (mpz_cmp_ui(value, 1) == 0) return kOne;
  if (table_.size() == 1) {  // Many vectors need just one, and so no hash.
    table_.emplace_back(value);
    return 1;
  }
  if (mpz_cmp(table(1).get_mpz_t(), value) == 0) return 1;
  if (recent_.empty()) recent_.resize(1 << kRecentBits, kOne);
  const uint64_t hash =
      (mpz_getlimbn(value, 0) ^ mpz_getlimbn(value, mpz_size(value) / 2) >> 1) *
      0x9e3779b97f4a7c15;
  Id& recent = recent_[hash >> (64 - kRecentBits)];
  if (mpz_cmp(table(recent).get_mpz_t(), value) == 0) return recent;
  table_.emplace_back(value);
  return recent = table_.size() - 1;
}

void FractionVector::Settle(size_t i, mpz_srcptr denominator, const Id* id) {
  mpz_ptr numerator = numerators_[i].get_mpz_t();
  const size_t limbs = mpz_size(denominator);
  if (mpz_sgn(numerator) == 0 || (id != nullptr && *id == kOne)) {
    ids_[i] = kOne;
  } else if (limbs <= kAlwaysReducedLimbs || limbs > 2 * reduced_limbs_ + 2 ||
             (id == nullptr && ++new_denominators_ % kSampleInterval == 0)) {
    mpz_ptr common = scratch_.get_mpz_t();
    mpz_gcd(common, numerator, denominator);
    if (mpz_cmp_ui(common, 1) == 0) {
      ids_[i] = AddReducedDenominator(denominator);
      return;
    }
    mpz_divexact(numerator, numerator, common);
    mpz_divexact(common, denominator, common);
    // Much cancelled: the long denominators seen before say nothing of these.
    if (limbs > 2 * mpz_size(common) + 2) reduced_limbs_ = 1;
    ids_[i] = AddReducedDenominator(common);
  } else {
    ids_[i] = id != nullptr ? *id : AddDenominator(denominator);
  }
}

FractionVector::Id FractionVector::TakeOverCommonDenominator(
    absl::Span<const uint32_t> entries, absl::Span<mpz_class> numerators) {
  std::vector<Id> ids;
  for (const uint32_t i : entries) {
    if (ids_[i] != kOne && (ids.empty() || ids.back() != ids_[i]))
      ids.push_back(ids_[i]);
  }
  std::sort(ids.begin(), ids.end());
  ids.erase(std::unique(ids.begin(), ids.end()), ids.end());
  Id common = ids.empty() ? kOne : ids.back();
  std::vector<mpz_class> cofactors(ids.size() > 1 ? ids.size() : 0);
  if (ids.size() > 1) {
    mpz_class multiple = 1;

    for (auto id = ids.rbegin(); id != ids.rend(); ++id) {
      multiple = lcm(multiple, table(*id));
    }
    for (size_t k = 0; k < ids.size(); ++k) {
      mpz_divexact(cofactors[k].get_mpz_t(), multiple.get_mpz_t(),
                   table(ids[k]).get_mpz_t());
    }
    common = AddDenominator(multiple.get_mpz_t());
  }
  for (size_t k = 0; k < entries.size(); ++k) {
    const Id id = ids_[entries[k]];
    numerators[k].swap(numerators_[entries[k]]);
    if (id == common || numerators[k] == 0) continue;
    numerators[k] *=
        id == kOne ? table(common)
                   : cofactors[std::lower_bound(ids.begin(), ids.end(), id) -
                               ids.begin()];
  }
  return common;
}

FractionVector FractionVector::Select(absl::Span<const uint32_t> entries,
                                      size_t size) && {
  FractionVector chosen(size);
  chosen.reduced_limbs_ = reduced_limbs_;
  std::vector<Id> kept(table_.size(), kOne);
  // An entry may be named twice, so only its first copy can take the number.
  std::unordered_map<uint32_t, size_t> taken;
  const bool rising =
      std::adjacent_find(entries.begin(), entries.end(),
                         std::greater_equal<>()) == entries.end();
  for (size_t k = 0; k < entries.size(); ++k) {
    const size_t first =
        rising ? k : taken.try_emplace(entries[k], k).first->second;
    chosen.numerators_[k] = first == k ? std::move(numerators_[entries[k]])
                                       : chosen.numerators_[first];
    const Id id = ids_[entries[k]];
    if (id != kOne && kept[id] == kOne) {
      kept[id] = chosen.table_.size();
      chosen.table_.push_back(std::move(table_[id]));
    }
    chosen.ids_[k] = kept[id];
  }
  return chosen;
}

void FractionVector::ReleaseUnusedDenominators() {
  std::vector<bool> used(table_.size());
  for (const Id id : ids_) used[id] = true;
  for (Id id = 1; id < table_.size(); ++id) {
    // The table stays positive, and AddDenominator never looks for a 1.
    if (!used[id] && table_[id] != 1) mpz_class(1).swap(table_[id]);
  }
}

double FractionVector::LimbBytes() const {
  size_t limbs = 0;
  for (const mpz_class& value : numerators_)
    limbs += mpz_size(value.get_mpz_t());
  for (const mpz_class& value : table_) limbs += mpz_size(value.get_mpz_t());
  return 1.0 * limbs * sizeof(mp_limb_t);
}

void FractionVector::Adopt(absl::Span<const uint32_t> entries,
                           FractionVector& part, Id divisor) {
  constexpr Id kUnset = UINT32_MAX;
  std::vector<Id> adopted(part.table_size(), kUnset);
  adopted[kOne] = divisor;
  reduced_limbs_ = std::max(reduced_limbs_, part.reduced_limbs_);
  for (size_t k = 0; k < entries.size(); ++k) {
    Id& id = adopted[part.id(k)];
    if (id == kUnset) {
      const mpz_class product = part.denominator(k) * table(divisor);
      id = AddDenominator(product.get_mpz_t());
    }
    numerators_[entries[k]].swap(part.numerator(k));
    Settle(entries[k], table(id).get_mpz_t(), &id);
  }
}

}  // namespace lacuna::internal
