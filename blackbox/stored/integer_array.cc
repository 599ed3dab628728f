#include "lacuna/blackbox/stored/integer_array.h"

namespace lacuna::internal {

void IntegerArray::Append(mpz_srcptr value) {
  const auto size = static_cast<int64_t>(mpz_size(value));
  if (size <= 1 && mpz_getlimbn(value, 0) < uint64_t{kLarge}) {
    words_.push_back(mpz_get_si(value));
    return;
  }
  words_.push_back(kLarge + static_cast<int64_t>(limbs_.size()));
  limbs_.push_back(static_cast<mp_limb_t>(mpz_sgn(value) * size));
  const mp_limb_t* limbs = mpz_limbs_read(value);
  limbs_.insert(limbs_.end(), limbs, limbs + size);
}

}  // namespace lacuna::internal
