#ifndef LACUNA_INTEGER_COMPLEX_CHECK_H_
#define LACUNA_INTEGER_COMPLEX_CHECK_H_

#include <gmpxx.h>

#include <optional>
#include <string>

#include "absl/status/status.h"
#include "absl/types/span.h"
#include "lacuna/blackbox/rational_matrix.h"
#include "lacuna/runtime/progress_meter.h"

namespace lacuna::internal {

// Fails: InvalidArgument unless the shapes of the integer maps agree, and each
// times the next is zero, modulo the modulus if there is one. The message has
// their `names`.
absl::Status CheckComplex(absl::Span<const RationalMatrix> boundaries,
                          absl::Span<const std::string> names,
                          const std::optional<mpz_class>& modulus,
                          ProgressMeter& progress);

}  // namespace lacuna::internal

#endif  // LACUNA_INTEGER_COMPLEX_CHECK_H_
