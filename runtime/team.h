#ifndef LACUNA_RUNTIME_TEAM_H_
#define LACUNA_RUNTIME_TEAM_H_

#include <gmpxx.h>

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace lacuna::internal {

// Processes that share one computation. They all make the same calls, in the
// same order.
class Team {
 public:
  virtual ~Team() = default;

  virtual size_t size() const = 0;
  virtual size_t rank() const = 0;

  // The members on this machine, this one included.
  virtual size_t neighbours() const { return size(); }
  // This member's share of that machine's cores. At least 1.
  virtual int cores() const { return 1; }
  // Sends message k to member k, and returns what each member sent here.
  virtual std::vector<std::string> Exchange(
      std::vector<std::string> messages) = 0;

  // What each member gave.
  std::vector<std::vector<mpz_class>> Gather(const std::vector<mpz_class>& own);

  // Member k has the items from ShareStart(count, k) up to that of k + 1.
  size_t ShareStart(size_t count, size_t member) const {
    return count * member / size();
  }
};

// Members' machines may differ, but their decisions must not. A null team is
// one process alone.

// The first member's value.
uint64_t Agreed(Team* team, uint64_t value);
// Whether it holds on every member.
bool HoldsForAll(Team* team, bool holds);

// Integers in a message, between machines of one byte order.
void AppendInteger(const mpz_class& value, std::string& message);
mpz_class TakeInteger(std::string_view& message);

}  // namespace lacuna::internal

#endif  // LACUNA_RUNTIME_TEAM_H_
