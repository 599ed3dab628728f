// The Euclidean algorithm in subquadratic time.
//
// One step maps the remainders (a, b) to (b, a - q b) with q = floor(a / b).
// After k steps from (A, B),
//
//   (A, B)^T = Q (a, b)^T,   Q = product of [[q, 1], [1, 0]],   det Q = (-1)^k.
//
// Quotients depend on leading bits only, so they are found on truncated
// operands: recursively for long runs, and on double words (Lehmer's method)
// for short ones. Every run stops early enough that none of its quotients can
// be wrong, and so nothing is ever undone.

#ifndef LACUNA_RATRECON_HALF_GCD_H_
#define LACUNA_RATRECON_HALF_GCD_H_

#include <gmpxx.h>

#include <cstdint>
#include <limits>

namespace lacuna::ratrecon_internal {

struct Euclid {
  static constexpr int64_t kAnyQuotient = std::numeric_limits<int64_t>::max();

  // Starts from Q = I, and maintains only the first `tracked_rows` (1 or 2)
  // rows of Q. Requires: first >= second >= 0.
  Euclid(mpz_class first, mpz_class second, int tracked_rows);

  // Takes one step. Requires: b > 0.
  void Step();

  // Takes back the last step, whatever a and b have become since.
  // Requires: Q is not I, and both its rows are tracked.
  void Undo();

  // Takes steps for as long as each has q < 2^quotient_bits and leaves both b
  // and a - b at least 2^floor_bits. If the floor is what stops it, two more
  // steps bring b below the floor. Returns whether it took any.
  // Cost: O(M(n) log n) for n-bit remainders.
  bool Advance(int64_t floor_bits, int64_t quotient_bits = kAnyQuotient);

  mpz_class a;
  mpz_class b;
  mpz_class q[2][2];
  int rows;
  bool odd = false;  // Whether det Q = -1.

 private:
  // Each takes some of Advance's steps, and returns whether it took any.
  bool TryStep(int64_t floor_bits, int64_t quotient_bits);
  bool TryDoubleWord(int64_t floor_bits, int64_t quotient_bits);
  bool TryLeadingPart(int64_t bits, int64_t floor_bits, int64_t quotient_bits);

  // Takes the step whose division is in quotient_ and scratch_.
  void CommitStep();

  mpz_class quotient_;
  mpz_class scratch_;
};

}  // namespace lacuna::ratrecon_internal

#endif  // LACUNA_RATRECON_HALF_GCD_H_
