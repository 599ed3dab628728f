#include "lacuna/runtime/progress.h"  // IWYU pragma: export
