#include "lacuna/blackbox/stored/lowest_terms.h"

#include <algorithm>
#include <atomic>
#include <cmath>

#include "lacuna/field/lanes/gcd_each.h"
#include "lacuna/field/lanes/product_tree.h"
#include "lacuna/ratrecon/continued_fraction.h"

namespace lacuna::internal {
namespace {

// Shorter denominators are reduced entry by entry.
constexpr size_t kMinSharedLimbs = 4;
// A gcd with a number this short costs little more than a pass over the other.
constexpr size_t kShortLimbs = 5;
// A longer one costs more than the test that may save it.
constexpr size_t kMuchLimbs = 16;
// The entries whose gcds are taken to find a long factor that is common.
constexpr size_t kSamples = 8;
// The denominators that are looked for first, in lowest terms.
constexpr size_t kShortestLimbs = 4;

size_t Limbs(const mpz_class& value) { return mpz_size(value.get_mpz_t()); }

double GcdNanoseconds(double limbs) { return limbs * (200 + 2 * limbs); }

// Denominators of like length, with a common multiple that is little longer, as
// substitution leaves them.
struct Family {
  mpz_class multiple;
  size_t longest;
  std::vector<mpz_srcptr> denominators;
};

std::vector<Family> Families(std::vector<mpz_srcptr> denominators) {
  std::sort(denominators.begin(), denominators.end(),
            [](mpz_srcptr a, mpz_srcptr b) { return mpz_cmp(a, b) > 0; });
  std::vector<Family> families;
  // The gcd of two relatives is cheap, but that of strangers is a loss.
  int64_t credit = 8;
  mpz_class rest;
  const auto joins = [&](Family& family, mpz_srcptr denominator) {
    if (2 * mpz_size(denominator) < family.longest) return false;
    mpz_tdiv_r(rest.get_mpz_t(), family.multiple.get_mpz_t(), denominator);
    if (rest == 0) return true;
    if (credit <= 0) return false;
    mpz_gcd(rest.get_mpz_t(), rest.get_mpz_t(), denominator);
    mpz_divexact(rest.get_mpz_t(), denominator, rest.get_mpz_t());
    credit += 4 * Limbs(rest) <= mpz_size(denominator) + 4 ? 1 : -1;
    if (2 * (Limbs(family.multiple) + Limbs(rest)) > 3 * family.longest + 4)
      return false;
    family.multiple *= rest;
    return true;
  };
  for (const mpz_srcptr denominator : denominators) {
    if (families.empty() || !joins(families.back(), denominator))
      families.push_back({mpz_class(denominator), mpz_size(denominator), {}});
    families.back().denominators.push_back(denominator);
  }
  return families;
}

// Whether numerator / modulus looks like a fraction with a denominator of that
// many limbs or fewer. Its leading limbs tell.
bool LooksShort(mpz_srcptr numerator, mpz_srcptr modulus, size_t limbs) {
  const size_t kept = 2 * limbs + 2;
  if (mpz_size(modulus) <= kept) return false;
  const size_t shift = 64 * (mpz_size(modulus) - kept);
  mpz_class above, below;
  mpz_tdiv_q_2exp(below.get_mpz_t(), modulus, shift);
  mpz_tdiv_r(above.get_mpz_t(), numerator, modulus);
  above >>= shift;
  const mpq_class near =
      *LastConvergent(above, below, mpz_class(1) << 64 * limbs);
  return abs(above * near.get_den() - below * near.get_num()) <=
         2 * near.get_den();
}

using Entry = IntegerPair;  // A numerator and its denominator.

// Finds what cancels in the entries of one family. Mostly the family's multiple
// has only a short part in common with the product of all numerators, and that
// bounds what cancels in each. But a few entries in which much cancels make the
// part long. Those that a cheap test shows are taken out, and the rest are
// tracked down through the tree of products.
class FamilySearch {
 public:
  using ByNumber = std::unordered_map<mpz_srcptr, mpz_class>;

  FamilySearch(const Family& family, std::vector<Entry> entries,
               ByNumber& factors, Context& context)
      : family_(family),
        entries_(std::move(entries)),
        factors_(factors),
        context_(context) {}

