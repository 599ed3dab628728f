#include "lacuna/lifting/numeric/sparse_float_lu.h"

#include <suitesparse/klu.h>

#include <climits>

namespace lacuna::internal {
namespace {

// KLU reads rows as columns, so it factors the transpose.
class Klu : public SparseFloatLu {
 public:
  explicit Klu(const IntegerMatrix& a)
      : n_(static_cast<int>(a.rows())),
        start_(a.start.begin(), a.start.end()),
        index_(a.column.begin(), a.column.end()),
        values_(a.value.words(), a.value.words() + a.entries()) {
    klu_defaults(&common_);
    common_.tol =
        0.1;  // Accuracy is bits per step; the default favours sparsity.
    symbolic_ = klu_analyze(n_, start_.data(), index_.data(), &common_);
  }
  Klu(const Klu&) = delete;
  ~Klu() override {
    klu_free_numeric(&numeric_, &common_);
    klu_free_symbolic(&symbolic_, &common_);
  }

  bool analysed() const { return symbolic_ != nullptr; }

  double factor_nanoseconds() const override {
    return 0.5 * symbolic_->est_flops + 20 * Terms();
  }
  double nanoseconds() const override { return 0.8 * Terms() + 10.0 * n_; }
  double bytes() const override { return 12 * Terms(); }

  bool Factor() override {
    numeric_ = klu_factor(start_.data(), index_.data(), values_.data(),
                          symbolic_, &common_);
    return numeric_ != nullptr;
  }

  void Solve(const FloatVector& r, int, FloatVector& y, ThreadPool&) override {
    std::copy(r.begin(), r.end(), y.begin());
    klu_tsolve(symbolic_, numeric_, n_, 1, y.data(), &common_);
  }

 private:
  double Terms() const {
    return symbolic_->lnz + symbolic_->unz + symbolic_->nzoff;
  }

  int n_;
  std::vector<int> start_;
  std::vector<int> index_;
  std::vector<double> values_;
  klu_common common_{};
  klu_symbolic* symbolic_ = nullptr;
  klu_numeric* numeric_ = nullptr;
};

}  // namespace

std::unique_ptr<SparseFloatLu> SparseFloatLu::Analyse(const IntegerMatrix& a) {
  if (a.entries() > INT_MAX) return nullptr;
  auto lu = std::make_unique<Klu>(a);
  if (!lu->analysed()) return nullptr;
  return lu;
}

}  // namespace lacuna::internal
