#ifndef LACUNA_ELIMINATION_ECHELON_LEADING_PIVOTS_H_
#define LACUNA_ELIMINATION_ECHELON_LEADING_PIVOTS_H_

// The sparse steps of an elimination whose pivots must be leftmost, after
// Faugere and Lachartre (2010).

#include "lacuna/blackbox/stored/integer_matrix.h"
#include "lacuna/elimination/structure/tearing.h"
#include "lacuna/field/packed/packed_field.h"

namespace lacuna::internal {

// For each column in which some row starts, the shortest such row is a pivot.
// These rows are in echelon form already, so they reduce the others as they
// stand. The core's columns rise.
Tearing LeadingPivots(const Pattern& a);

// A matrix with the same row space, in which rows that start in one column and
// have nearly the same pattern are echelonised among themselves. That gives
// them starts of their own at little fill. In a Macaulay matrix they are the
// multiples of several generators by one monomial. Requires: sorted rows.
IntegerMatrix SpreadStarts(const PackedField& field, const IntegerMatrix& a,
                           ThreadPool& pool);

}  // namespace lacuna::internal

#endif  // LACUNA_ELIMINATION_ECHELON_LEADING_PIVOTS_H_
