#include "lacuna/blackbox/stored/reduce.h"

#include "absl/strings/str_cat.h"
#include "lacuna/blackbox/stored/numerators.h"

namespace lacuna::internal {
namespace {

uint64_t Residue(const PrimeField& field, const mpz_class& value) {
  return mpz_fdiv_ui(value.get_mpz_t(), field.modulus());
}

mpz_class Residue(const BigPrimeField& field, const mpz_class& value) {
  mpz_class residue;
  mpz_mod(residue.get_mpz_t(), value.get_mpz_t(), field.modulus().get_mpz_t());
  return residue;
}

}  // namespace

bool DividesADenominator(const mpz_class& modulus, const RationalMatrix& a) {
  const IntegerArray& denominators = Denominators(a);
  for (size_t entry = 0; entry < denominators.size(); ++entry) {
    if (mpz_divisible_p(denominators[entry], modulus.get_mpz_t())) return true;
  }
  return false;
}

absl::Status DenominatorVanishes(const mpz_class& modulus) {
  return absl::InvalidArgumentError(absl::StrCat(
      "the modulus ", modulus.get_str(), " divides a denominator"));
}

template <Field F>
absl::StatusOr<std::vector<SparseVector<F>>> ReduceRows(
    const F& field, const RationalMatrix& a) {
  std::vector<SparseVector<F>> rows(a.rows());
  bool defined = true;
  a.ForEachNonzero([&](size_t i, size_t j, const mpq_class& value) {
    const auto below = Residue(field, value.get_den());
    defined &= below != 0;
    auto residue = Residue(field, value.get_num());
    if (below != 1) residue = field.Multiply(residue, field.Inverse(below));
    if (residue != 0) rows[i].terms.push_back({j, std::move(residue)});
  });
  if (!defined) return DenominatorVanishes(field.modulus());
  return rows;
}

template absl::StatusOr<std::vector<SparseVector<PrimeField>>> ReduceRows(
    const PrimeField&, const RationalMatrix&);
template absl::StatusOr<std::vector<SparseVector<BigPrimeField>>> ReduceRows(
    const BigPrimeField&, const RationalMatrix&);

}  // namespace lacuna::internal
