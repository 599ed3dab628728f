#ifndef LACUNA_RUNTIME_TEAM_MESSAGES_H_
#define LACUNA_RUNTIME_TEAM_MESSAGES_H_

#include <gmpxx.h>

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "absl/types/span.h"
#include "lacuna/runtime/team.h"

namespace lacuna::internal {

// One process alone.
class TeamOfOne : public Team {
 public:
  size_t size() const override { return 1; }
  size_t rank() const override { return 0; }
  std::vector<std::string> Exchange(
      std::vector<std::string> messages) override {
    return messages;
  }
};

// What each member gave.
std::vector<std::vector<mpz_class>> Gather(Team& team,
                                           const std::vector<mpz_class>& own);

// The first member's value: machines may differ, but decisions must not.
uint64_t Agreed(Team& team, uint64_t value);
double AgreedReal(Team& team, double value);

// Whether it holds on every member.
bool HoldsForAll(Team& team, bool holds);

// Overwrites the items with those of member `from`.
template <typename T>
void BroadcastItems(Team& team, size_t from, T* items, size_t count) {
  team.Broadcast(from, reinterpret_cast<char*>(items), count * sizeof(T));
}

// The first member's integers.
std::vector<mpz_class> AgreedIntegers(Team& team,
                                      const std::vector<mpz_class>& own);

// The member whose share of `count` items holds that one.
inline size_t OwnerOf(const Team& team, size_t count, size_t item) {
  return ((item + 1) * team.size() - 1) / count;
}

// A member's share of a list.
inline absl::Span<const uint32_t> ShareOf(const Team& team, size_t member,
                                          absl::Span<const uint32_t> items) {
  const size_t first = team.ShareStart(items.size(), member);
  return items.subspan(first,
                       team.ShareStart(items.size(), member + 1) - first);
}
inline absl::Span<const uint32_t> OwnShare(const Team& team,
                                           absl::Span<const uint32_t> items) {
  return ShareOf(team, team.rank(), items);
}

// One of some even parts of a list.
inline absl::Span<const uint32_t> PartOf(absl::Span<const uint32_t> items,
                                         size_t part, size_t parts) {
  const size_t first = items.size() * part / parts;
  return items.subspan(first, items.size() * (part + 1) / parts - first);
}

// Integers in a message, between machines of one byte order.
void AppendInteger(const mpz_class& value, std::string& message);
mpz_class TakeInteger(std::string_view& message);

}  // namespace lacuna::internal

#endif  // LACUNA_RUNTIME_TEAM_MESSAGES_H_
