#include "lacuna/field/packed/best_field.h"

#include "lacuna/field/big_prime_field.h"
#include "lacuna/field/packed/bit_field.h"
#include "lacuna/field/packed/limb_field.h"
#include "lacuna/field/packed/word_field.h"

namespace lacuna::internal {

bool IsPrimeModulus(const mpz_class& modulus) {
  return modulus.fits_ulong_p() ? IsPrime(modulus.get_ui())
                                : BigPrimeField::Create(modulus).ok();
}

std::unique_ptr<const PackedField> BestField(const mpz_class& modulus,
                                             bool is_prime) {
  const int word_bits = BestKernels().wide_sums != nullptr ? 63 : 31;
  if (!is_prime || (modulus >> word_bits) != 0)
    return std::make_unique<LimbField>(modulus, is_prime);
  if (modulus == 2) return std::make_unique<BitField>();
  const PrimeField field = *PrimeField::Create(modulus.get_ui());
  if (modulus <= kMaxBytePrime)
    return std::make_unique<WordField<uint8_t>>(field);
  return InWords(field);
}

std::unique_ptr<const PackedField> InWords(const PrimeField& field) {
  if (field.is_narrow()) return std::make_unique<WordField<uint32_t>>(field);
  return std::make_unique<WordField<uint64_t>>(field);
}

std::unique_ptr<const PackedField> FieldFor(const mpz_class& prime,
                                            const Context& context) {
  // A team sums words. And a call draws 60-bit primes only for work that is
  // sparse, where limbs gain nothing.
  const bool keeps_words =
      prime > kMaxBytePrime && (!context.modulus || context.team.size() > 1);
  if (keeps_words && prime.fits_slong_p())
    return InWords(*PrimeField::Create(prime.get_ui()));
  return BestField(prime);
}

}  // namespace lacuna::internal
