#include "lacuna/krylov/characteristic/torn_pencil.h"

#include <algorithm>

#include "lacuna/elimination/structure/parts.h"
#include "lacuna/field/kernels/vector_arithmetic.h"
#include "lacuna/field/vectors.h"
#include "lacuna/krylov/block/polynomial_determinant.h"

namespace lacuna::internal {
namespace {

constexpr double kWordNanoseconds = 0.3;
constexpr double kEntryNanoseconds = 30;

}  // namespace

TornPencil::TornPencil(const IntegerMatrix& a)
    : a_(a), lengths_(a.cols, 1), uses_(a.cols) {
  const Pattern pencil = WithDiagonal(a);
  tearing_ = Tear(pencil, [](uint32_t i, uint32_t j) { return i != j; });
  for (const uint32_t j : pencil.column) ++uses_[j];
  const double side = tearing_.core_size();
  std::vector<uint32_t> uses = uses_;
  double held = side;
  const auto length_of_row = [&](uint32_t i, uint32_t pivot) {
    uint32_t length = 1;
    for (const uint32_t j : pencil.columns(i)) {
      if (j == pivot) continue;
      length = std::max(length, lengths_[j] + (j == i));
      nanoseconds_ += kEntryNanoseconds + kWordNanoseconds * side * lengths_[j];
      if (--uses[j] == 0) held -= lengths_[j];
    }
    return length;
  };
  for (const auto& [i, j] : tearing_.pivots) {
    lengths_[j] = length_of_row(i, j);
    if (--uses[j] > 0) held += lengths_[j];
    peak_length_ = std::max(peak_length_, held);
  }
  for (const uint32_t i : tearing_.core_rows)
    core_length_ = std::max<size_t>(core_length_, length_of_row(i, kNoIndex));
  nanoseconds_ += PolynomialDeterminantNanoseconds(side, core_length_, a.cols);
}

double TornPencil::bytes() const {
  const double side = tearing_.core_size();
  return sizeof(uint32_t) * side * peak_length_ +
         PolynomialDeterminantBytes(side, core_length_);
}

std::optional<std::vector<uint64_t>> TornPencil::Characteristic(
    const PrimeField& field, Context& context) const {
  const VectorArithmetic<uint32_t> arithmetic(field);
  const size_t side = tearing_.core_size();
  // The coefficient of x^k in the weight of core column c is at k * side + c.
  std::vector<std::vector<uint32_t>> weights(a_.cols);
  for (size_t c = 0; c < side; ++c) {
    weights[tearing_.core_columns[c]].resize(side);
    weights[tearing_.core_columns[c]][c] = 1;
  }
  std::vector<uint32_t> uses = uses_;
  const auto release = [&](uint32_t j) {
    if (--uses[j] == 0) weights[j] = std::vector<uint32_t>();
  };
  // Row i of scale * (A - x I), but for the pivot.
  const auto sum_of_row = [&](uint32_t i, uint32_t pivot, uint64_t scale,
                              size_t length) {
    std::vector<uint32_t> sum(length * side);
    a_.ForEachInRow(i, [&](uint32_t j, size_t entry) {
      if (j == pivot) return;
      arithmetic.AddMultiple(
          field.Multiply(scale, a_.value.Residue(entry, field)),
          weights[j].data(), weights[j].size(), sum.data());
      if (j != i) release(j);
    });
    arithmetic.AddMultiple(field.Negate(scale), weights[i].data(),
                           weights[i].size(), sum.data() + side);
    release(i);
    return sum;
  };
  for (const auto& [i, j] : tearing_.pivots) {
    context.progress.Poll();
    const auto columns = a_.columns(i);
    const uint64_t pivot = a_.value.Residue(
        a_.start[i] + (std::ranges::find(columns, j) - columns.begin()), field);
    if (pivot == 0) return std::nullopt;
    weights[j] =
        sum_of_row(i, j, field.Negate(field.Inverse(pivot)), lengths_[j]);
    release(j);
  }
  PolyMatrix<uint32_t> core(side, side, core_length_);
  for (size_t r = 0; r < side; ++r) {
    const std::vector<uint32_t> sum =
        sum_of_row(tearing_.core_rows[r], kNoIndex, 1, core_length_);
    for (size_t k = 0; k < core_length_; ++k)
      std::copy_n(&sum[k * side], side, core[k].row(r));
  }
  const std::vector<uint64_t> f =
      PolynomialDeterminant(field, core, a_.cols, context.pool);
  return Times(field, field.Inverse(f.back()), f);
}

}  // namespace lacuna::internal
