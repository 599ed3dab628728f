#ifndef LACUNA_RUNTIME_FREE_PAGES_H_
#define LACUNA_RUNTIME_FREE_PAGES_H_

#include <cstdlib>

#if defined(__GLIBC__)
#include <malloc.h>
#endif

namespace lacuna::internal {

// Gives the heap's free pages back to the system. That is for after a large
// structure has gone, whose holes the next one would not fit.
inline void ReturnFreePages() {
#if defined(__GLIBC__)
  // Under another allocator, such as jemalloc, this is the first use of
  // glibc's, whose start is not thread-safe. A static lets one thread start it.
  [[maybe_unused]] static const int started = malloc_trim(0);
  malloc_trim(0);
#endif
}

}  // namespace lacuna::internal

#endif  // LACUNA_RUNTIME_FREE_PAGES_H_
