#include <gtest/gtest.h>

#include <set>

#include "lacuna/field/any_field.h"
#include "lacuna/field/big_prime_field.h"
#include "lacuna/field/extension_field.h"
#include "lacuna/field/zech_field.h"

namespace lacuna {
namespace {

// AnyField forwards every call, so this one check serves each field, and it.
template <Field F>
void CheckAxioms(const F& concrete, const mpz_class& cardinality,
                 const mpz_class& characteristic) {
  SCOPED_TRACE(cardinality.get_str());
  const AnyField field = AnyField::Of(concrete);
  const AnyField::Element zero, one = field.One();
  ASSERT_EQ(field.cardinality(), cardinality);
  ASSERT_TRUE(zero != one);
  Random random(1);
  std::set<typename F::Element> seen;
  for (int trial = 0; trial < 200; ++trial) {
    const auto a = trial == 0 ? zero : field.RandomElement(random);
    const auto b = field.RandomElement(random),
               c = RandomNonzero(field, random);
    seen.insert(b.As<typename F::Element>());
    ASSERT_TRUE(field.Add(a, b) == field.Add(b, a));
    ASSERT_TRUE(field.Multiply(a, b) == field.Multiply(b, a));
    ASSERT_TRUE(field.Add(field.Add(a, b), c) == field.Add(a, field.Add(b, c)));
    ASSERT_TRUE(field.Multiply(field.Multiply(a, b), c) ==
                field.Multiply(a, field.Multiply(b, c)));
    ASSERT_TRUE(field.Multiply(a, field.Add(b, c)) ==
                field.Add(field.Multiply(a, b), field.Multiply(a, c)));
    ASSERT_TRUE(field.Add(a, zero) == a && field.Multiply(a, one) == a);
    ASSERT_TRUE(field.Add(a, field.Negate(a)) == zero);
    ASSERT_TRUE(field.Multiply(c, field.Inverse(c)) == one);
    if (trial >= 5) continue;
    ASSERT_TRUE(Power(field, b, cardinality) == b);
    ASSERT_TRUE(Power(field, field.Add(b, c), characteristic) ==
                field.Add(Power(field, b, characteristic),
                          Power(field, c, characteristic)));
  }
  EXPECT_GE(seen.size(), cardinality <= 16 ? cardinality.get_ui() : 100);
}

mpz_class Raised(const mpz_class& base, size_t exponent) {
  return exponent == 0 ? mpz_class(1) : base * Raised(base, exponent - 1);
}

TEST(FieldAxiomsTest, HoldInEveryField) {
  for (const uint64_t p : {2UL, 3UL, 65521UL, 9223372036854775783UL}) {
    const PrimeField field = *PrimeField::Create(p);
    CheckAxioms(field, p, p);
    CheckAxioms(*BigPrimeField::Create(p), p, p);
    for (const size_t k : {size_t{1}, size_t{2}, size_t{p < 5 ? 30U : 3U}}) {
      CheckAxioms(*ExtensionField<PrimeField>::Create(field, k), Raised(p, k),
                  p);
    }
  }
  const std::pair<uint64_t, size_t> small[] = {{2, 1}, {2, 4}, {2, 12},  {3, 1},
                                               {3, 2}, {7, 4}, {1009, 1}};
  for (const auto& [p, k] : small)
    CheckAxioms(*ZechField::Create(p, k), Raised(p, k), p);
  const mpz_class large = (mpz_class(1) << 127) - 1;
  const BigPrimeField big = *BigPrimeField::Create(large);
  CheckAxioms(big, large, large);
  CheckAxioms(*ExtensionField<BigPrimeField>::Create(big, 2), large * large,
              large);
  CheckAxioms(*ExtensionField<ZechField>::Create(*ZechField::Create(2, 4), 3),
              4096, 2);
}

TEST(FieldAxiomsTest, OtherArgumentsAreRefused) {
  for (const mpz_class& n :
       {mpz_class(-7), mpz_class(1), mpz_class((mpz_class(1) << 128) + 1)}) {
    EXPECT_TRUE(absl::IsInvalidArgument(BigPrimeField::Create(n).status()));
  }
  for (const auto& field : {ZechField::Create(4, 2), ZechField::Create(2, 21),
                            ZechField::Create(2, 0)}) {
    EXPECT_TRUE(absl::IsInvalidArgument(field.status()));
  }
}

TEST(VectorsTest, TunedOverloadsMatchTheGenericOnes) {
  Random random(2);
  for (const uint64_t p : {2UL, 65521UL, 2147483647UL, 9223372036854775783UL}) {
    const PrimeField field = *PrimeField::Create(p);
    for (const size_t n : {0, 5, 101}) {
      const auto x = RandomVector(field, n, random);
      std::vector<uint64_t> tuned(n, p - 1), generic = tuned;
      EXPECT_EQ(internal::Dot(field, x.data(), tuned.data(), n),
                (internal::Dot<PrimeField, uint64_t>(field, x.data(),
                                                     tuned.data(), n)));
      internal::AddMultiple(field, p / 2, x.data(), n, tuned.data());
      internal::AddMultiple<PrimeField, uint64_t>(field, p / 2, x.data(), n,
                                                  generic.data());
      internal::Scale(field, x.data(), tuned.data(), n, tuned.data());
      internal::Scale<PrimeField, uint64_t>(field, x.data(), generic.data(), n,
                                            generic.data());
      EXPECT_EQ(tuned, generic);
    }
  }
}

}  // namespace
}  // namespace lacuna
