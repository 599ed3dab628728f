// Solves a small system with one call, and prints 1/2 and -1/3.

#include <iostream>

#include "lacuna/solver/solver.h"

int main() {
  const auto a =
      lacuna::RationalMatrix::FromRows({{4, 3}, {2, mpq_class(9, 2)}});
  const auto b = lacuna::RationalMatrix::FromColumn({1, mpq_class(-1, 2)});
  if (!a.ok() || !b.ok()) return 1;
  const auto x = lacuna::Solve(*a, *b);
  if (!x.ok()) {
    std::cerr << x.status() << "\n";
    return 1;
  }
  std::cout << x->at(0) << "\n" << x->at(1) << "\n";
  return x->at(0) == mpq_class(1, 2) && x->at(1) == mpq_class(-1, 3) ? 0 : 1;
}
