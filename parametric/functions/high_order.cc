#include "lacuna/parametric/functions/high_order.h"

#include <utility>

#include "lacuna/field/dense/dense_product.h"
#include "lacuna/field/kernels/costs.h"

namespace lacuna::internal {
namespace {

// Each squaring is a whole product. After these, a block of states is tall
// enough for the product kernels' full speed.
constexpr size_t kSquarings = 4, kSteps = 1 << kSquarings;
// A product with that few rows also pays for packing the power.
constexpr double kThinProductFactor = 2.5;

}  // namespace

double HighOrderLifting::Nanoseconds(double size, double sides, double terms) {
  return ProductNanoseconds(/*narrow=*/true) * size * size *
         (kSquarings * size + kThinProductFactor * sides * terms);
}

HighOrderLifting::HighOrderLifting(const PrimeField& field,
                                   Matrix<uint32_t> step,
                                   const Matrix<uint32_t>& states,
                                   ThreadPool& pool)
    : field_(field),
      sides_(states.rows()),
      power_(std::move(step)),
      states_(kSteps * sides_, states.cols()) {
  const size_t size = states.cols();
  const auto rows = [&](size_t first, size_t count) {
    return states_.view().Block(first * sides_, 0, count * sides_, size);
  };
  const auto multiply = [&](ConstView<uint32_t> a,
                            MatrixView<uint32_t> product) {
    MultiplyInto<uint32_t>(field_, a, power_.view(), Update::kAssign, product,
                           pool);
  };
  multiply(states.view(), rows(0, 1));
  Matrix<uint32_t> square(size, size);
  for (size_t known = 1; known < kSteps; known *= 2) {
    multiply(rows(0, known), rows(known, known));
    multiply(power_.view(), square.view());
    std::swap(power_, square);
  }
}

MatrixView<const uint32_t> HighOrderLifting::Next(ThreadPool& pool) {
  if (next_ == kSteps) {
    Matrix<uint32_t> later(states_.rows(), states_.cols());
    MultiplyInto<uint32_t>(field_, states_.view(), power_.view(),
                           Update::kAssign, later.view(), pool);
    states_ = std::move(later);
    next_ = 0;
  }
  return states_.view().Block(sides_ * next_++, 0, sides_, states_.cols());
}

}  // namespace lacuna::internal
