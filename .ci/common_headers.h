// Precompiled for the sanitizer builds and clang-tidy.

#include <gmpxx.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <chrono>
#include <cmath>
#include <filesystem>
#include <functional>
#include <future>
#include <map>
#include <memory>
#include <numeric>
#include <optional>
#include <string>
#include <unordered_map>
#include <variant>
#include <vector>

#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "absl/strings/str_cat.h"
#include "absl/types/span.h"
#include "lacuna/blackbox/solution.h"
#include "lacuna/blackbox/stored/rearrange.h"
#include "lacuna/field/dense/dense_lu.h"
#include "lacuna/field/vectors.h"
#include "lacuna/planner/job.h"
#include "lacuna/runtime/watch.h"
#include "lacuna/solver/checks.h"
