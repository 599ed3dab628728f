#ifndef LACUNA_BLACKBOX_STORED_REARRANGE_H_
#define LACUNA_BLACKBOX_STORED_REARRANGE_H_

#include <cstddef>
#include <cstdint>
#include <vector>

#include "absl/types/span.h"
#include "lacuna/blackbox/rational_matrix.h"
#include "lacuna/blackbox/stored/integer_matrix.h"

namespace lacuna::internal {

using Indices = std::vector<uint32_t>;

// 0..count-1.
Indices AllIndices(size_t count);
// Those of 0..count-1 that are not `taken`, rising.
Indices OtherIndices(size_t count, absl::Span<const uint32_t> taken);
Indices Sorted(Indices indices);
// For each of 0..count-1, where it is in `list`, or kNoIndex.
Indices PlacesIn(size_t count, absl::Span<const uint32_t> list);
// names[place] for each of the places.
Indices Picked(absl::Span<const uint32_t> names,
               absl::Span<const uint32_t> places);

// Of the permutation that takes from[k] to to[k]: 1 or -1.
int PermutationSign(absl::Span<const uint32_t> from,
                    absl::Span<const uint32_t> to);

// The rows and columns named, in that order. Requires: no repeated column.
RationalMatrix Submatrix(const RationalMatrix& a,
                         absl::Span<const uint32_t> rows,
                         absl::Span<const uint32_t> columns);
RationalMatrix Transposed(const RationalMatrix& a);
RationalMatrix AsRational(const IntegerMatrix& a);
// With no copy. Requires: sorted rows of nonzeros.
RationalMatrix TakeAsRational(IntegerMatrix a);

// Adds entry number `entry` of a's storage to `builder`.
void CopyEntry(const RationalMatrix& a, size_t entry, size_t row, size_t column,
               RationalMatrix::Builder& builder);

}  // namespace lacuna::internal

#endif  // LACUNA_BLACKBOX_STORED_REARRANGE_H_
