#ifndef LACUNA_RUNTIME_TEAM_H_
#define LACUNA_RUNTIME_TEAM_H_

#include <cstddef>
#include <string>
#include <vector>

namespace lacuna {

// Processes, or threads, that share one computation. They all make the same
// calls, in the same order. If a call is cancelled or runs out of memory on one
// member, the others may wait for it, so the caller must then end them all.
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

  // Member k has the items from ShareStart(count, k) up to that of k + 1.
  size_t ShareStart(size_t count, size_t member) const {
    return count * member / size();
  }
};

}  // namespace lacuna

#endif  // LACUNA_RUNTIME_TEAM_H_
