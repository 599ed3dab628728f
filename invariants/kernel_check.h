#ifndef LACUNA_INVARIANTS_KERNEL_CHECK_H_
#define LACUNA_INVARIANTS_KERNEL_CHECK_H_

#include <vector>

#include "lacuna/invariants/kernel_vector.h"
#include "lacuna/runtime/context.h"

namespace lacuna::internal {

// Multiplies some rows of a matrix by sparse vectors, exactly, at a cost that
// follows the vectors' terms.
class KernelCheck {
 public:
  KernelCheck(const RationalMatrix& a, const Indices& rows);

  bool Annihilates(const std::vector<KernelVector>& vectors,
                   Context& context) const;

 private:
  IntegerMatrix columns_;
};

}  // namespace lacuna::internal

#endif  // LACUNA_INVARIANTS_KERNEL_CHECK_H_
