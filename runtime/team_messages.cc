#include "lacuna/runtime/team_messages.h"

#include <bit>
#include <cstdlib>
#include <cstring>

namespace lacuna::internal {

std::vector<std::vector<mpz_class>> Gather(Team& team,
                                           const std::vector<mpz_class>& own) {
  if (team.size() == 1) return {own};
  std::string message;
  for (const mpz_class& value : own) AppendInteger(value, message);
  std::vector<std::vector<mpz_class>> all;
  for (const std::string& received :
       team.Exchange(std::vector(team.size(), message))) {
    all.emplace_back();
    for (std::string_view rest = received; !rest.empty();)
      all.back().push_back(TakeInteger(rest));
  }
  return all;
}

uint64_t Agreed(Team& team, uint64_t value) {
  if (team.size() > 1) BroadcastItems(team, 0, &value, 1);
  return value;
}

std::vector<mpz_class> AgreedIntegers(Team& team,
                                      const std::vector<mpz_class>& own) {
  std::string message;
  for (const mpz_class& value : own) AppendInteger(value, message);
  message.resize(Agreed(team, message.size()));
  team.Broadcast(0, message.data(), message.size());
  std::vector<mpz_class> agreed;
  for (std::string_view rest = message; !rest.empty();)
    agreed.push_back(TakeInteger(rest));
  return agreed;
}

double AgreedReal(Team& team, double value) {
  return std::bit_cast<double>(Agreed(team, std::bit_cast<uint64_t>(value)));
}

bool HoldsForAll(Team& team, bool holds) {
  uint64_t failures = holds ? 0 : 1;
  if (team.size() > 1) team.AllReduce(&failures, 1);
  return failures == 0;
}

void AppendInteger(const mpz_class& value, std::string& message) {
  const int64_t limbs = mpz_size(value.get_mpz_t()),
                signed_limbs = sgn(value) * limbs;
  message.append(reinterpret_cast<const char*>(&signed_limbs),
                 sizeof signed_limbs);
  message.append(
      reinterpret_cast<const char*>(mpz_limbs_read(value.get_mpz_t())),
      limbs * sizeof(mp_limb_t));
}

mpz_class TakeInteger(std::string_view& message) {
  int64_t signed_limbs = 0;
  message.remove_prefix(message.copy(reinterpret_cast<char*>(&signed_limbs),
                                     sizeof signed_limbs));
  mpz_class value;
  if (signed_limbs == 0) return value;
  const size_t limbs = std::abs(signed_limbs);
  message.remove_prefix(message.copy(
      reinterpret_cast<char*>(mpz_limbs_write(value.get_mpz_t(), limbs)),
      limbs * sizeof(mp_limb_t)));
  mpz_limbs_finish(value.get_mpz_t(), signed_limbs);
  return value;
}

}  // namespace lacuna::internal
