#include "lacuna/io/read.h"  // IWYU pragma: export
