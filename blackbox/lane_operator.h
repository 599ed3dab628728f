#ifndef LACUNA_BLACKBOX_LANE_OPERATOR_H_
#define LACUNA_BLACKBOX_LANE_OPERATOR_H_

#include <cstddef>

#include "lacuna/blackbox/stored/row_program.h"

namespace lacuna::internal {

// A square operator mod p behind a virtual call, for the tuned Krylov code. It
// works in the caller's array of slots() words: it reads the first size(), and
// leaves its result in the next size(). Threads may share it.
template <typename Word>
class LaneOperator {
 public:
  static constexpr size_t kLanes = RowProgram<Word>::kLanes;

  virtual ~LaneOperator() = default;

  virtual size_t size() const = 0;
  virtual size_t slots() const = 0;
  virtual double nanoseconds() const = 0;  // For one vector.

  // For interleaved vectors, as in RowProgram::RunLanes: a slot is that many
  // words.
  virtual void Apply(Word* work, size_t lanes) const = 0;
};

}  // namespace lacuna::internal

#endif  // LACUNA_BLACKBOX_LANE_OPERATOR_H_
