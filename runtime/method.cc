#include "lacuna/runtime/method.h"

#include <string>
#include <utility>

#include "absl/status/status.h"
#include "absl/strings/str_cat.h"

namespace lacuna {
namespace {

constexpr std::pair<Method, const char*> kNames[] = {
    {Method::kAuto, "auto"},           {Method::kRational, "rational"},
    {Method::kSparseLu, "sparse-lu"},  {Method::kDense, "dense"},
    {Method::kBlock, "block"},         {Method::kNumeric, "numeric"},
    {Method::kWiedemann, "wiedemann"},
};

}  // namespace

std::string_view MethodName(Method method) {
  for (const auto& [known, name] : kNames) {
    if (known == method) return name;
  }
  return "unknown";
}

absl::StatusOr<Method> MethodNamed(std::string_view name) {
  std::string names;
  for (const auto& [method, known] : kNames) {
    if (known == name) return method;
    absl::StrAppend(&names, names.empty() ? "" : ", ", known);
  }
  return absl::InvalidArgumentError(absl::StrCat(
      "unknown method '", std::string(name), "': choose one of ", names));
}

}  // namespace lacuna
