// The frame of the public functions that take InvariantOptions.

#ifndef LACUNA_INVARIANTS_INVARIANT_CALL_H_
#define LACUNA_INVARIANTS_INVARIANT_CALL_H_

#include "absl/status/statusor.h"
#include "absl/types/span.h"
#include "lacuna/blackbox/stored/matrix_fingerprint.h"
#include "lacuna/invariants/options.h"
#include "lacuna/runtime/call.h"
#include "lacuna/solver/checks.h"

namespace lacuna::internal {

// Whether a team shares the work, or each member does all of it.
enum class Sharing { kShared, kAlone };

// Why a job needs a prime. kAnyModulus is for one that does not.
inline constexpr char kNeedsField[] = "this is computed only over a field";
inline constexpr const char* kAnyModulus = nullptr;

// Returns body(context). The matrices tie a checkpoint to the input.
template <typename T, typename Body>
absl::StatusOr<T> CallInvariant(absl::Span<const RationalMatrix> input,
                                const InvariantOptions& options,
                                SolveStats* stats, Body body,
                                Sharing sharing = Sharing::kAlone,
                                const char* why_prime = kNeedsField) {
  CallSettings settings = SettingsOf(options, stats);
  settings.describe_input = [input](Fingerprint& fingerprint) {
    for (const RationalMatrix& a : input) fingerprint.Add(a);
    // As for a solve with no right-hand side.
    fingerprint.Add(RationalMatrix()).Add(false);
  };
  return Call<T>(settings, [&](Context& context) {
    CheckModulus({}, options.modulus);
    if (why_prime != kAnyModulus) CheckPrime(options.modulus, why_prime);
    for (const RationalMatrix& a : input) CheckModulus(a, options.modulus);
    Context own = sharing == Sharing::kShared ? context.Fork(context.seed)
                                              : context.Alone(context.seed);
    return body(own);
  });
}

// A step that is not proved errs with probability below 2^-kErrorBits, so a
// result that rests on thousands of them stays within the bound that it states.
inline constexpr int kErrorBits = 80;
inline constexpr double kErrorBound = 0x1p-64;

}  // namespace lacuna::internal

#endif  // LACUNA_INVARIANTS_INVARIANT_CALL_H_
