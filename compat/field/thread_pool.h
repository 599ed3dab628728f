#include "lacuna/runtime/thread_pool.h"  // IWYU pragma: export
