#ifndef LACUNA_TOOLS_SOLUTION_TEXT_H_
#define LACUNA_TOOLS_SOLUTION_TEXT_H_

#include <cstddef>
#include <optional>
#include <ostream>

#include "lacuna/field/thread_pool.h"
#include "lacuna/lifting/solution.h"

namespace lacuna::tools {

// Writes a row a line, with columns parted by a space: p/q in lowest terms, or
// p if q is 1. With `digits`, decimals rounded to that many places after the
// point, a tie going away from zero.
void WriteSolution(const Solution& x, std::optional<size_t> digits,
                   ThreadPool& pool, std::ostream& out);

}  // namespace lacuna::tools

#endif  // LACUNA_TOOLS_SOLUTION_TEXT_H_
