// Precompiled for the sanitizer builds and clang-tidy.

#include "lacuna/.ci/test_headers.h"
#include "lacuna/blackbox/stored/numerators.h"
#include "lacuna/blackbox/stored/rearrange.h"
#include "lacuna/field/dense/dense_lu.h"
#include "lacuna/field/vectors.h"
#include "lacuna/runtime/call.h"
#include "lacuna/runtime/outcome.h"
