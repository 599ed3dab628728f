#ifndef LACUNA_TOOLS_CLI_CHOICE_H_
#define LACUNA_TOOLS_CLI_CHOICE_H_

#include <initializer_list>
#include <string>
#include <utility>

#include "absl/status/statusor.h"
#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "lacuna/tools/cli/arguments.h"

namespace lacuna::tools {

// The meaning of a flag's value, in any letter case. The first is the default.
template <typename T>
absl::StatusOr<T> Choose(
    const Arguments& arguments, const std::string& flag,
    std::initializer_list<std::pair<const char*, T>> choices) {
  const std::string given =
      arguments.Text(flag).value_or(choices.begin()->first);
  std::string names;
  for (const auto& [name, meaning] : choices) {
    if (absl::EqualsIgnoreCase(given, name)) return meaning;
    absl::StrAppend(&names, names.empty() ? "" : ", ", name);
  }
  return absl::InvalidArgumentError(
      absl::StrCat(flag, " must be one of ", names, ", not '", given, "'"));
}

}  // namespace lacuna::tools

#endif  // LACUNA_TOOLS_CLI_CHOICE_H_
