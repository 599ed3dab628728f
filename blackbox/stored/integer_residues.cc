#include "lacuna/blackbox/stored/integer_residues.h"

#include <bit>
#include <cstdlib>

#include "lacuna/blackbox/stored/numerators.h"
#include "lacuna/blackbox/stored/rearrange.h"
#include "lacuna/blackbox/stored/residue_matrix.h"

namespace lacuna::internal {
namespace {

bool SomeEntryVanishes(const IntegerArray& values, const mpz_class& modulus) {
  const uint64_t least = modulus.fits_slong_p() ? modulus.get_ui() : INT64_MAX;
  for (size_t k = 0; k < values.size(); ++k) {
    const uint64_t magnitude = std::abs(values.word(k));
    if (values.is_small(k)
            ? magnitude >= least && magnitude % least == 0
            : mpz_divisible_p(values[k], modulus.get_mpz_t()) != 0)
      return true;
  }
  return false;
}

// The representatives of least magnitude, so that small integers stay small.
IntegerMatrix Reduced(const RationalMatrix& a, const mpz_class& modulus) {
  if (modulus.fits_slong_p() && IsPrime(modulus.get_ui())) {
    const PrimeField field = *PrimeField::Create(modulus.get_ui());
    return ResidueMatrix::Of(field, a).value().Balanced(field);
  }
  const IntegerMatrix& above = Numerators(a);
  const mpz_class half = modulus / 2;
  IntegerMatrix result;
  result.cols = a.cols();
  mpz_class value;
  for (size_t i = 0; i < a.rows(); ++i, result.EndRow()) {
    above.ForEachInRow(i, [&](uint32_t j, size_t entry) {
      value = 1;
      if (!a.is_integer() && Denominators(a).word(entry) != 1)
        mpz_invert(value.get_mpz_t(), Denominators(a)[entry],
                   modulus.get_mpz_t());
      mpz_mul(value.get_mpz_t(), value.get_mpz_t(), above.value[entry]);
      mpz_mod(value.get_mpz_t(), value.get_mpz_t(), modulus.get_mpz_t());
      if (value == 0) return;
      if (value > half) value -= modulus;
      result.column.push_back(j);
      result.value.Append(value.get_mpz_t());
    });
  }
  return result;
}

template <typename Word>
void AppendWords(const Word* row, size_t cols, IndexSpan names,
                 IntegerMatrix& to) {
  for (size_t j = 0; j < cols; ++j) {
    if (row[j] == 0) continue;
    to.column.push_back(names[j]);
    to.value.Append(static_cast<int64_t>(row[j]));
  }
}

// So that the result is allocated once.
size_t Nonzeros(ConstPackedView a) {
  size_t count = 0;
  for (size_t i = 0; i < a.rows; ++i) {
    if (a.bits == 1) {
      for (size_t w = 0; w < a.row_bytes() / 8; ++w)
        count += std::popcount(a.row<uint64_t>(i)[w]);
    } else if (a.bits == 32) {
      count += a.cols -
               std::count(a.row<uint32_t>(i), a.row<uint32_t>(i) + a.cols, 0);
    } else {
      ForEachNonzero(a, i, [&](size_t) { ++count; });
    }
  }
  return count;
}

}  // namespace

SharedResidues ResiduesOf(const RationalMatrix& a, const mpz_class& modulus) {
  if (a.is_integer() && !SomeEntryVanishes(Numerators(a).value, modulus))
    return {SharedResidues(), &Numerators(a)};
  return std::make_shared<IntegerMatrix>(Reduced(a, modulus));
}

SharedResidues Augmented(const PackedField& field, const IntegerMatrix& a,
                         ConstPackedView b) {
  auto result = std::make_shared<IntegerMatrix>();
  result->cols = a.cols + b.cols;
  const Indices names = AllIndices(result->cols);
  result->column.reserve(a.entries() + b.rows * b.cols);
  result->value.Reserve(result->column.capacity(), a.value.limbs());
  for (size_t i = 0; i < a.rows(); ++i, result->EndRow()) {
    a.ForEachInRow(i, [&](uint32_t j, size_t entry) {
      if (a.value.word(entry) == 0) return;
      result->column.push_back(j);
      result->value.AppendFrom(a.value, entry);
    });
    AppendNonzeros(field, b, i, IndexSpan(names).subspan(a.cols), *result);
  }
  return result;
}

PackedMatrix Packed(const PackedField& field, const RationalMatrix& a) {
  const SharedResidues residues = ResiduesOf(a, field.modulus());
  PackedMatrix result = field.Zeros(a.rows(), a.cols());
  for (size_t i = 0; i < a.rows(); ++i) {
    residues->ForEachInRow(i, [&](uint32_t j, size_t entry) {
      SetEntry(field, result.view(), i, j, residues->value.word(entry),
               &residues->value);
    });
  }
  return result;
}

void AppendNonzeros(const PackedField& field, ConstPackedView a, size_t i,
                    IndexSpan names, IntegerMatrix& to) {
  switch (field.packing()) {
    case Packing::kBits:
      for (size_t j = 0; j < a.cols; j += 64) {
        for (uint64_t rest = a.row<uint64_t>(i)[j / 64]; rest != 0;
             rest &= rest - 1)
          to.column.push_back(names[j + std::countr_zero(rest)]);
      }
      return to.value.PadTo(to.column.size(), 1);
    case Packing::kBytes:
      return AppendWords(a.row(i), a.cols, names, to);
    case Packing::kNarrow:
      return AppendWords(a.row<uint32_t>(i), a.cols, names, to);
    case Packing::kWords:
      return AppendWords(a.row<uint64_t>(i), a.cols, names, to);
    case Packing::kLimbs:
      break;
  }
  mpz_class value;
  ForEachNonzero(a, i, [&](size_t j) {
    field.Get(a, i, j, value);
    to.column.push_back(names[j]);
    to.value.Append(value.get_mpz_t());
  });
}

IntegerMatrix Unpacked(const PackedField& field, ConstPackedView a) {
  IntegerMatrix result;
  result.cols = a.cols;
  const size_t count = Nonzeros(a);
  result.start.reserve(a.rows + 1);
  result.column.reserve(count);
  result.value.Reserve(
      count, (field.modulus() >> 62) == 0 ? 0 : count * (a.bits / 64 + 1));
  const Indices names = AllIndices(a.cols);
  for (size_t i = 0; i < a.rows; ++i, result.EndRow())
    AppendNonzeros(field, a, i, names, result);
  return result;
}

}  // namespace lacuna::internal
