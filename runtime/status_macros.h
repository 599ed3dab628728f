#ifndef LACUNA_RUNTIME_STATUS_MACROS_H_
#define LACUNA_RUNTIME_STATUS_MACROS_H_

#include <utility>

#include "absl/status/status.h"

#define LACUNA_RETURN_IF_ERROR(expression)         \
  do {                                             \
    absl::Status lacuna_status = (expression);     \
    if (!lacuna_status.ok()) return lacuna_status; \
  } while (false)

#define LACUNA_JOIN_TOKENS(a, b) a##b
#define LACUNA_JOIN(a, b) LACUNA_JOIN_TOKENS(a, b)

#define LACUNA_ASSIGN_OR_RETURN(target, expression)         \
  auto LACUNA_JOIN(lacuna_result, __LINE__) = (expression); \
  if (!LACUNA_JOIN(lacuna_result, __LINE__).ok()) {         \
    return LACUNA_JOIN(lacuna_result, __LINE__).status();   \
  }                                                         \
  target = *std::move(LACUNA_JOIN(lacuna_result, __LINE__))

#endif  // LACUNA_RUNTIME_STATUS_MACROS_H_
