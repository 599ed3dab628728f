#include "lacuna/field/zech_field.h"

#include "lacuna/field/extension_field.h"
#include "lacuna/runtime/status_macros.h"

namespace lacuna {
namespace {

using Polynomials = ExtensionField<PrimeField>;

bool Generates(const Polynomials& field, const Polynomials::Element& element,
               uint64_t order) {
  uint64_t rest = order;
  for (uint64_t factor = 2; rest > 1; ++factor) {
    if (rest % factor != 0) continue;
    if (Power(field, element, order / factor) == field.One()) return false;
    while (rest % factor == 0) rest /= factor;
  }
  return true;
}

}  // namespace

absl::StatusOr<ZechField> ZechField::Create(uint64_t prime, size_t degree) {
  LACUNA_ASSIGN_OR_RETURN(const PrimeField base, PrimeField::Create(prime));
  if (std::pow(prime, degree) > kMaxCardinality) {
    return absl::InvalidArgumentError("a Zech field has at most 2^20 elements");
  }
  LACUNA_ASSIGN_OR_RETURN(const Polynomials field,
                          Polynomials::Create(base, degree));
  const uint64_t order = field.cardinality().get_ui() - 1;
  Random random(0);
  Polynomials::Element generator;
  do {
    generator = RandomNonzero(field, random);
  } while (!Generates(field, generator, order));

  // A polynomial's code is its value at x = p.
  std::vector<uint32_t> code_of(order + 1), element_of(order + 1);
  Polynomials::Element power = field.One();
  for (uint32_t element = 1; element <= order; ++element) {
    for (size_t i = power.size(); i-- > 0;)
      code_of[element] = code_of[element] * prime + power[i];
    element_of[code_of[element]] = element;
    power = field.Multiply(power, generator);
  }
  for (uint32_t& code : code_of)
    code = element_of[code - code % prime + (code + 1) % prime];
  return ZechField(std::move(code_of));
}

}  // namespace lacuna
