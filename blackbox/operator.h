#ifndef LACUNA_BLACKBOX_OPERATOR_H_
#define LACUNA_BLACKBOX_OPERATOR_H_

#include <cstddef>
#include <functional>
#include <memory>
#include <utility>

#include "absl/types/span.h"
#include "lacuna/blackbox/black_box.h"

namespace lacuna {

// Any BlackBox over the field F behind one type: made from two functions, or by
// Erase. The operators of compose.h all have this type. Copies share their
// parts.
template <Field F>
class Operator {
 public:
  using Element = typename F::Element;
  using Input = absl::Span<const Element>;
  using Output = absl::Span<Element>;
  using Function = std::function<void(Input, Output)>;

  // Requires: functions that behave as BlackBox says.
  Operator(F field, size_t rows, size_t cols, Function apply,
           Function apply_transpose)
      : parts_(std::make_shared<Parts>(Parts{std::move(field), rows, cols,
                                             std::move(apply),
                                             std::move(apply_transpose)})) {}

  // A symmetric operator, which is its own transpose.
  Operator(F field, size_t size, Function apply)
      : Operator(std::move(field), size, size, std::move(apply), nullptr) {}

  const F& field() const { return parts_->field; }
  size_t rows() const { return parts_->rows; }
  size_t cols() const { return parts_->cols; }
  bool is_symmetric() const { return parts_->apply_transpose == nullptr; }

  void Apply(Input x, Output y) const { parts_->apply(x, y); }
  void ApplyTranspose(Input x, Output y) const {
    (is_symmetric() ? parts_->apply : parts_->apply_transpose)(x, y);
  }

 private:
  struct Parts {
    F field;
    size_t rows;
    size_t cols;
    Function apply;
    Function apply_transpose;
  };

  std::shared_ptr<const Parts> parts_;
};

// An Operator that keeps `a`.
template <BlackBox A>
Operator<FieldOf<A>> Erase(A a) {
  using Erased = Operator<FieldOf<A>>;
  if constexpr (std::same_as<A, Erased>) {
    return a;
  } else {
    const auto box = std::make_shared<const A>(std::move(a));
    typename Erased::Function transposed;
    if (!IsSymmetric(*box))
      transposed = [box](auto x, auto y) { box->ApplyTranspose(x, y); };
    return Erased(
        box->field(), box->rows(), box->cols(),
        [box](auto x, auto y) { box->Apply(x, y); }, std::move(transposed));
  }
}

}  // namespace lacuna

#endif  // LACUNA_BLACKBOX_OPERATOR_H_
