#ifndef LACUNA_FIELD_PACKED_BEST_FIELD_H_
#define LACUNA_FIELD_PACKED_BEST_FIELD_H_

#include <gmpxx.h>

#include <memory>

#include "lacuna/field/packed/packed_field.h"
#include "lacuna/field/prime_field.h"
#include "lacuna/runtime/context.h"

namespace lacuna::internal {

// Whether a modulus passes BigPrimeField's test.
bool IsPrimeModulus(const mpz_class& modulus);

// The fastest packing for a modulus above 1. From 2^31 on that is limbs, or
// from 2^63 on if the CPU has IFMA.
std::unique_ptr<const PackedField> BestField(const mpz_class& modulus,
                                             bool is_prime = true);

// In 32 bits if it is narrow, and else in 64.
std::unique_ptr<const PackedField> InWords(const PrimeField& field);

// The packing for a prime in a call.
std::unique_ptr<const PackedField> FieldFor(const mpz_class& prime,
                                            const Context& context);

}  // namespace lacuna::internal

#endif  // LACUNA_FIELD_PACKED_BEST_FIELD_H_
