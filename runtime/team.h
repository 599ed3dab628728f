#ifndef LACUNA_RUNTIME_TEAM_H_
#define LACUNA_RUNTIME_TEAM_H_

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <string>
#include <utility>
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

  // The next two are worth overriding if the network has them: a lifting step
  // may take over a dozen. Every member passes the same `count`.

  // Overwrites the bytes with those of member `from`.
  virtual void Broadcast(size_t from, char* bytes, size_t count) {
    std::vector<std::string> messages(size());
    if (rank() == from) messages.assign(size(), std::string(bytes, count));
    Exchange(std::move(messages))[from].copy(bytes, count);
  }

  // Replaces each word by its sum over the members, modulo 2^64.
  virtual void AllReduce(uint64_t* words, size_t count) {
    const std::string own(reinterpret_cast<const char*>(words),
                          count * sizeof(uint64_t));
    std::fill_n(words, count, 0);
    for (const std::string& message : Exchange(std::vector(size(), own))) {
      for (size_t k = 0; k < count; ++k) {
        uint64_t word = 0;
        std::memcpy(&word, &message[k * sizeof word], sizeof word);
        words[k] += word;
      }
    }
  }

  // Member k has the items from ShareStart(count, k) up to that of k + 1.
  size_t ShareStart(size_t count, size_t member) const {
    return count * member / size();
  }
};

}  // namespace lacuna

#endif  // LACUNA_RUNTIME_TEAM_H_
