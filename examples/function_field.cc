// Rational functions are a Field, so the black-box algorithms run over Q(d).
// Here the box is d I less a cyclic shift, and is never stored.

#include <iostream>

#include "lacuna/krylov/krylov.h"
#include "lacuna/polymatrix/rational_function_field.h"

namespace {

using lacuna::RationalFunction;
using lacuna::RationalFunctionField;

struct ShiftPencil {
  const RationalFunctionField& field() const { return functions; }
  size_t rows() const { return size; }
  size_t cols() const { return size; }

  void Apply(absl::Span<const RationalFunction> x,
             absl::Span<RationalFunction> y) const {
    Shifted(1, x, y);
  }
  void ApplyTranspose(absl::Span<const RationalFunction> x,
                      absl::Span<RationalFunction> y) const {
    Shifted(size - 1, x, y);
  }
  void Shifted(size_t by, absl::Span<const RationalFunction> x,
               absl::Span<RationalFunction> y) const {
    for (size_t i = 0; i < size; ++i)
      y[i] = functions.Add(functions.Multiply(d, x[i]),
                           functions.Negate(x[(i + by) % size]));
  }

  size_t size;
  RationalFunctionField functions = {};
  RationalFunction d = *functions.Fraction({0, 1});
};

}  // namespace

int main() {
  const ShiftPencil a{.size = 4};
  std::vector<RationalFunction> b(a.size);
  b[0] = RationalFunctionField::One();
  const auto determinant = lacuna::KrylovDeterminant(a);
  const auto x = lacuna::KrylovSolve(a, b);
  if (!determinant.ok() || !x.ok()) return 1;
  std::cout << determinant->ToString("d") << "\n"
            << (*x)[0].ToString("d") << "\n";
  return determinant->ToString("d") == "d^4-1" &&
                 (*x)[0].ToString("d") == "d^3/(d^4-1)"
             ? 0
             : 1;
}
