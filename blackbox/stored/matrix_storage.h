#ifndef LACUNA_BLACKBOX_STORED_MATRIX_STORAGE_H_
#define LACUNA_BLACKBOX_STORED_MATRIX_STORAGE_H_

#include "lacuna/blackbox/stored/integer_matrix.h"

namespace lacuna {

// What a RationalMatrix holds.
struct MatrixStorage {
  internal::IntegerMatrix numerators;
  // One for each entry, or none if the matrix is integer.
  internal::IntegerArray denominators;
};

}  // namespace lacuna

#endif  // LACUNA_BLACKBOX_STORED_MATRIX_STORAGE_H_
