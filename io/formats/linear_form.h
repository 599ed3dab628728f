#ifndef LACUNA_IO_FORMATS_LINEAR_FORM_H_
#define LACUNA_IO_FORMATS_LINEAR_FORM_H_

#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/status/statusor.h"
#include "absl/types/span.h"

namespace lacuna::internal {

// An expression that is linear in the names that are no parameters. Its
// coefficients are expressions themselves, and are not checked yet.
struct LinearForm {
  // In the order of the text, which the names refer to. They may repeat.
  std::vector<std::pair<std::string_view, std::string>> terms;
  std::string constant;  // Empty if there is none.
};

// Fails: InvalidArgument with the cause, but not the place.
absl::StatusOr<LinearForm> ParseLinearForm(
    std::string_view text, absl::Span<const std::string> parameters);

// The expression's negative.
std::string Negated(const std::string& expression);

}  // namespace lacuna::internal

#endif  // LACUNA_IO_FORMATS_LINEAR_FORM_H_
