#include "lacuna/krylov/block/projection.h"

#include "lacuna/blackbox/stored/row_program.h"
#include "lacuna/field/dense/dense_product.h"
#include "lacuna/field/kernels/vector_arithmetic.h"

namespace lacuna::internal {
namespace {

template <typename Word>
Matrix<Word> RandomNonzeros(const PrimeField& field, size_t rows, size_t cols,
                            Random& random) {
  Matrix<Word> a(rows, cols);
  std::generate_n(a.row(0), rows * cols,
                  [&] { return field.RandomNonzero(random); });
  return a;
}

template <typename Word>
class SparseProjection : public Projection<Word> {
 public:
  SparseProjection(const PrimeField& field, size_t m, size_t s, Random& random)
      : arithmetic_(field),
        u_(RandomNonzeros<Word>(field, m, s, random)),
        v_(RandomNonzeros<Word>(field, m, s, random)),
        u_rows_(field, Rows(u_), s, /*chained=*/false) {}

  void Project(const Word* w, size_t lanes, Word* y) const override {
    if (lanes > 1) return u_rows_.RunLanes(w, y, lanes);
    for (size_t t = 0; t < u_.rows(); ++t)
      arithmetic_.Pointwise(u_.row(t), w + t * u_.cols(), u_.cols(),
                            t == 0 ? Update::kAssign : Update::kAdd, y);
  }

  void AddExpansion(const Word* y, size_t lanes, Word* w) const override {
    const Matrix<Word>& v = lanes == 1 ? v_ : lane_v_;
    for (size_t t = 0; t < v.rows(); ++t)
      arithmetic_.Pointwise(v.row(t), y, v.cols(), Update::kAdd,
                            w + t * v.cols());
  }

  void SetExpandedLanes(size_t lanes) override {
    lane_v_ = Interleaved(v_, lanes);
  }

 private:
  static RowList Rows(const Matrix<Word>& u) {
    RowList list;
    for (size_t j = 0; j < u.cols(); ++j) {
      for (size_t t = 0; t < u.rows(); ++t)
        list.AddTerm(t * u.cols() + j, u(t, j));
      list.EndRow(j);
    }
    return list;
  }

  VectorArithmetic<Word> arithmetic_;
  Matrix<Word> u_;  // The nonzeros, in m rows of s.
  Matrix<Word> v_;
  Matrix<Word> lane_v_;
  RowProgram<Word> u_rows_;
};

template <typename Word>
class DenseProjection : public Projection<Word> {
 public:
  DenseProjection(const PrimeField& field, size_t m, size_t s, Random& random)
      : field_(field),
        u_(RandomNonzeros<Word>(field, s, m * s, random)),
        v_(RandomNonzeros<Word>(field, m * s, s, random)) {}

  void Project(const Word* w, size_t lanes, Word* y) const override {
    Multiply(u_, w, lanes, Update::kAssign, y);
  }

  void AddExpansion(const Word* y, size_t lanes, Word* w) const override {
    Multiply(v_, y, lanes, Update::kAdd, w);
  }

 private:
  void Multiply(const Matrix<Word>& a, const Word* x, size_t lanes,
                Update update, Word* y) const {
    ThreadPool alone;
    MultiplyInto<Word>(field_, a.view(), {x, a.cols(), lanes, lanes}, update,
                       {y, a.rows(), lanes, lanes}, alone);
  }

  PrimeField field_;
  Matrix<Word> u_;
  Matrix<Word> v_;
};

}  // namespace

template <typename Word>
std::unique_ptr<Projection<Word>> Projection<Word>::Sparse(
    const PrimeField& field, size_t m, size_t s, Random& random) {
  return std::make_unique<SparseProjection<Word>>(field, m, s, random);
}

template <typename Word>
std::unique_ptr<Projection<Word>> Projection<Word>::Dense(
    const PrimeField& field, size_t m, size_t s, Random& random) {
  return std::make_unique<DenseProjection<Word>>(field, m, s, random);
}

template class Projection<uint32_t>;
template class Projection<uint64_t>;

}  // namespace lacuna::internal
