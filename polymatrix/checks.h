#ifndef LACUNA_POLYMATRIX_CHECKS_H_
#define LACUNA_POLYMATRIX_CHECKS_H_

// The input checks of the public functions.

#include <cstddef>
#include <cstdint>

#include "absl/status/status.h"
#include "absl/strings/str_cat.h"
#include "lacuna/field/prime_field.h"
#include "lacuna/polymatrix/poly_matrix.h"
#include "lacuna/runtime/status_macros.h"

namespace lacuna {

// Fails unless a result of this shape can be indexed without overflow.
inline absl::Status CheckResultSize(size_t rows, size_t cols, double length) {
  constexpr double kMaxWords = 0x1p48;
  if ((rows + 1.0) * (cols + 1.0) * (length + 1) <= kMaxWords) {
    return absl::OkStatus();
  }
  return absl::InvalidArgumentError(absl::StrCat(
      "a ", rows, "x", cols, " result of length ", length, " is too large"));
}

template <typename Word>
absl::Status CheckEntries(const PrimeField& field, const PolyMatrix<Word>& a) {
  if (sizeof(Word) < sizeof(uint64_t) && !field.is_narrow()) {
    return absl::InvalidArgumentError(absl::StrCat(
        "32-bit entries need an odd prime below 2^31, not ", field.modulus()));
  }
  const auto p = static_cast<Word>(field.modulus());
  const size_t count = a.length() * a.rows() * a.cols();
  Word outside = 0;
  for (size_t i = 0; i < count; ++i) outside |= a.data()[i] >= p;
  if (outside != 0) {
    return absl::InvalidArgumentError("an entry is not below the modulus");
  }
  return absl::OkStatus();
}

template <typename Word>
absl::Status CheckFactors(const PrimeField& field, const PolyMatrix<Word>& a,
                          const PolyMatrix<Word>& b) {
  if (a.cols() != b.rows()) {
    return absl::InvalidArgumentError(
        absl::StrCat("cannot multiply a ", a.rows(), "x", a.cols(),
                     " matrix by a ", b.rows(), "x", b.cols(), " matrix"));
  }
  LACUNA_RETURN_IF_ERROR(CheckResultSize(
      a.rows(), b.cols(), static_cast<double>(a.length()) + b.length()));
  LACUNA_RETURN_IF_ERROR(CheckEntries(field, a));
  return CheckEntries(field, b);
}

// The result, and the three matrices evaluated at as many points.
template <typename Word>
double ProductBytes(const PolyMatrix<Word>& a, const PolyMatrix<Word>& b,
                    size_t length) {
  return 1.0 * sizeof(Word) * length *
         (a.cols() * (a.rows() + b.cols()) + 2.0 * a.rows() * b.cols());
}

}  // namespace lacuna

#endif  // LACUNA_POLYMATRIX_CHECKS_H_
