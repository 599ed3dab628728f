#ifndef LACUNA_RUNTIME_TEAM_LOADS_H_
#define LACUNA_RUNTIME_TEAM_LOADS_H_

#include <algorithm>
#include <vector>

#include "lacuna/runtime/team.h"

namespace lacuna::internal {

// Deals independent jobs to a team without a message: each goes to the member
// with the least work so far. All members offer the same jobs in one order.
class TeamLoads {
 public:
  explicit TeamLoads(const Team& team) : team_(team), loads_(team.size()) {}

  // Whether this member gets the job.
  bool Takes(double work) {
    const auto least = std::min_element(loads_.begin(), loads_.end());
    *least += work;
    return least == loads_.begin() + team_.rank();
  }

  // Whether several members have work.
  bool is_shared() const { return loads_.size() > 1 && loads_[1] > 0; }

 private:
  const Team& team_;
  std::vector<double> loads_;
};

}  // namespace lacuna::internal

#endif  // LACUNA_RUNTIME_TEAM_LOADS_H_
