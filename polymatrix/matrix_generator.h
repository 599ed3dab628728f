#ifndef LACUNA_POLYMATRIX_MATRIX_GENERATOR_H_
#define LACUNA_POLYMATRIX_MATRIX_GENERATOR_H_

#include <cstddef>
#include <numeric>
#include <vector>

#include "lacuna/field/packed/packed_field.h"
#include "lacuna/runtime/context.h"

namespace lacuna::internal {

// For a sequence of n x m matrices G_t: the n independent recurrences of least
// degree. One of degree d has rows f_0, ..., f_d of n entries, with
//   sum over k of f_k G_(t - k) = 0   for every t from d on.
// Over any longer sequence, their degrees are no smaller.
struct MatrixGenerator {
  size_t degree() const {
    return std::accumulate(degrees.begin(), degrees.end(), size_t{0});
  }

  std::vector<size_t> degrees;  // Rising.
  // Row k n + j is f_k of recurrence j, up to the largest degree.
  PackedMatrix reversed;
  // Whether every further recurrence has a larger degree than these.
  bool separated = false;
};

// `terms` has the G_t one below the other.
// Requires: over GF(2), that n and m are multiples of 64.
MatrixGenerator FindGenerator(const PackedField& field, PackedMatrix terms,
                              size_t n, Context& context);

// Its rough single-thread time, and its memory, for that many terms.
double GeneratorNanoseconds(const PackedField& field, double n, double m,
                            double length);
double GeneratorBytes(const PackedField& field, double n, double m,
                      double length);

}  // namespace lacuna::internal

#endif  // LACUNA_POLYMATRIX_MATRIX_GENERATOR_H_
