// A hollow triangle has one loop.

#include "lacuna/integer/homology.h"

#include "lacuna/integer/simplicial_complex.h"

int main() {
  const auto triangle =
      lacuna::SimplicialComplex::FromFacets({{0, 1}, {1, 2}, {0, 2}});
  if (!triangle.ok()) return 1;
  const auto groups = lacuna::SimplicialHomology(*triangle);
  return groups.ok() && groups->value[1].rank == 1 ? 0 : 1;
}
