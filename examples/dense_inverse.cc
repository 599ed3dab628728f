// Inverts a dense matrix mod 65521 on the vector kernels.

#include "lacuna/field/dense_algebra.h"

int main() {
  const auto field = lacuna::PrimeField::Create(65521);
  if (!field.ok()) return 1;
  lacuna::Matrix<uint32_t> a(2, 2);
  a(0, 0) = a(0, 1) = a(1, 1) = 1;
  lacuna::ThreadPool pool;
  const auto inverse = lacuna::Inverse(*field, a, pool);
  return inverse.ok() && (*inverse)(0, 1) == 65520 ? 0 : 1;
}
