#include "lacuna/krylov/scalar/wiedemann_solver.h"

#include "lacuna/field/kernels/vector_arithmetic.h"
#include "lacuna/krylov/berlekamp_massey.h"

namespace lacuna::internal {
namespace {

constexpr int kDraws = 2;

class WiedemannSolver : public InnerSolver {
 public:
  WiedemannSolver(const PrimeField& field,
                  std::unique_ptr<LaneOperator<uint32_t>> a)
      : field_(field),
        arithmetic_(field),
        a_(std::move(a)),
        n_(a_->size()),
        scale_(n_) {}

  bool Draw(Context& context) {
    Random& random = context.random;
    for (uint32_t& entry : scale_) entry = field_.RandomNonzero(random);
    const std::vector<uint64_t> u = RandomVector(field_, n_, random);
    std::vector<uint64_t> v = RandomVector(field_, n_, random);
    Buffer<uint32_t> work(a_->slots());
    std::copy(v.begin(), v.end(), &work[n_]);
    BerlekampMassey recurrence(field_);
    Stage stage(context.progress, "iterating", 0.9);
    while (recurrence.terms() < 2 * n_) {
      stage.Report(recurrence.terms(), 2.0 * n_);
      std::copy_n(&work[n_], n_, v.begin());
      recurrence.Append(Dot(field_, u.data(), v.data(), n_));
      MultiplyByScaled(work);
    }
    const std::vector<uint64_t>& f = recurrence.polynomial();
    if (f.size() <= n_ || f[0] == 0) return false;
    inverse_ = Times(field_, field_.Negate(field_.Inverse(f[0])),
                     {f.begin() + 1, f.end()});
    return true;
  }

  const PrimeField& field() const override { return field_; }
  double nanoseconds() const override { return n_ * a_->nanoseconds(); }

  void Solve(MatrixView<const uint64_t> r, MatrixView<uint64_t> y,
             ThreadPool& pool) override {
    pool.ForEach(r.rows, r.rows * nanoseconds(), [&](size_t c, int) {
      const std::vector<uint32_t> b(r.row(c), r.row(c) + n_);
      Buffer<uint32_t> work(a_->slots(), 0);
      for (size_t i = n_; i-- > 0;) {  // Horner's rule.
        arithmetic_.AddMultiple(inverse_[i], b.data(), n_, &work[n_]);
        pool.Poll();
        if (i > 0) MultiplyByScaled(work);
      }
      arithmetic_.Pointwise(scale_.data(), &work[n_], n_, Update::kAssign,
                            work.data());
      std::copy_n(work.data(), n_, y.row(c));
    });
  }

 private:
  // Multiplies the operator's output by A R.
  void MultiplyByScaled(Buffer<uint32_t>& work) const {
    arithmetic_.Pointwise(scale_.data(), &work[n_], n_, Update::kAssign,
                          work.data());
    a_->Apply(work.data(), 1);
  }

  const PrimeField field_;
  const VectorArithmetic<uint32_t> arithmetic_;
  const std::unique_ptr<LaneOperator<uint32_t>> a_;
  const size_t n_;
  Buffer<uint32_t> scale_;
  std::vector<uint64_t> inverse_;  // The polynomial that gives (A R)^-1.
};

}  // namespace

std::unique_ptr<InnerSolver> MakeWiedemannSolver(
    const PrimeField& field, std::unique_ptr<LaneOperator<uint32_t>> a,
    Context& context) {
  auto solver = std::make_unique<WiedemannSolver>(field, std::move(a));
  for (int draw = 0; draw < kDraws; ++draw) {
    if (solver->Draw(context)) return solver;
  }
  return nullptr;
}

}  // namespace lacuna::internal
