#ifndef LACUNA_BLACKBOX_TEST_MATRICES_H_
#define LACUNA_BLACKBOX_TEST_MATRICES_H_

// Helpers for the tests of every library.

#include <gmpxx.h>

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "lacuna/blackbox/rational_matrix.h"

namespace lacuna::test {

using Rows = std::vector<std::vector<mpq_class>>;

// Of a RationalMatrix or a Solution.
template <typename Entries>
Rows ToRows(const Entries& a) {
  Rows rows(a.rows(), std::vector<mpq_class>(a.cols()));
  for (size_t i = 0; i < a.rows(); ++i) {
    for (size_t j = 0; j < a.cols(); ++j) rows[i][j] = a.at(i, j);
  }
  return rows;
}

RationalMatrix FromRows(const Rows& rows);

// A nonzero integer of up to `bits` bits.
mpz_class RandomInteger(int bits, Random& random);

// About `per_row` integers a row at random, and a permuted diagonal.
Rows RandomSparse(size_t n, size_t per_row, int bits, Random& random);
Rows RandomDense(size_t rows, size_t cols, int bits, Random& random);

// Structured matrices, whose rows and columns are renumbered alike at random.
enum class Structure {
  kBand,         // Some entries of the diagonal are zero.
  kTridiagonal,  // With the same three entries in every row.
  kTree,         // And so with repeated eigenvalues.
  kGrid,         // A Laplacian, on the largest square within n, with a border.
  kTriangular,   // With a diagonal of small primes.
  kBlocks,       // Some repeat, and some are singular.
};
inline constexpr Structure kStructures[] = {
    Structure::kBand, Structure::kTridiagonal, Structure::kTree,
    Structure::kGrid, Structure::kTriangular,  Structure::kBlocks};
Rows Structured(Structure structure, size_t n, Random& random);

// Oracles that share no code with the libraries: schoolbook arithmetic in mpq.
Rows Product(const Rows& a, const Rows& x);
// Nothing if `a` is singular.
std::optional<Rows> GaussSolve(Rows a, Rows b);

// The nonzero rows of the reduced echelon form, modulo `modulus` unless that is
// 0.
Rows Rref(Rows a, const mpz_class& modulus = 0);
mpq_class GaussDeterminant(Rows a);
Rows Transpose(const Rows& a);

// Up to `most` rows and columns, of any rank: sparse or dense, with zero lines,
// and with small, huge or, if `fractions`, rational entries.
Rows AnyShape(size_t most, bool fractions, Random& random);

// A folder of real matrices under $LACUNA_DATA, if it is there and not empty.
std::optional<std::string> DataFolder(const std::string& name);

}  // namespace lacuna::test

#endif  // LACUNA_BLACKBOX_TEST_MATRICES_H_
