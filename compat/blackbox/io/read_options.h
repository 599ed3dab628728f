#include "lacuna/io/read_options.h"  // IWYU pragma: export
