#ifndef LACUNA_BLACKBOX_STORED_NUMERATORS_H_
#define LACUNA_BLACKBOX_STORED_NUMERATORS_H_

#include "lacuna/blackbox/rational_matrix.h"
#include "lacuna/blackbox/stored/matrix_storage.h"

namespace lacuna::internal {

inline const IntegerMatrix& Numerators(const RationalMatrix& a) {
  const MatrixStorage& storage = a.storage();
  return storage.numerators;
}

// Empty if a.is_integer().
inline const IntegerArray& Denominators(const RationalMatrix& a) {
  return a.storage().denominators;
}

}  // namespace lacuna::internal

#endif  // LACUNA_BLACKBOX_STORED_NUMERATORS_H_
