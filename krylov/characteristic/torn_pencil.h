#ifndef LACUNA_KRYLOV_CHARACTERISTIC_TORN_PENCIL_H_
#define LACUNA_KRYLOV_CHARACTERISTIC_TORN_PENCIL_H_

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "lacuna/blackbox/stored/integer_matrix.h"
#include "lacuna/elimination/structure/tearing.h"
#include "lacuna/runtime/context.h"

namespace lacuna::internal {

// x I - A, torn with pivots off the diagonal. Those are constants, so every
// unknown is a combination of the core's with polynomial weights, and the
// characteristic polynomial is the determinant of a small polynomial matrix.
// Repeated eigenvalues make no difference to it.
class TornPencil {
 public:
  // It borrows the matrix.
  explicit TornPencil(const IntegerMatrix& a);

  // For one prime.
  double nanoseconds() const { return nanoseconds_; }
  double bytes() const;

  // Nothing if p divides a pivot. Requires: a narrow field with p > n.
  std::optional<std::vector<uint64_t>> Characteristic(const PrimeField& field,
                                                      Context& context) const;

 private:
  const IntegerMatrix& a_;
  Tearing tearing_;
  // By column: the length of its weights, and the rows that use them.
  std::vector<uint32_t> lengths_;
  std::vector<uint32_t> uses_;
  size_t core_length_ = 1;
  double nanoseconds_ = 0;
  double peak_length_ = 0;  // Of all weights that are held at once.
};

}  // namespace lacuna::internal

#endif  // LACUNA_KRYLOV_CHARACTERISTIC_TORN_PENCIL_H_
