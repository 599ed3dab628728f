#ifndef LACUNA_RUNTIME_TEST_TEAM_H_
#define LACUNA_RUNTIME_TEST_TEAM_H_

#include <barrier>
#include <cstddef>
#include <string>
#include <thread>
#include <vector>

#include "lacuna/runtime/team.h"

namespace lacuna::test {

// A member of a team of threads.
class Member : public Team {
 public:
  struct Shared {
    explicit Shared(int size) : barrier(size), sent(size) {}
    std::barrier<> barrier;
    std::vector<std::vector<std::string>> sent;
  };

  Member(Shared& shared, size_t rank) : shared_(shared), rank_(rank) {}

  size_t size() const override { return shared_.sent.size(); }
  size_t rank() const override { return rank_; }
  std::vector<std::string> Exchange(
      std::vector<std::string> messages) override {
    shared_.sent[rank_] = messages;
    shared_.barrier.arrive_and_wait();
    for (size_t k = 0; k < size(); ++k) messages[k] = shared_.sent[k][rank_];
    shared_.barrier.arrive_and_wait();
    return messages;
  }

 private:
  Shared& shared_;
  size_t rank_;
};

// Calls body(team, rank) on each thread of a new team, and waits for all.
template <typename Body>
void OnEachMember(int size, Body body) {
  Member::Shared shared(size);
  std::vector<std::jthread> threads;
  threads.reserve(size);
  for (int rank = 0; rank < size; ++rank) {
    threads.emplace_back([&, rank] {
      Member member(shared, rank);
      body(member, rank);
    });
  }
}

}  // namespace lacuna::test

#endif  // LACUNA_RUNTIME_TEST_TEAM_H_
