// The rank, determinant and nullspace of a singular matrix.

#include "lacuna/invariants/determinant.h"
#include "lacuna/invariants/echelon.h"
#include "lacuna/invariants/rank.h"

int main() {
  const auto a =
      lacuna::RationalMatrix::FromRows({{1, 2, 3}, {4, 5, 6}, {7, 8, 9}});
  if (!a.ok()) return 1;
  const auto rank = lacuna::Rank(*a, {.prove = true});
  const auto determinant = lacuna::Determinant(*a);
  const auto kernel = lacuna::Nullspace(*a);  // Its one column is (1, -2, 1).
  if (!rank.ok() || !determinant.ok() || !kernel.ok()) return 1;
  return rank->value == 2 && determinant->value == 0 &&
                 kernel->matrix.at(1, 0) == -2
             ? 0
             : 1;
}
