// The characteristic polynomial by dense linear algebra. If the vectors A^j v,
// for a few v, are a basis, then the next power of each v is a combination of
// them. Those relations are a small polynomial matrix, whose determinant is the
// result (Keller-Gehrig, 1985; Villard, 1997).

#ifndef LACUNA_KRYLOV_CHARACTERISTIC_DENSE_KRYLOV_H_
#define LACUNA_KRYLOV_CHARACTERISTIC_DENSE_KRYLOV_H_

#include <cstddef>
#include <cstdint>
#include <vector>

#include "lacuna/blackbox/stored/integer_matrix.h"
#include "lacuna/field/matrix.h"
#include "lacuna/runtime/context.h"

namespace lacuna::internal {

class DenseKrylov {
 public:
  // For a matrix of that size, and one of many primes.
  static double Nanoseconds(double size);
  static double Bytes(double size);

  // It borrows the matrix. Over the integers the vectors are far shorter than
  // the result. So if many `primes` will follow, it finds them once for all.
  DenseKrylov(const IntegerMatrix& a, size_t primes, Context& context);

  // Always right. Requires: a narrow field with p > n.
  std::vector<uint64_t> Characteristic(const PrimeField& field,
                                       Context& context) const;

 private:
  // As columns: number j * width_ + c is A^j v_c, and width_ follow the basis.
  Matrix<uint32_t> Vectors(const PrimeField& field, ThreadPool& pool) const;
  // The same, from the first `count` digits.
  Matrix<uint32_t> FromDigits(const PrimeField& field, size_t count) const;

  const IntegerMatrix& a_;
  const size_t width_;
  Matrix<uint32_t> start_;
  // The vectors over the integers, in the mixed radix of these primes, with
  // half of the last place's range added to make them positive.
  std::vector<PrimeField> radices_;
  Matrix<uint32_t> digits_;  // A row for each place.
};

}  // namespace lacuna::internal

#endif  // LACUNA_KRYLOV_CHARACTERISTIC_DENSE_KRYLOV_H_
