#include "lacuna/runtime/random.h"  // IWYU pragma: export
