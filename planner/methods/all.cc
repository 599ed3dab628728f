#include "lacuna/planner/methods/all.h"

namespace lacuna::internal {

// Each is defined in the file of its name.
extern const SolveMethod kRational, kDense, kSparseLu, kWiedemann, kBlock,
    kNumeric;

absl::Span<const SolveMethod* const> AllMethods() {
  static constexpr const SolveMethod* kAll[] = {
      &kRational, &kDense, &kSparseLu, &kWiedemann, &kBlock, &kNumeric};
  return kAll;
}

const SolveMethod& MethodOf(const Plan& plan) {
  const auto all = AllMethods();
  return **std::find_if(all.begin(), all.end(), [&](const SolveMethod* known) {
    return known->method == plan.method;
  });
}

}  // namespace lacuna::internal
