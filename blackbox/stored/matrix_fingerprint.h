#ifndef LACUNA_BLACKBOX_STORED_MATRIX_FINGERPRINT_H_
#define LACUNA_BLACKBOX_STORED_MATRIX_FINGERPRINT_H_

#include "lacuna/blackbox/rational_matrix.h"
#include "lacuna/blackbox/stored/integer_matrix.h"
#include "lacuna/runtime/checkpoint/fingerprint.h"

namespace lacuna::internal {

// For Fingerprint::Add. Only the shape and the nonzeros count, not how they are
// stored.
void AddTo(Fingerprint& to, const IntegerMatrix& a,
           const IntegerArray* denominators = nullptr);
void AddTo(Fingerprint& to, const RationalMatrix& a);

}  // namespace lacuna::internal

#endif  // LACUNA_BLACKBOX_STORED_MATRIX_FINGERPRINT_H_
