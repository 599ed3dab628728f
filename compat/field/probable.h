#include "lacuna/runtime/probable.h"  // IWYU pragma: export
