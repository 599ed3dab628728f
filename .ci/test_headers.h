// Precompiled for the tests.

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "lacuna/.ci/system_headers.h"
