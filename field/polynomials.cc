#include "lacuna/field/polynomials.h"

#include "lacuna/field/kernels/vector_arithmetic.h"

namespace lacuna::internal {

// Narrow words fill the vector kernels' lanes twice as well.
Vector<PrimeField> CommonDivisor(const PrimeField& field, Vector<PrimeField> f,
                                 Vector<PrimeField> g) {
  if (!field.is_narrow())
    return CommonDivisor<PrimeField>(field, std::move(f), std::move(g));
  const VectorArithmetic<uint32_t> arithmetic(field);
  std::vector<uint32_t> x(f.begin(), f.end()), y(g.begin(), g.end());
  for (; !y.empty(); x.swap(y)) {
    const uint64_t scale = field.Negate(field.Inverse(y.back()));
    for (; x.size() >= y.size(); Trim(x))
      arithmetic.AddMultiple(field.Multiply(scale, x.back()), y.data(),
                             y.size(), &x[x.size() - y.size()]);
  }
  return {x.begin(), x.end()};
}

}  // namespace lacuna::internal
