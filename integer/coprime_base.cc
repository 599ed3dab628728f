#include "lacuna/integer/coprime_base.h"

#include <algorithm>

namespace lacuna::internal {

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

CyclicOrders InvariantOrders(const CyclicOrders& orders, size_t count,
                             ProgressMeter& progress) {
  std::vector<mpz_class> numbers;
  for (auto order = orders.rbegin(); order != orders.rend(); ++order)
    numbers.push_back(order->first);
  // By the number of summands left: the ratio of the next order to the last.
  std::map<size_t, mpz_class> ratios = {{count, 1}};
  for (const mpz_class& base : CoprimeBase(std::move(numbers), progress)) {
    progress.Poll();
    std::map<size_t, size_t> exponents;
    size_t left = 0, reached = 0;
    for (const auto& [order, times] : orders) {
      if (!mpz_divisible_p(order.get_mpz_t(), base.get_mpz_t())) continue;
      mpz_class rest = order;
      exponents[RemovePowers(rest, base)] += times;
      left += times;
    }
    for (const auto& [exponent, times] : exponents) {
      mpz_class power;
      mpz_pow_ui(power.get_mpz_t(), base.get_mpz_t(),
                 exponent - std::exchange(reached, exponent));
      ratios.try_emplace(left, 1).first->second *= power;
      left -= times;
    }
  }
  CyclicOrders chain;
  mpz_class order = 1;
  for (auto step = ratios.rbegin(); step != ratios.rend() && step->first > 0;
       ++step) {
    const auto next = std::next(step);
    chain[order *= step->second] =
        step->first - (next == ratios.rend() ? 0 : next->first);
  }
  return chain;
}

}  // namespace lacuna::internal
