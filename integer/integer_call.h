// The frame of the public functions on one integer matrix.

#ifndef LACUNA_INTEGER_INTEGER_CALL_H_
#define LACUNA_INTEGER_INTEGER_CALL_H_

#include <string_view>

#include "lacuna/invariants/invariant_call.h"
#include "lacuna/runtime/seed.h"

namespace lacuna::internal {

// Ends the call with InvalidArgument for the first entry that is no integer.
inline void CheckInteger(const RationalMatrix& a) {
  if (a.is_integer()) return;
  a.ForEachNonzero([](size_t i, size_t j, const mpq_class& value) {
    if (value.get_den() != 1)
      RefuseArgument("the entries must be integers, but row ", i + 1,
                     ", column ", j + 1, " (counting from 1) has a fraction");
  });
}

// Returns body(context). `job` names it in a refusal.
template <typename T, typename Body>
absl::StatusOr<T> CallOnIntegers(const char* job, const RationalMatrix& a,
                                 const InvariantOptions& options,
                                 SolveStats* stats, Body body) {
  return CallInvariant<T>({a}, options, stats, [&](Context& context) {
    if (context.modulus) RefuseArgument(job, " takes no modulus");
    CheckInteger(a);
    return body(context);
  });
}

}  // namespace lacuna::internal

#endif  // LACUNA_INTEGER_INTEGER_CALL_H_
