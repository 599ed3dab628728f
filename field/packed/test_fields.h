#ifndef LACUNA_FIELD_PACKED_TEST_FIELDS_H_
#define LACUNA_FIELD_PACKED_TEST_FIELDS_H_

#include <gmpxx.h>

#include <memory>
#include <string>
#include <vector>

#include "lacuna/field/packed/packed_field.h"

namespace lacuna::test {

// Every packing, at both ends of its range, on every instruction set that this
// CPU has or else only on the best.
std::vector<std::unique_ptr<const internal::PackedField>> PackedFields(
    bool all_kernels, bool with_rings);

std::string NameOf(const internal::PackedField& field);

using Residues = std::vector<std::vector<mpz_class>>;
Residues ResiduesIn(const internal::PackedField& field,
                    internal::ConstPackedView a);

}  // namespace lacuna::test

#endif  // LACUNA_FIELD_PACKED_TEST_FIELDS_H_
