#ifndef LACUNA_RUNTIME_METHOD_H_
#define LACUNA_RUNTIME_METHOD_H_

#include <string_view>

#include "absl/status/statusor.h"

namespace lacuna {

// How a block of the system is solved. See docs/architecture.md.
enum class Method {
  kAuto,
  kRational,
  kSparseLu,
  kDense,
  kBlock,
  kNumeric,
  kWiedemann
};

// The names that `lacuna solve --method` takes.
std::string_view MethodName(Method method);
// Fails: InvalidArgument, listing the names.
absl::StatusOr<Method> MethodNamed(std::string_view name);

}  // namespace lacuna

#endif  // LACUNA_RUNTIME_METHOD_H_