  void Run(ByNumber& bounds) {
    // A sample may show at once that the first product would be wasted.
    const bool worth_tests =
        family_.longest > kMuchLimbs && entries_.size() > 4 * kSamples;
    const bool foreseen = worth_tests && SampleLooksShort();
    if (!foreseen) Multiply();
    if (foreseen || (worth_tests && IsMuch(part_))) {
      const size_t before = entries_.size();
      TakeOut(nullptr, kShortestLimbs);
      if (const mpz_class factor = LongSample(); factor != 1)
        TakeOut(&factor, 3 * kShortestLimbs);
      if (entries_.empty()) return;
      if (foreseen || entries_.size() < before) Multiply();
    }
    if (Limbs(part_) > kShortLimbs) return Descend();
    for (const mpz_srcptr denominator : family_.denominators)
      mpz_gcd(bounds[denominator].get_mpz_t(), denominator, part_.get_mpz_t());
  }

 private:
  bool IsMuch(const mpz_class& factor) const {
    return Limbs(factor) > std::max(kMuchLimbs, family_.longest / 2);
  }

  void Multiply() {
    std::vector<mpz_srcptr> numerators;
    numerators.reserve(entries_.size());
    for (const Entry& entry : entries_) numerators.push_back(entry.first);
    tree_.clear();
    tree_ = ProductTree(numerators, family_.multiple, context_);
    part_ = gcd(tree_.back().products[0], family_.multiple);
  }

  // Entry k of `count` that are spread over all.
  const Entry& Sampled(size_t k, size_t count) const {
    return entries_[entries_.size() * (2 * k + 1) / (2 * count)];
  }

  bool SampleLooksShort() const {
    const size_t count = std::min<size_t>(entries_.size() / 8, 128);
    std::atomic<bool> found = false;
    context_.pool.ForEach(
        count, count * GcdNanoseconds(kShortestLimbs), [&](size_t k, int) {
          const auto [numerator, denominator] = Sampled(k, count);
          if (!found && LooksShort(numerator, denominator, kShortestLimbs))
            found = true;
        });
    return found;
  }

  // The least of the long factors in a sample, as it tends to divide the
  // others. Else 1.
  mpz_class LongSample() const {
    const size_t count = entries_.size() < 16 * kSamples ? 0 : kSamples;
    std::vector<mpz_class> factors = GcdEach(
        count, [&](size_t k) { return Sampled(k, count); }, context_.pool);
    std::erase_if(factors,
                  [&](const mpz_class& factor) { return !IsMuch(factor); });
    return factors.empty() ? 1
                           : *std::min_element(factors.begin(), factors.end());
  }

  // Takes out the entries that cancel all but that many limbs of `factor`, or
  // if it is null, of their denominator.
  void TakeOut(const mpz_class* factor, size_t limbs) {
    std::vector<uint8_t> goes(entries_.size());
    context_.pool.ForEach(
        goes.size(), goes.size() * GcdNanoseconds(limbs), [&](size_t k, int) {
          const auto [numerator, denominator] = entries_[k];
          goes[k] = LooksShort(
              numerator, factor != nullptr ? factor->get_mpz_t() : denominator,
              limbs);
        });
    std::vector<Entry> kept, gone;
    for (size_t k = 0; k < goes.size(); ++k)
      (goes[k] ? gone : kept).push_back(entries_[k]);
    entries_ = std::move(kept);
    Record(
        gone,
        GcdEach(gone.size(), [&](size_t k) { return gone[k]; }, context_.pool));
  }

  void Record(const std::vector<Entry>& entries,
              std::vector<mpz_class> factors) {
    for (size_t k = 0; k < entries.size(); ++k)
      factors_[entries[k].first] = std::move(factors[k]);
  }

