#include "lacuna/blackbox/solution.h"  // IWYU pragma: export
