#include "lacuna/blackbox/stored/residue_matrix.h"

#include "lacuna/blackbox/stored/numerators.h"
#include "lacuna/blackbox/stored/row_residues.h"

namespace lacuna::internal {
namespace {

std::optional<ResidueMatrix> Reduce(const PrimeField& field,
                                    const IntegerMatrix& a,
                                    const IntegerArray* denominators) {
  ResidueMatrix result;
  result.cols = a.cols;
  result.column.reserve(a.entries());
  result.value.reserve(a.entries());
  RowResidues residues(field, a, denominators);
  for (size_t i = 0; i < a.rows(); ++i) {
    const uint64_t* value = residues.Row(i);
    if (value == nullptr) return std::nullopt;
    for (const uint32_t j : a.columns(i)) {
      if (*value != 0) {
        result.column.push_back(j);
        result.value.push_back(*value);
      }
      ++value;
    }
    result.EndRow();
  }
  return result;
}

}  // namespace

ResidueMatrix ResidueMatrix::Of(const PrimeField& field,
                                const IntegerMatrix& a) {
  return *Reduce(field, a, nullptr);
}

std::optional<ResidueMatrix> ResidueMatrix::Of(const PrimeField& field,
                                               const RationalMatrix& a) {
  return Reduce(field, Numerators(a),
                a.is_integer() ? nullptr : &Denominators(a));
}

IntegerMatrix ResidueMatrix::Balanced(const PrimeField& field) const {
  IntegerMatrix result{*this, {}};
  result.value.Reserve(entries());
  for (const uint64_t residue : value)
    result.value.Append(field.Balanced(residue));
  return result;
}

}  // namespace lacuna::internal
