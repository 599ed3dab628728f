#ifndef LACUNA_FIELD_GARNER_H_
#define LACUNA_FIELD_GARNER_H_

#include <gmpxx.h>

#include <cstdint>

#include "lacuna/field/prime_field.h"

namespace lacuna::internal {

// One more prime in a Chinese remaindering: a value known modulo `modulus`
// gains a digit, which is worth `modulus`.
class GarnerStep {
 public:
  // Requires: a modulus that the prime does not divide.
  GarnerStep(const PrimeField& field, const mpz_class& modulus)
      : field_(field), inverse_(field.Inverse(Reduce(modulus))) {}

  const PrimeField& field() const { return field_; }

  uint64_t Reduce(const mpz_class& value) const {
    return mpz_fdiv_ui(value.get_mpz_t(), field_.modulus());
  }

  // The digit in [0, p) that makes `value` congruent to `residue`.
  uint64_t Digit(const mpz_class& value, uint64_t residue) const {
    return field_.Multiply(field_.Subtract(residue, Reduce(value)), inverse_);
  }

 private:
  PrimeField field_;
  uint64_t inverse_;
};

}  // namespace lacuna::internal

#endif  // LACUNA_FIELD_GARNER_H_
