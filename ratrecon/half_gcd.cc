#include "lacuna/ratrecon/half_gcd.h"

#include <algorithm>

#include "lacuna/ratrecon/words.h"

namespace lacuna::ratrecon_internal {
namespace {

// Runs that remove fewer bits than this use Lehmer's method. Measured on
// operands of 10^4 to 10^6 bits: times are flat from half to twice this value.
constexpr int64_t kRecursionBits = 2500;

// The floor to use on the m leading bits that remain when `dropped` > 0 bits
// are cut off. With a floor s, the entries of Q stay below 2^(m - s - 1), so
// the dropped bits move b and a - b by less than 2^(dropped + m - s). If
// 2 s > m, both stay above 2^(dropped + s - 1): they are positive, which makes
// the quotients right, and they respect `floor_bits`.
int64_t TruncatedFloor(int64_t m, int64_t dropped, int64_t floor_bits) {
  return std::max(m / 2 + 1, floor_bits - dropped + 1);
}

// A matrix Q with entries below 2^63.
struct WordMatrix {
  uint64_t q00 = 1, q01 = 0, q10 = 0, q11 = 1;
  bool odd = false;

  bool IsIdentity() const { return q01 == 0; }
};

WordMatrix Multiply(const WordMatrix& x, const WordMatrix& y) {
  return {x.q00 * y.q00 + x.q01 * y.q10, x.q00 * y.q01 + x.q01 * y.q11,
          x.q10 * y.q00 + x.q11 * y.q10, x.q10 * y.q01 + x.q11 * y.q11,
          x.odd != y.odd};
}

// Some of Advance's steps, found from the leading word of a and b. The entries
// of the result are below 2^31.
WordMatrix WordSteps(Uint128 a, Uint128 b, int64_t floor_bits,
                     uint64_t max_quotient) {
  const int64_t dropped = std::bit_width(static_cast<uint64_t>(a >> 64));
  auto x = static_cast<uint64_t>(a >> dropped);
  auto y = static_cast<uint64_t>(b >> dropped);
  const int64_t s =
      dropped > 0 ? TruncatedFloor(64, dropped, floor_bits)
                  : std::max<int64_t>(floor_bits, 32 - std::countl_zero(x));
  WordMatrix m;
  if (s >= 64 || y == 0) return m;
  const uint64_t floor = uint64_t{1} << s;
  while (true) {
    const uint64_t quotient = x / y;
    const uint64_t rest = x % y;
    if (rest < floor || y - rest < floor || quotient > max_quotient) return m;
    x = std::exchange(y, rest);
    m = {m.q00 * quotient + m.q01, m.q00, m.q10 * quotient + m.q11, m.q10,
         !m.odd};
  }
}

// The limbs of x, padded with zeros to `size`.
mp_limb_t* PaddedLimbs(mpz_class& x, mp_size_t size) {
  // Growing in blocks spares a reallocation for every new limb.
  constexpr mp_size_t kBlockMask = 15;
  const auto used = static_cast<mp_size_t>(mpz_size(x.get_mpz_t()));
  mp_limb_t* limbs = mpz_limbs_modify(x.get_mpz_t(), size | kBlockMask);
  for (mp_size_t i = used; i < size; ++i) limbs[i] = 0;
  return limbs;
}

// (a, b)^T = m^-1 (a, b)^T, which must not be negative.
void ApplyInverse(const WordMatrix& m, mpz_class& a, mpz_class& b) {
  const auto size = static_cast<mp_size_t>(mpz_size(a.get_mpz_t()));
  mp_limb_t* x = PaddedLimbs(a, size);
  mp_limb_t* y = PaddedLimbs(b, size);
  // An odd matrix is an even one with its columns exchanged.
  const uint64_t xx = m.odd ? m.q10 : m.q11, xy = m.odd ? m.q00 : m.q01;
  const uint64_t yy = m.odd ? m.q01 : m.q00, yx = m.odd ? m.q11 : m.q10;
  int64_t x_carry = 0, y_carry = 0;
  for (mp_size_t i = 0; i < size; ++i) {
    const Uint128 u = Uint128{xx} * x[i] - Uint128{xy} * y[i] + x_carry;
    const Uint128 v = Uint128{yy} * y[i] - Uint128{yx} * x[i] + y_carry;
    x[i] = static_cast<mp_limb_t>(u);
    y[i] = static_cast<mp_limb_t>(v);
    x_carry = static_cast<int64_t>(u >> 64);
    y_carry = static_cast<int64_t>(v >> 64);
  }
  mpz_limbs_finish(a.get_mpz_t(), size);
  mpz_limbs_finish(b.get_mpz_t(), size);
  if (m.odd) a.swap(b);
}

// (left, right) = (left, right) m, for entries that are not negative.
void MultiplyRow(mpz_class& left, mpz_class& right, const WordMatrix m) {
  const auto size = static_cast<mp_size_t>(
      std::max(mpz_size(left.get_mpz_t()), mpz_size(right.get_mpz_t())) + 1);
  mp_limb_t* x = PaddedLimbs(left, size);
  mp_limb_t* y = PaddedLimbs(right, size);
  uint64_t x_carry = 0, y_carry = 0;
  for (mp_size_t i = 0; i < size; ++i) {
    const Uint128 u = Uint128{m.q00} * x[i] + Uint128{m.q10} * y[i] + x_carry;
    const Uint128 v = Uint128{m.q01} * x[i] + Uint128{m.q11} * y[i] + y_carry;
    x[i] = static_cast<mp_limb_t>(u);
    y[i] = static_cast<mp_limb_t>(v);
    x_carry = static_cast<uint64_t>(u >> 64);
    y_carry = static_cast<uint64_t>(v >> 64);
  }
  mpz_limbs_finish(left.get_mpz_t(), size);
  mpz_limbs_finish(right.get_mpz_t(), size);
}

}  // namespace

Euclid::Euclid(mpz_class first, mpz_class second, int tracked_rows)
    : a(std::move(first)), b(std::move(second)), rows(tracked_rows) {
  for (int i = 0; i < rows; ++i) q[i][i] = 1;
}

void Euclid::Step() {
  mpz_tdiv_qr(quotient_.get_mpz_t(), scratch_.get_mpz_t(), a.get_mpz_t(),
              b.get_mpz_t());
  CommitStep();
}

void Euclid::Undo() {
  // Each row's ratio rounds down to the last quotient, except that one of them
  // can be too large by 1 within the first three steps.
  quotient_ = q[0][0] / q[0][1];
  if (q[1][1] != 0) {
    scratch_ = q[1][0] / q[1][1];
    if (scratch_ < quotient_) quotient_.swap(scratch_);
  }
  AddProduct(b, a, quotient_);
  a.swap(b);
  for (auto& row : q) {
    SubtractProduct(row[0], row[1], quotient_);
    row[0].swap(row[1]);
  }
  odd = !odd;
}

bool Euclid::Advance(int64_t floor_bits, int64_t quotient_bits) {
  bool moved = false;
  while (BitLength(b) > floor_bits) {
    const int64_t size = BitLength(a);
    if (size - BitLength(b) > quotient_bits) break;
    // Removing r bits takes the leading 2 r. When that is nearly all of them,
    // the work is split.
    int64_t run = size - floor_bits;
    if (5 * run > 2 * size) run = size / 4;
    const bool jumped = run >= kRecursionBits
                            ? TryLeadingPart(2 * run, floor_bits, quotient_bits)
                            : TryDoubleWord(floor_bits, quotient_bits);
    if (!jumped && !TryStep(floor_bits, quotient_bits)) break;
    moved = true;
  }
  return moved;
}

bool Euclid::TryStep(int64_t floor_bits, int64_t quotient_bits) {
  mpz_tdiv_qr(quotient_.get_mpz_t(), scratch_.get_mpz_t(), a.get_mpz_t(),
              b.get_mpz_t());
  if (BitLength(quotient_) > quotient_bits ||
      BitLength(scratch_) <= floor_bits ||
      BitLength(b - scratch_) <= floor_bits) {
    return false;
  }
  CommitStep();
  return true;
}

bool Euclid::TryDoubleWord(int64_t floor_bits, int64_t quotient_bits) {
  const int64_t dropped = std::max<int64_t>(BitLength(a) - 128, 0);
  const int64_t s =
      dropped > 0 ? TruncatedFloor(128, dropped, floor_bits) : floor_bits;
  const uint64_t max_quotient =
      (uint64_t{1} << std::min<int64_t>(quotient_bits, 63)) - 1;
  const Uint128 x = DoubleWordAt(a, dropped);
  const Uint128 y = DoubleWordAt(b, dropped);
  WordMatrix m = WordSteps(x, y, s, max_quotient);
  if (m.IsIdentity()) return false;
  const Uint128 u = m.q11 * x - m.q01 * y;
  const Uint128 v = m.q00 * y - m.q10 * x;
  m = Multiply(m, WordSteps(m.odd ? -u : u, m.odd ? -v : v, s, max_quotient));

  ApplyInverse(m, a, b);
  for (int i = 0; i < rows; ++i) MultiplyRow(q[i][0], q[i][1], m);
  odd = odd != m.odd;
  return true;
}

bool Euclid::TryLeadingPart(int64_t bits, int64_t floor_bits,
                            int64_t quotient_bits) {
  const int64_t dropped = BitLength(a) - bits;
  Euclid top(a >> dropped, b >> dropped, 2);
  if (!top.Advance(TruncatedFloor(bits, dropped, floor_bits), quotient_bits)) {
    return false;
  }

  // The leading parts are already reduced; only the rest needs Q^-1.
  mpz_tdiv_r_2exp(a.get_mpz_t(), a.get_mpz_t(), dropped);
  mpz_tdiv_r_2exp(b.get_mpz_t(), b.get_mpz_t(), dropped);
  top.a <<= dropped;
  top.b <<= dropped;
  const auto add = top.odd ? SubtractProduct : AddProduct;
  const auto subtract = top.odd ? AddProduct : SubtractProduct;
  add(top.a, top.q[1][1], a);
  subtract(top.a, top.q[0][1], b);
  add(top.b, top.q[0][0], b);
  subtract(top.b, top.q[1][0], a);
  a.swap(top.a);
  b.swap(top.b);

  for (int i = 0; i < rows; ++i) {
    scratch_ = q[i][0] * top.q[0][1];
    AddProduct(scratch_, q[i][1], top.q[1][1]);
    q[i][0] *= top.q[0][0];
    AddProduct(q[i][0], q[i][1], top.q[1][0]);
    q[i][1].swap(scratch_);
  }
  odd = odd != top.odd;
  return true;
}

void Euclid::CommitStep() {
  a.swap(b);
  b.swap(scratch_);
  for (int i = 0; i < rows; ++i) {
    AddProduct(q[i][1], q[i][0], quotient_);
    q[i][0].swap(q[i][1]);
  }
  odd = !odd;
}

}  // namespace lacuna::ratrecon_internal