  // A node's bound is the gcd of its product and its parent's bound.
  void Descend() {
    tree_.back().products[0] = part_;
    const mpz_class zero;
    for (; tree_.size() > 1; tree_.pop_back()) {
      const ProductLevel& parents = tree_.back();
      std::vector<mpz_class>& nodes = tree_[tree_.size() - 2].products;
      const auto pair = [&](size_t k) {
        const mpz_class& bound = parents.products[k / parents.arity];
        return IntegerPair(
            (Limbs(bound) > kShortLimbs ? nodes[k] : zero).get_mpz_t(),
            bound.get_mpz_t());
      };
      nodes = GcdEach(nodes.size(), pair, context_.pool);
    }
    const auto with_bound = [&](size_t k) {
      return IntegerPair(entries_[k].first,
                         tree_[0].products[k / tree_[0].arity].get_mpz_t());
    };
    const std::vector<mpz_class> bounds =
        GcdEach(entries_.size(), with_bound, context_.pool);
    const auto with_denominator = [&](size_t k) {
      return IntegerPair(bounds[k].get_mpz_t(), entries_[k].second);
    };
    Record(entries_, GcdEach(entries_.size(), with_denominator, context_.pool));
  }

  const Family& family_;
  std::vector<Entry> entries_;
  ByNumber& factors_;
  Context& context_;
  std::vector<ProductLevel> tree_;
  mpz_class part_;  // A multiple of what cancels in any of the entries.
};

}  // namespace

mpz_class SharedPart(const mpz_class& denominator,
                     absl::Span<const mpz_srcptr> numerators,
                     Context& context) {
  if (Limbs(denominator) < kMinSharedLimbs || numerators.size() < 2)
    return denominator;
  return gcd(ProductTree(numerators, denominator, context).back().products[0],
             denominator);
}

LowestTerms::LowestTerms(const Solution& x, Context& context) : x_(x) {
  std::unordered_map<mpz_srcptr, std::vector<mpz_srcptr>> groups;
  std::vector<mpz_srcptr> denominators;
  for (size_t c = 0; c < x.cols(); ++c) {
    for (size_t i = 0; i < x.rows(); ++i) {
      const mpz_srcptr denominator = x.denominator(i, c).get_mpz_t();
      if (mpz_size(denominator) < kMinSharedLimbs || x.numerator(i, c) == 0)
        continue;
      std::vector<mpz_srcptr>& group = groups[denominator];
      if (group.empty()) denominators.push_back(denominator);
      group.push_back(x.numerator(i, c).get_mpz_t());
    }
  }
  const Stage stage(context.progress, "reducing", 0.4);
  for (const Family& family : Families(std::move(denominators))) {
    std::vector<Entry> entries;
    for (const mpz_srcptr denominator : family.denominators) {
      for (const mpz_srcptr numerator : groups[denominator])
        entries.emplace_back(numerator, denominator);
    }
    if (entries.size() == 1) continue;
    const Stage own(context.progress, nullptr,
                    1.0 * entries.size() / (x.rows() * x.cols()));
    FamilySearch(family, std::move(entries), factors_, context).Run(bounds_);
  }
}

void LowestTerms::CommonFactor(size_t row, size_t column,
                               mpz_class& factor) const {
  const mpz_srcptr numerator = x_.numerator(row, column).get_mpz_t();
  mpz_srcptr bound = x_.denominator(row, column).get_mpz_t();
  if (mpz_size(bound) >= kMinSharedLimbs && mpz_sgn(numerator) != 0) {
    if (const auto own = factors_.find(numerator); own != factors_.end()) {
      factor = own->second;
      return;
    }
    if (const auto shared = bounds_.find(bound); shared != bounds_.end())
      bound = shared->second.get_mpz_t();
  }
  mpz_gcd(factor.get_mpz_t(), numerator, bound);
}

std::vector<mpz_class> CommonFactors(const Solution& x, Context& context) {
  const LowestTerms terms(x, context);
  std::vector<mpz_class> factors(x.rows() * x.cols());
  context.pool.ForRanges(factors.size(), factors.size() * GcdNanoseconds(1),
                         [&](size_t k, size_t end) {
                           for (; k < end; ++k)
                             terms.CommonFactor(k % x.rows(), k / x.rows(),
                                                factors[k]);
                         });
  return factors;
}

}  // namespace lacuna::internal
