#include "lacuna/blackbox/stored/sparse_program.h"

#include <gtest/gtest.h>

#include "lacuna/blackbox/stored/integer_matrix.h"
#include "lacuna/field/kernels/machine_profile.h"
#include "lacuna/field/packed/bit_field.h"
#include "lacuna/field/packed/test_fields.h"

namespace lacuna::internal {
namespace {

// Row i writes slot inputs + i. Its last entry is its divisor, and an odd one
// is negated.
struct Sums {
  size_t inputs;
  IntegerMatrix rows;
};

void ExpectAsInGmp(const PackedField& field, const Sums& sums, size_t lanes,
                   Random& random) {
  const IntegerMatrix& rows = sums.rows;
  const auto for_each = [&](SlotSums::Sink sink) {
    for (uint32_t i = 0; i < rows.rows(); ++i) {
      sink({static_cast<uint32_t>(sums.inputs + i),
            rows.columns(i).first(rows.columns(i).size() - 1),
            rows.value.words() + rows.start[i],
            rows.value.word(rows.start[i + 1] - 1), i % 2 == 1});
    }
  };
  PackedMatrix slots = field.Zeros(sums.inputs + rows.rows(), lanes);
  field.Randomize(slots.view(), random);
  SparseProgram::Compile(field,
                         {slots.rows(), rows.entries(), &rows.value, for_each})
      ->Run(slots.view());

  mpz_class value;
  for (const size_t lane : {size_t{0}, lanes / 2, lanes - 1}) {
    for (size_t i = 0; i < rows.rows(); ++i) {
      mpz_class sum;
      rows.ForEachInRow(i, [&](uint32_t j, size_t entry) {
        const bool is_divisor = entry + 1 == rows.start[i + 1];
        field.Get(slots.view(), is_divisor ? sums.inputs + i : j, lane, value);
        if (is_divisor && i % 2 == 0) value = -value;
        mpz_addmul(sum.get_mpz_t(), value.get_mpz_t(), rows.value[entry]);
      });
      ASSERT_EQ(sum % field.modulus(), 0)
          << "row " << i << ", lane " << lane << " of " << lanes;
    }
  }
}

TEST(SparseProgramTest, SolvesTrianglesWithEveryKindOfValue) {
  Random random(1);
  for (const auto& field :
       test::PackedFields(/*all_kernels=*/true, /*with_rings=*/true)) {
    SCOPED_TRACE(test::NameOf(*field));
    Sums sums{5, {}};
    const auto add = [&](uint32_t source, const mpz_class& value) {
      sums.rows.column.push_back(source);
      sums.rows.value.Append(value.get_mpz_t());
    };
    for (size_t i = 0; i < 150; ++i, sums.rows.EndRow()) {
      // Two dense columns of large values: an input, and a slot that is
      // written.
      for (const uint32_t source : {0, 7}) {
        if (i > 2 && i % 10 != 0)
          add(source, field->modulus() / random.Between(-9, -2));
      }
      for (size_t k = i % 10 == 0 ? 0 : random.Below(i % 7 == 0 ? 80 : 8);
           k > 0; --k) {
        const int bits[] = {0, 0, 0, 3, 20, 29, 30, 61, 200};
        add(random.Below(5 + i),
            ((mpz_class(1) << bits[random.Below(9)]) - random.Below(2)) *
                (random.Below(2) ? 1 : -1));
      }
      // A sum that is a multiple of the modulus, where a quotient is in doubt.
      if (i % 20 == 0) {
        add(1, 3);
        add(1, -3);
      }
      mpz_class divisor =
          i % 3 == 0 ? field->modulus() / 3 + 2 : mpz_class(i % 4 < 2 ? 1 : -1);
      while (gcd(divisor, field->modulus()) != 1) ++divisor;
      add(0, divisor);
    }
    for (const size_t waiting : {size_t{1}, size_t{4}, size_t{7}, SIZE_MAX})
      ExpectAsInGmp(*field, sums, LanesFor(*field, waiting), random);
  }
}

TEST(SparseProgramTest, TakesLongRowsOfBitsByColumns) {
  Random random(2);
  Sums sums{static_cast<size_t>(ThisMachine().second_level_bytes / 60), {}};
  for (size_t i = 0; i < 60; ++i, sums.rows.EndRow()) {
    // Each tenth row is read by later ones, and so must stay in its turn.
    for (size_t k = i % 4 == 0 ? 5 : sums.inputs / 8; k > 0; --k)
      sums.rows.column.push_back(k < 3 && i > 0
                                     ? sums.inputs + random.Below(i) / 10 * 10
                                     : random.Below(sums.inputs));
    sums.rows.value.PadTo(sums.rows.column.size(), 1);
  }
  for (const size_t lanes : {64, 512})
    ExpectAsInGmp(BitField(), sums, lanes, random);
}

}  // namespace
}  // namespace lacuna::internal
