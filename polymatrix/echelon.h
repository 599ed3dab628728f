#ifndef LACUNA_POLYMATRIX_ECHELON_H_
#define LACUNA_POLYMATRIX_ECHELON_H_

#include <cstddef>
#include <vector>

#include "lacuna/field/matrix.h"
#include "lacuna/field/prime_field.h"
#include "lacuna/runtime/thread_pool.h"

namespace lacuna {

// Brings a matrix of any shape and rank to reduced row echelon form in place,
// and returns its pivot columns, rising. Entry (i, j) is then the weight of the
// i-th pivot column in the original column j.
// Cost: rank * rows * (cols - rank / 2) multiply-adds, in dense products.
template <typename Word>
std::vector<size_t> ReduceToEchelon(const PrimeField& field,
                                    MatrixView<Word> matrix, ThreadPool& pool);

}  // namespace lacuna

#endif  // LACUNA_POLYMATRIX_ECHELON_H_
