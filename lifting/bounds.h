#ifndef LACUNA_LIFTING_BOUNDS_H_
#define LACUNA_LIFTING_BOUNDS_H_

#include <gmpxx.h>

#include <cstddef>

#include "lacuna/elimination/fractions/rational_solve.h"

namespace lacuna::internal {

// Proved upper bounds on a square system, as base-2 logarithms.
struct SystemBounds {
  double determinant_bits = 0;  // Hadamard's, by rows or by columns.
  double numerator_bits = 0;    // Of the determinants in Cramer's rule.
  double row_sum_bits = 0;      // Of the sum of magnitudes along any row of A.
  double rhs_bits = 0;          // Of any entry of b.

  // The bounds once each of the n rows is multiplied by up to 2^bits.
  SystemBounds Scaled(size_t n, double bits) const {
    return {determinant_bits + n * bits, numerator_bits + n * bits,
            row_sum_bits + bits, rhs_bits > 0 ? rhs_bits + bits : 0};
  }
};

SystemBounds BoundSystem(const IntegerMatrix& a, const IntegerColumns& b,
                         ThreadPool& pool);

// An upper bound on log2 of the product of 1 + |row|, and so on any minor, and
// any coefficient of the characteristic polynomial.
double CoefficientBits(const IntegerMatrix& a);

// The first member's bounds. Their rounding depends on the number of threads.
SystemBounds AgreedBounds(Team& team, SystemBounds bounds);

// The memory that digits and solution may take: unlimited if their bounds fit.
double SpareBytes(const SystemBounds& bounds, double unknowns,
                  MemoryBudget& memory);

// An upper bound on log2 |value|, and 0 for zero.
double MagnitudeBits(mpz_srcptr value);

}  // namespace lacuna::internal

#endif  // LACUNA_LIFTING_BOUNDS_H_
