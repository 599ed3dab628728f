// Squares 1 + x modulo 7.

#include "lacuna/polymatrix/product.h"

int main() {
  const auto field = lacuna::PrimeField::Create(7);
  if (!field.ok()) return 1;
  lacuna::ThreadPool pool;
  const auto f = lacuna::PolyMatrix<uint32_t>::Polynomial({1, 1});
  const auto square = lacuna::Multiply(*field, f, f, pool);
  return square.ok() && (*square)[1](0, 0) == 2 ? 0 : 1;
}
