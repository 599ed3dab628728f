#include "lacuna/integer/coprime_base.h"

#include <algorithm>
#include <unordered_map>
#include <utility>

#include "lacuna/ratrecon/balanced_product.h"

namespace lacuna::internal {
namespace {

// Random numbers share smaller primes all the time, and larger ones rarely.
constexpr uint32_t kTrialBound = 1 << 12;

// Takes the primes below kTrialBound out of numbers.
class TrialDivision {
 public:
  TrialDivision() : occurrences_(kTrialBound) {
    std::vector<bool> composite(kTrialBound);
    for (uint32_t p = 2; p < kTrialBound; ++p) {
      if (composite[p]) continue;
      primes_.push_back(p);
      reciprocals_.push_back(UINT64_MAX / p + 1);
      for (uint32_t k = p * p; k < kTrialBound; k += p) composite[k] = true;
    }
  }

  void Divide(size_t number, const mpz_class& given) {
    if (given.fits_uint_p()) return DivideWord(number, given.get_ui(), 0);
    mpz_class value = given;
    for (size_t k = 0; k < primes_.size(); ++k) {
      if (!mpz_divisible_ui_p(value.get_mpz_t(), primes_[k])) continue;
      occurrences_[primes_[k]].push_back(
          {number, RemovePowers(value, primes_[k])});
      if (value.fits_uint_p()) return DivideWord(number, value.get_ui(), k + 1);
    }
    rests_[std::move(value)].push_back(number);
  }

  // What is left of the numbers, if it is not 1, and of which.
  std::map<mpz_class, std::vector<size_t>> TakeRests() {
    for (auto& [word, numbers] : word_rests_) rests_[word] = std::move(numbers);
    return std::move(rests_);
  }

  FactoredNumbers Factors() && {
    FactoredNumbers factors;
    for (const uint32_t p : primes_) {
      if (!occurrences_[p].empty())
        factors.push_back({p, std::move(occurrences_[p])});
    }
    return factors;
  }

 private:
  // From prime number k on.
  void DivideWord(size_t number, uint32_t word, size_t k) {
    for (; k < primes_.size() && primes_[k] * primes_[k] <= word; ++k) {
      // The fraction of word / p is below 1 / p only if it is zero.
      if (word * reciprocals_[k] >= reciprocals_[k]) continue;
      size_t exponent = 0;
      for (; word % primes_[k] == 0; word /= primes_[k]) ++exponent;
      occurrences_[primes_[k]].push_back({number, exponent});
    }
    if (word >= kTrialBound) {
      word_rests_[word].push_back(number);
    } else if (word > 1) {
      occurrences_[word].push_back({number, 1});
    }
  }

