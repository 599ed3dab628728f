#include "lacuna/krylov/projection.h"

#include <algorithm>

#include "lacuna/blackbox/row_program.h"
#include "lacuna/field/dense_product.h"
#include "lacuna/field/vector_arithmetic.h"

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

  void Project(const Word* w, Word* y) const override {
    const size_t s = u_.cols();
    for (size_t t = 0; t < u_.rows(); ++t) {
      arithmetic_.Pointwise(u_.row(t), w + t * s, s,
                            t == 0 ? Update::kAssign : Update::kAdd, y);
    }
  }
  void ProjectLanes(const Word* w, Word* y) const override {
    u_rows_.RunLanes(w, y);
  }
  void AddExpansion(const Word* y, Word* w) const override {
    const size_t s = v_.cols();
    for (size_t t = 0; t < v_.rows(); ++t) {
      arithmetic_.Pointwise(v_.row(t), y, s, Update::kAdd, w + t * s);
    }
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
  RowProgram<Word> u_rows_;
};

template <typename Word>
class DenseProjection : public Projection<Word> {
 public:
  DenseProjection(const PrimeField& field, size_t m, size_t s, Random& random)
      : field_(field),
        u_(RandomNonzeros<Word>(field, s, m * s, random)),
        v_transposed_(RandomNonzeros<Word>(field, s, m * s, random)) {}

  void Project(const Word* w, Word* y) const override { Multiply(w, 1, y); }
  void ProjectLanes(const Word* w, Word* y) const override {
    Multiply(w, RowProgram<Word>::kLanes, y);
  }
  void AddExpansion(const Word* y, Word* w) const override {
    const VectorArithmetic<Word> arithmetic(field_);
    for (size_t j = 0; j < v_transposed_.rows(); ++j) {
      arithmetic.AddMultiple(y[j], v_transposed_.row(j), v_transposed_.cols(),
                             w);
    }
  }

 private:
  void Multiply(const Word* w, size_t lanes, Word* y) const {
    ThreadPool alone;
    MultiplyInto<Word>(field_, u_.view(), {w, u_.cols(), lanes, lanes},
                       Update::kAssign, {y, u_.rows(), lanes, lanes}, alone);
  }

  PrimeField field_;
  Matrix<Word> u_;
  Matrix<Word> v_transposed_;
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
