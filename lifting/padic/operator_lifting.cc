#include "lacuna/lifting/padic/operator_lifting.h"

#include "lacuna/lifting/padic/padic.h"

namespace lacuna::internal {
namespace {

class OperatorSteps : public PadicStepper {
 public:
  OperatorSteps(size_t size, const IntegerProduct& apply, IntegerColumns b,
                InnerSolver& inner, ThreadPool& pool)
      : apply_(apply),
        inner_(inner),
        pool_(pool),
        residual_(std::move(b)),
        r_(residual_.size(), size),
        y_(r_),
        digits_(r_.rows(), size),
        x_(size),
        product_(size) {}

  bool Next() override {
    const PrimeField& field = inner_.field();
    for (size_t c = 0; c < r_.rows(); ++c) {
      for (size_t i = 0; i < r_.cols(); ++i)
        r_(c, i) = mpz_fdiv_ui(residual_[c][i].get_mpz_t(), field.modulus());
    }
    inner_.Solve(r_.view(), y_.view(), pool_);
    for (size_t c = 0; c < r_.rows(); ++c) {
      for (size_t j = 0; j < x_.size(); ++j)
        x_[j] = digits_(c, j) = field.Balanced(field.Reduce(y_(c, j)));
      apply_(x_, absl::MakeSpan(product_));
      for (size_t i = 0; i < x_.size(); ++i) {
        mpz_class& entry = residual_[c][i] -= product_[i];
        if (mpz_tdiv_q_ui(entry.get_mpz_t(), entry.get_mpz_t(),
                          field.modulus()) != 0)
          return false;
      }
    }
    return true;
  }

  MatrixView<const int64_t> digits() const override { return digits_.view(); }

  double nanoseconds() const override {
    constexpr double kRowNanoseconds =
        200;  // A guess, at some ten products of GMP's.
    return r_.rows() * (inner_.nanoseconds() + kRowNanoseconds * r_.cols());
  }

 private:
  const IntegerProduct& apply_;
  InnerSolver& inner_;
  ThreadPool& pool_;
  IntegerColumns residual_;
  Matrix<uint64_t> r_, y_;
  Matrix<int64_t> digits_;
  std::vector<mpz_class> x_, product_;
};

// From the rows' norms. Unit vectors give those exactly, and a few vectors of
// random signs give an unbiased estimate of their squares.
SystemBounds BoundOperator(size_t n, const IntegerProduct& apply,
                           const IntegerColumns& b, bool exactly,
                           Context& context) {
  constexpr size_t kSamples = 16;
  std::vector<mpz_class> x(n), y(n), squares(n);
  for (size_t k = 0; k < (exactly ? n : kSamples); ++k) {
    context.progress.Poll();
    for (size_t j = 0; j < n; ++j)
      x[j] = exactly ? int64_t{j == k} : 2 * context.random.Between(0, 1) - 1;
    apply(x, absl::MakeSpan(y));
    for (size_t i = 0; i < n; ++i) squares[i] += y[i] * y[i];
  }
  SystemBounds bounds{.determinant_bits = 1};
  for (const mpz_class& square : squares) {
    const double bits = std::max(0.0, MagnitudeBits(square.get_mpz_t()) -
                                          (exactly ? 0 : std::log2(kSamples))) /
                        2;
    bounds.determinant_bits += bits;
    bounds.row_sum_bits =
        std::max(bounds.row_sum_bits, bits + std::log2(n) / 2);
  }
  for (const auto& column : b) {
    for (const mpz_class& entry : column)
      bounds.rhs_bits =
          std::max(bounds.rhs_bits, MagnitudeBits(entry.get_mpz_t()));
  }
  bounds.numerator_bits =
      bounds.determinant_bits + bounds.rhs_bits + std::log2(n + 1);
  return bounds;
}

bool Holds(const IntegerProduct& apply, const std::vector<mpz_class>& b,
           FractionVector x) {
  std::vector<mpz_class> numerators(b.size()), product(b.size());
  const FractionVector::Id common = x.TakeOverCommonDenominator(
      AllIndices(b.size()), absl::MakeSpan(numerators));
  apply(numerators, absl::MakeSpan(product));
  return std::equal(b.begin(), b.end(), product.begin(),
                    [&](const mpz_class& side, const mpz_class& value) {
                      return side * x.table(common) == value;
                    });
}

}  // namespace

Columns LiftOperator(size_t size, const IntegerProduct& apply,
                     const IntegerColumns& b, InnerSolver& inner,
                     Context& context) {
  if (size == 0 || b.empty()) return Columns(b.size());
  const TeamPrimes members{{inner.field().modulus()}, context.team};
  const double unknowns = 1.0 * size * b.size();
  // The bounds only say when to give up, so an estimate will do until it does.
  for (const bool exactly : {false, true}) {
    const SystemBounds bounds = BoundOperator(size, apply, b, exactly, context);
    const auto make = [&](bool) {
      // With no time given, the columns are proved on this thread.
      const PadicProof::System system{
          .size = size,
          .columns = b.size(),
          .bounds = bounds,
          .holds = [&](size_t c, FractionVector& x, bool) {
            return Holds(apply, b[c], x);
          }};
      std::vector<std::unique_ptr<PadicStepper>> steppers;
      steppers.push_back(
          std::make_unique<OperatorSteps>(size, apply, b, inner, context.pool));
      return PadicLifting(std::move(steppers), AllIndices(size), std::nullopt,
                          system, members, context);
    };
    if (auto x = Lift(
            {unknowns, unknowns, SpareBytes(bounds, unknowns, context.memory)},
            make, context))
      return *std::move(x);
  }
  FailForWrongInnerSolver();
}

}  // namespace lacuna::internal