  std::map<mpz_class, std::vector<size_t>> rests_;
  std::unordered_map<uint32_t, std::vector<size_t>> word_rests_;
  std::vector<uint32_t> primes_;
  std::vector<uint64_t> reciprocals_;  // 2^64 / p, rounded up.
  std::vector<std::vector<BaseFactor::Occurrence>> occurrences_;  // By prime.
};

// Appends those of `numbers` that share a factor with another of them, or with
// `outside`. It is a remainder tree.
void FindSharing(absl::Span<const mpz_class> numbers, const mpz_class& outside,
                 std::vector<mpz_class>& sharing, ProgressMeter& progress) {
  if (numbers.size() == 1) {
    if (gcd(numbers[0], outside) != 1) sharing.push_back(numbers[0]);
    return;
  }
  progress.Poll();
  const auto left = numbers.first(numbers.size() / 2),
             right = numbers.subspan(left.size());
  const mpz_class x = BalancedProduct(left), y = BalancedProduct(right);
  FindSharing(left, outside % x * y % x, sharing, progress);
  FindSharing(right, outside % y * x % y, sharing, progress);
}

}  // namespace

mpz_class Power(const mpz_class& base, size_t exponent) {
  mpz_class power;
  mpz_pow_ui(power.get_mpz_t(), base.get_mpz_t(), exponent);
  return power;
}

size_t RemovePowers(mpz_class& value, const mpz_class& factor) {
  const auto divide = [&] {
    if (!mpz_divisible_p(value.get_mpz_t(), factor.get_mpz_t())) return false;
    mpz_divexact(value.get_mpz_t(), value.get_mpz_t(), factor.get_mpz_t());
    return true;
  };
  if (!divide()) return 0;
  const size_t squares = RemovePowers(value, factor * factor);
  return 1 + 2 * squares + divide();
}

std::vector<mpz_class> CoprimeBase(std::vector<mpz_class> numbers,
                                   ProgressMeter& progress) {
  std::vector<mpz_class> base;
  while (!numbers.empty()) {
    progress.Poll();
    mpz_class value = std::move(numbers.back());
    numbers.pop_back();
    for (size_t k = 0; k < base.size() && value != 1; ++k) {
      RemovePowers(value, base[k]);
      const mpz_class common = gcd(value, base[k]);
      if (common == 1) continue;
      RemovePowers(value, common);
      RemovePowers(base[k], common);
      numbers.insert(numbers.end(), {std::exchange(value, 1), base[k], common});
      base.erase(base.begin() + k);
    }
    if (value != 1) base.push_back(std::move(value));
  }
  return base;
}

FactoredNumbers FactorOverCoprimeBase(const std::vector<mpz_class>& numbers,
                                      ProgressMeter& progress) {
  TrialDivision trial;
  for (size_t k = 0; k < numbers.size(); ++k) {
    if (k % 64 == 0) progress.Poll();
    trial.Divide(k, numbers[k]);
  }
  std::map<mpz_class, std::vector<size_t>> rests = trial.TakeRests();
  FactoredNumbers factors = std::move(trial).Factors();
  std::vector<mpz_class> distinct, sharing;
  distinct.reserve(rests.size());
  for (const auto& [rest, owners] : rests) distinct.push_back(rest);
  // Smaller ones are primes.
  if (!distinct.empty() && distinct.back() >= kTrialBound * kTrialBound)
    FindSharing(distinct, 1, sharing, progress);
  for (mpz_class& base :
       CoprimeBase({sharing.rbegin(), sharing.rend()}, progress)) {
    progress.Poll();
    BaseFactor factor{std::move(base), {}};
    for (const mpz_class& rest : sharing) {
      if (!mpz_divisible_p(rest.get_mpz_t(), factor.base.get_mpz_t())) continue;
      mpz_class copy = rest;
      const size_t exponent = RemovePowers(copy, factor.base);
      for (const size_t k : rests[rest]) factor.powers.push_back({k, exponent});
    }
    factors.push_back(std::move(factor));
  }
  for (const mpz_class& rest : sharing) rests.erase(rest);
  for (const auto& [rest, owners] : rests) {
    factors.push_back({rest, {}});
    for (const size_t k : owners) factors.back().powers.push_back({k, 1});
  }
  for (BaseFactor& factor : factors) {
    // Most have it once, and are in order already.
    const auto more =
        std::stable_partition(factor.powers.begin(), factor.powers.end(),
                              [](const auto& x) { return x.exponent > 1; });
    std::stable_sort(
        factor.powers.begin(), more,
        [](const auto& x, const auto& y) { return x.exponent > y.exponent; });
  }
  return factors;
}

CyclicOrders InvariantOrders(const CyclicOrders& orders, size_t count,
                             ProgressMeter& progress) {
  std::vector<mpz_class> numbers;
  std::vector<size_t> times;
  for (const auto& [order, own] : orders) {
    numbers.push_back(order);
    times.push_back(own);
  }
  // By the number of summands left: the factors of the ratio of the next order
  // to the last.
  std::map<size_t, std::vector<mpz_class>> ratios = {{count, {}}};
  for (const auto& [base, powers] : FactorOverCoprimeBase(numbers, progress)) {
    size_t left = 0;
    for (size_t k = 0; k < powers.size(); ++k) {
      left += times[powers[k].number];
      const size_t below = k + 1 < powers.size() ? powers[k + 1].exponent : 0;
      if (below < powers[k].exponent)
        ratios[left].push_back(Power(base, powers[k].exponent - below));
    }
  }
  CyclicOrders chain;
  mpz_class order = 1;
  for (auto step = ratios.rbegin(); step != ratios.rend() && step->first > 0;
       ++step) {
    const auto next = std::next(step);
    chain[order *= BalancedProduct(step->second)] =
        step->first - (next == ratios.rend() ? 0 : next->first);
  }
  return chain;
}

}  // namespace lacuna::internal
