#ifndef LACUNA_RUNTIME_CALL_OPTIONS_H_
#define LACUNA_RUNTIME_CALL_OPTIONS_H_

#include <cstdint>

#include "lacuna/runtime/progress.h"
#include "lacuna/runtime/thread_pool.h"

namespace lacuna {

inline constexpr int kMaxThreads = 1024;

// The URL of an empty payload, on a status whose message names the file at
// fault although the call was given no file to read: a checkpoint's.
inline constexpr char kStatusNamesFile[] = "lacuna/names-file";

// What any long call takes, where it has no options of its own. With these it
// can also fail with Cancelled, or with ResourceExhausted.
struct CallOptions {
  // Told how far the call has come; it may cancel it.
  ProgressCallback progress = nullptr;
  // The bytes that the call may take. 0 means what the machine leaves free.
  uint64_t memory = 0;
};

}  // namespace lacuna

#endif  // LACUNA_RUNTIME_CALL_OPTIONS_H_
