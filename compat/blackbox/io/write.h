#include "lacuna/io/write.h"  // IWYU pragma: export
