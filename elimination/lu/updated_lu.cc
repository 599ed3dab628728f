#include "lacuna/elimination/lu/updated_lu.h"

#include "lacuna/blackbox/stored/rearrange.h"
#include "lacuna/blackbox/stored/reduce.h"
#include "lacuna/elimination/lu/quick_lu.h"

namespace lacuna::internal {

Outcome<UpdatedLu> UpdatedLu::Create(const PrimeField& field, RationalMatrix a,
                                     Context& context) {
  auto factors = FactorQuickly(field, a, context);
  if (!factors) return factors.setback();
  return UpdatedLu(std::move(a), *std::move(factors));
}

double UpdatedLu::nanoseconds() const {
  return factors_->nanoseconds() + 1.0 * updates_.size() * base_.rows();
}

void UpdatedLu::Solve(bool transposed, Matrix<uint64_t>& x, Context& context) {
  const PrimeField& f = field();
  if (transposed && transposed_factors_ == nullptr)
    transposed_factors_ = *FactorQuickly(f, Transposed(base_), context);
  for (size_t c = 0; transposed && c < x.rows(); ++c) {
    for (auto update = updates_.rbegin(); update != updates_.rend(); ++update) {
      uint64_t& entry = x(c, update->column);
      entry = f.Multiply(
          f.Subtract(entry, Dot(f, update->others.data(), x.row(c), x.cols())),
          update->inverse);
    }
  }
  const Matrix<uint64_t> b = x;
  (transposed ? transposed_factors_ : factors_)
      ->Solve(b.view(), x.view(), context.pool);
  for (size_t c = 0; !transposed && c < x.rows(); ++c) {
    for (const Update& update : updates_) {
      const uint64_t entry = x(c, update.column) =
          f.Multiply(x(c, update.column), update.inverse);
      if (entry != 0)
        AddMultiple(f, f.Negate(entry), update.others.data(), x.cols(),
                    x.row(c));
    }
  }
}

bool UpdatedLu::Replace(size_t column, const RationalMatrix& values,
                        Context& context) {
  const auto residues = ReduceRows(field(), values);
  if (!residues.ok()) return false;
  Matrix<uint64_t> x(1, values.rows());
  for (size_t i = 0; i < values.rows(); ++i) {
    for (const auto& term : (*residues)[i].terms) x(0, i) = term.value;
  }
  Solve(/*transposed=*/false, x, context);
  const uint64_t pivot = std::exchange(x(0, column), 0);
  if (pivot == 0) return false;
  updates_.push_back({column, field().Inverse(pivot), {x.row(0), x.row(1)}});
  return true;
}

}  // namespace lacuna::internal
