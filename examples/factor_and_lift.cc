// A solver from its parts: sparse LU modulo one prime, and Dixon's lifting.

#include "lacuna/elimination/factor.h"
#include "lacuna/lifting/dixon.h"

int main() {
  const auto a =
      lacuna::RationalMatrix::FromRows({{4, 3, 0}, {2, 5, 0}, {1, 0, 7}});
  const auto b = lacuna::RationalMatrix::FromColumn({1, -1, 0});
  const auto field = lacuna::PrimeField::Create(1'000'003);
  if (!a.ok() || !b.ok() || !field.ok()) return 1;
  const auto blocks = lacuna::BlockTriangularForm(*a);
  lacuna::ThreadPool pool;
  const auto factors = lacuna::FactorModulo(*field, *a, pool);
  if (!blocks.ok() || blocks->size() != 2 || !factors.ok()) return 1;
  const auto x = lacuna::DixonSolve(*a, *b, **factors, pool);
  return x.ok() && x->at(2) == mpq_class(-4, 49) ? 0 : 1;
}
