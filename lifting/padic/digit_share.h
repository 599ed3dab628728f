#ifndef LACUNA_LIFTING_PADIC_DIGIT_SHARE_H_
#define LACUNA_LIFTING_PADIC_DIGIT_SHARE_H_

#include <cstddef>
#include <cstdint>
#include <vector>

#include "lacuna/blackbox/stored/rearrange.h"
#include "lacuna/lifting/digit_table.h"
#include "lacuna/lifting/search/padic_probes.h"
#include "lacuna/runtime/context.h"

namespace lacuna::internal {

// Where all members of a team lift in one prime, each keeps the digits of its
// share of the kept unknowns. A few random combinations stand for all the
// unknowns in the search for their denominator, which the first member makes.
class DigitShare {
 public:
  // More than the probes of any search.
  static constexpr size_t kCombinations = 24;

  // Some unknowns, whose digits can be freed before the next are reconstructed.
  struct Piece {
    Indices unknowns;
    std::vector<DigitTable> tables;
  };

  // `tables` is as in PadicDigits::Layout. Requires: a narrow prime.
  DigitShare(size_t unknowns, const Indices& kept, size_t columns,
             size_t tables, uint64_t prime, Context& context);
  DigitShare(const DigitShare&) = delete;
  DigitShare& operator=(const DigitShare&) = delete;

  // Takes a step's digits, a column a row, and returns those of the
  // combinations. They are zeros but on the first member.
  MatrixView<const int64_t> Append(MatrixView<const int64_t> digits);

  // None is empty.
  std::vector<Piece>& pieces() { return pieces_; }
  // Of the largest share, and so the same on every member.
  double bytes() const { return steps_ * step_bytes_; }

 private:
  const Radix radix_;
  const double step_bytes_;
  size_t steps_ = 0;
  std::vector<Piece> pieces_;
  std::vector<PadicProbes> combinations_;  // The same for each column.
  Matrix<int64_t> combined_;
  std::vector<int64_t> row_;
};

}  // namespace lacuna::internal

#endif  // LACUNA_LIFTING_PADIC_DIGIT_SHARE_H_
