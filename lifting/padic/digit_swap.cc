#include "lacuna/lifting/padic/digit_swap.h"

namespace lacuna::internal {

std::vector<DigitTable> SwapDigits(std::vector<DigitTable> tables, size_t steps,
                                   Team& team) {
  const size_t count = tables[0].count();
  const auto share = [&](size_t k) {
    return team.ShareStart(count, k + 1) - team.ShareStart(count, k);
  };
  const size_t own = share(team.rank()), own_bytes = own * sizeof(int32_t);
  std::vector<DigitTable> received(team.size() * tables.size(),
                                   DigitTable(own, /*narrow=*/true));
  std::vector<int32_t> narrow(count);
  std::vector<int64_t> digits(own);
  for (size_t c = 0; c < tables.size(); ++c) {
    std::vector<std::string> messages(team.size());
    for (size_t step = 0; step < steps; ++step) {
      tables[c].Copy<int32_t>(0, step, {narrow.data(), count, 1, 1});
      for (size_t k = 0; k < team.size(); ++k)
        messages[k].append(reinterpret_cast<const char*>(
                               narrow.data() + team.ShareStart(count, k)),
                           sizeof(int32_t) * share(k));
    }
    tables[c].Free();
    messages = team.Exchange(std::move(messages));
    for (size_t k = 0; k < team.size(); ++k) {
      for (size_t step = 0; step < steps; ++step) {
        messages[k].copy(reinterpret_cast<char*>(narrow.data()), own_bytes,
                         own_bytes * step);
        std::copy_n(narrow.begin(), own, digits.begin());
        received[k * tables.size() + c].Append(digits);
      }
    }
  }
  return received;
}

}  // namespace lacuna::internal
