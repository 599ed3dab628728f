#ifndef LACUNA_ELIMINATION_STRUCTURE_FRONTS_H_
#define LACUNA_ELIMINATION_STRUCTURE_FRONTS_H_

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "absl/functional/function_ref.h"
#include "lacuna/blackbox/stored/rearrange.h"

namespace lacuna::internal {

// An order of elimination for a square matrix whose graph is thin: a band, an
// arrow, a tree. A front is the small dense matrix that a connected set of
// pivots leaves on its neighbours. Each step joins the fronts at one index, and
// eliminates that.
struct Fronts {
  struct Step {
    uint32_t index;
    Indices children;  // The earlier steps whose fronts it joins.
  };

  std::vector<Step> steps;
  size_t widest = 0;  // Of the fronts.
  double nanoseconds = 0;
};

// Exact entries grow with the pivots behind them, and `product(pivots)` is the
// time to multiply two. The cheapest step always goes first, so fronts grow
// side by side, as in a product tree. Nothing if it would pass that time.
std::optional<Fronts> PlanFronts(const Pattern& a,
                                 absl::FunctionRef<double(double)> product,
                                 double most_nanoseconds);

}  // namespace lacuna::internal

#endif  // LACUNA_ELIMINATION_STRUCTURE_FRONTS_H_
