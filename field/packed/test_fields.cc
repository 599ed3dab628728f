#include "lacuna/field/packed/test_fields.h"

#include "absl/strings/str_cat.h"
#include "lacuna/field/packed/bit_field.h"
#include "lacuna/field/packed/limb_field.h"
#include "lacuna/field/packed/word_field.h"

namespace lacuna::test {

using internal::LimbField;
using internal::PackedField;
using internal::WordField;

std::vector<std::unique_ptr<const PackedField>> PackedFields(bool all_kernels,
                                                             bool with_rings) {
  const auto power = [](int exponent) -> mpz_class {
    return mpz_class(1) << exponent;
  };
  const auto prime = [](uint64_t p) { return *PrimeField::Create(p); };
  std::vector<std::unique_ptr<const PackedField>> fields;
  std::vector<const Kernels*> all = {&BestKernels()};
  for (const Kernels* kernels : SupportedKernels()) {
    if (all_kernels && kernels->instruction_set != all[0]->instruction_set &&
        kernels->instruction_set != all.back()->instruction_set)
      all.push_back(kernels);
  }
  for (const Kernels* kernels : all) {
    fields.push_back(std::make_unique<internal::BitField>(*kernels));
    for (const uint64_t p : {3, 127})
      fields.push_back(
          std::make_unique<WordField<uint8_t>>(prime(p), *kernels));
    for (const mpz_class& p :
         std::vector<mpz_class>{power(64) - 59, power(64) + 13, power(160) - 47,
                                power(256) - 189, power(521) - 1})
      fields.push_back(
          std::make_unique<LimbField>(p, /*is_prime=*/true, *kernels));
  }
  fields.push_back(std::make_unique<WordField<uint32_t>>(prime(131)));
  fields.push_back(
      std::make_unique<WordField<uint64_t>>(prime((uint64_t{1} << 63) - 25)));
  fields.push_back(
      std::make_unique<LimbField>(power(31) + 11, /*is_prime=*/true));
  for (const mpz_class& m :
       std::vector<mpz_class>{6, 15, power(64), power(128) - 1, power(400)}) {
    if (with_rings)
      fields.push_back(std::make_unique<LimbField>(m, /*is_prime=*/false));
  }
  return fields;
}

std::string NameOf(const PackedField& field) {
  return absl::StrCat("modulo ", field.modulus().get_str(),
                      ", instruction set ",
                      static_cast<int>(field.kernels().instruction_set));
}

Residues ResiduesIn(const PackedField& field, internal::ConstPackedView a) {
  Residues rows(a.rows, std::vector<mpz_class>(a.cols));
  for (size_t i = 0; i < a.rows; ++i) {
    for (size_t j = 0; j < a.cols; ++j) field.Get(a, i, j, rows[i][j]);
  }
  return rows;
}

}  // namespace lacuna::test
