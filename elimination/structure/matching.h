#ifndef LACUNA_ELIMINATION_STRUCTURE_MATCHING_H_
#define LACUNA_ELIMINATION_STRUCTURE_MATCHING_H_

#include <cstdint>
#include <optional>
#include <vector>

#include "lacuna/blackbox/stored/integer_matrix.h"
#include "lacuna/runtime/progress_meter.h"

namespace lacuna::internal {

// For each column of a square pattern, a row of its own with an entry there, if
// that is possible. By push and relabel, which stays fast on the meshes and
// complexes where a depth-first search takes quadratic time.
std::optional<std::vector<uint32_t>> PerfectMatching(const Pattern& a,
                                                     ProgressMeter& progress);

}  // namespace lacuna::internal

#endif  // LACUNA_ELIMINATION_STRUCTURE_MATCHING_H_
