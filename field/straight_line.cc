#include "lacuna/field/straight_line.h"

#include <new>
#include <utility>

namespace lacuna::internal {

StraightLineProgram::StraightLineProgram() {
  Constant(1);
  Constant(-1);
}

uint32_t StraightLineProgram::Step(Kind kind,
                                   absl::Span<const Operands> operands) {
  if (size() == UINT32_MAX) throw std::bad_alloc();
  for (const Operands& pair : operands) operands_.push_back(pair);
  starts_.push_back(operands_.size());
  kinds_.push_back(kind);
  return size() - 1;
}

uint32_t StraightLineProgram::Constant(mpz_class value) {
  constants_.push_back(std::move(value));
  return Step(Kind::kConstant,
              {{static_cast<uint32_t>(constants_.size() - 1), 0}});
}

uint32_t StraightLineProgram::Sum(absl::Span<const Operands> products) {
  if (products.size() == 1) {
    const auto [a, b] = products[0];
    if (a == kOne || b == kOne) return a == kOne ? b : a;
  }
  return Step(Kind::kSum, products);
}

void StraightLineProgram::Truncate(size_t size) {
  kinds_.resize(size);
  starts_.resize(size + 1);
  operands_.resize(starts_.back());
}

StraightLineProgram StraightLineProgram::Trimmed(std::vector<uint32_t>& values,
                                                 bool all_divisions) const {
  const auto computes = [&](size_t step) {
    return kind(step) == Kind::kSum || kind(step) == Kind::kNegatedInverse;
  };
  std::vector<bool> needed(size());
  for (const uint32_t value : values) needed[value] = true;
  for (size_t step = size(); step-- > kFirstStep;) {
    if (all_divisions && kind(step) == Kind::kNegatedInverse)
      needed[step] = true;
    if (!needed[step] || !computes(step)) continue;
    for (const auto& [a, b] : operands(step)) needed[a] = needed[b] = true;
  }

  StraightLineProgram trimmed;
  std::vector<uint32_t> names(size());
  names[kMinusOne] = kMinusOne;
  std::vector<Operands> renamed;
  for (size_t step = kFirstStep; step < size(); ++step) {
    if (!needed[step]) continue;
    renamed.assign(operands(step).begin(), operands(step).end());
    if (computes(step)) {
      for (Operands& pair : renamed) pair = {names[pair.a], names[pair.b]};
    }
    names[step] = kind(step) == Kind::kConstant
                      ? trimmed.Constant(constant(step))
                      : trimmed.Step(kind(step), renamed);
  }
  for (uint32_t& value : values) value = names[value];
  return trimmed;
}

}  // namespace lacuna::internal
