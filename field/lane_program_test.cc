#include "lacuna/field/lane_program.h"

#include <gtest/gtest.h>

#include <vector>

namespace lacuna::internal {
namespace {

using Program = StraightLineProgram;

// Input 1 is a divisor, and some sums are long enough to overflow a lane.
Program RandomProgram(Random& random) {
  Program program;
  program.Input(0);
  program.NegatedInverse(program.Input(1));
  const auto any = [&]() -> uint32_t { return random.Below(program.size()); };
  while (program.size() < 300) {
    std::vector<Program::Operands> products(
        1 + random.Below(random.Below(8) == 0 ? 70 : 3));
    for (Program::Operands& pair : products) pair = {any(), any()};
    if (random.Below(6) == 0) {
      program.Constant(mpz_class(random.Next()) - random.Next());
    } else {
      program.Sum(products);
    }
  }
  // The largest balanced product, again and again.
  program.Sum(std::vector<Program::Operands>(100, {2, 2}));
  return program;
}

TEST(LaneProgramTest, EveryKernelAgreesWithLongIntegers) {
  Random random(1);
  LocalContext context(0, 2);
  for (const uint64_t p :
       {2UL, 3UL, 65521UL, (1UL << 31) - 1, (1UL << 63) - 25}) {
    const PrimeField field = *PrimeField::Create(p);
    const BigPrimeField oracle = *BigPrimeField::Create(p);
    const Program whole = RandomProgram(random);
    const std::vector<uint32_t> wanted = {
        Program::kMinusOne, 2, 150, 299, 150, 300};
    std::vector<uint32_t> outputs = wanted;
    Program trimmed = whole.Trimmed(outputs, /*all_divisions=*/true);
    EXPECT_LE(trimmed.size(), whole.size());
    const LaneProgram lanes(std::move(trimmed), outputs);
    std::vector<Vector<PrimeField>> points = {{1, 0}, {p / 2, 1}, {p - 1, 1}};
    while (points.size() < 45) points.push_back(RandomVector(field, 2, random));
    for (const Kernels* kernels : SupportedKernels()) {
      const auto results = lanes.Run(field, points, *context, *kernels);
      for (size_t k = 0; k < points.size(); ++k) {
        const auto values = RunProgram(oracle, whole, ToIntegers(points[k]));
        ASSERT_EQ(results[k].has_value(), points[k][1] != 0);
        for (size_t l = 0; results[k] && l < wanted.size(); ++l)
          ASSERT_EQ((*results[k])[l], (*values)[wanted[l]])
              << p << " " << k << " " << l;
      }
    }
  }
}

}  // namespace

}  // namespace lacuna::internal
