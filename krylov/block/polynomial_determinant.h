#ifndef LACUNA_KRYLOV_BLOCK_POLYNOMIAL_DETERMINANT_H_
#define LACUNA_KRYLOV_BLOCK_POLYNOMIAL_DETERMINANT_H_

#include <cstddef>
#include <cstdint>
#include <vector>

#include "lacuna/field/prime_field.h"
#include "lacuna/polymatrix/poly_matrix.h"
#include "lacuna/runtime/thread_pool.h"

namespace lacuna::internal {

// Of a small square matrix over a narrow field, which it overwrites.
uint64_t DestructiveDeterminant(const PrimeField& field,
                                MatrixView<uint32_t> a);

// The degree + 1 coefficients of a determinant of at most that degree, by
// evaluation and interpolation. Requires: p > degree.
std::vector<uint64_t> PolynomialDeterminant(const PrimeField& field,
                                            const PolyMatrix<uint32_t>& a,
                                            size_t degree, ThreadPool& pool);

// Its rough cost, for a matrix of that side and that many coefficients.
double PolynomialDeterminantNanoseconds(double side, double length,
                                        double degree);
double PolynomialDeterminantBytes(double side, double length);

}  // namespace lacuna::internal

#endif  // LACUNA_KRYLOV_BLOCK_POLYNOMIAL_DETERMINANT_H_
