// The frame of the public functions that take a ParametricProblem.

#ifndef LACUNA_PARAMETRIC_PARAMETRIC_CALL_H_
#define LACUNA_PARAMETRIC_PARAMETRIC_CALL_H_

#include <algorithm>
#include <string>

#include "lacuna/invariants/options.h"
#include "lacuna/parametric/problem.h"
#include "lacuna/runtime/call.h"
#include "lacuna/solver/checks.h"

namespace lacuna::internal {

// Returns body(context). The problem ties a checkpoint to the input.
template <typename T, typename Body>
absl::StatusOr<T> CallParametric(const ParametricProblem& problem,
                                 const InvariantOptions& options,
                                 SolveStats* stats, Body body) {
  CallSettings settings = SettingsOf(options, stats);
  settings.describe_input = [&](Fingerprint& fingerprint) {
    fingerprint.Add(static_cast<uint64_t>(problem.job));
    for (const ParametricMatrix* a : {&problem.a, &problem.b}) {
      fingerprint.Add(a->rows()).Add(a->cols());
      a->ForEachEntry([&](size_t i, size_t j, const std::string& expression) {
        fingerprint.Add(i).Add(j).Add(expression);
      });
    }
    for (const auto* list : {&problem.entries, &problem.column_order})
      fingerprint.Add(BytesOf(list->data(), list->size()));
  };
  return Call<T>(settings, [&](Context& context) {
    CheckModulus({}, options.modulus);
    CheckPrime(options.modulus, "parameters need a field");
    Context own = context.Alone(context.seed);
    return body(own);
  });
}

// For a public call inside this one, of which that many run at once.
inline InvariantOptions NestedOptions(Context& context, size_t calls) {
  return {.modulus = context.modulus,
          .prove = context.prove,
          .seed = context.random.Next(),
          .memory = static_cast<uint64_t>(
              std::max(1.0, context.memory.left() / calls)),
          .progress =
              [&context](const Progress&) {
                context.progress.Poll();
                return true;
              },
          .fixed_seed = true,
          .pool = &context.pool};
}

}  // namespace lacuna::internal

#endif  // LACUNA_PARAMETRIC_PARAMETRIC_CALL_H_
