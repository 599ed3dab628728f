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
  malloc_trim(0);
#endif
}

}  // namespace lacuna::internal

#endif  // LACUNA_RUNTIME_FREE_PAGES_H_
