#include "lacuna/krylov/block/hankel_inverse.h"

#include "lacuna/field/dense/dense_lu.h"
#include "lacuna/field/dense/dense_product.h"
#include "lacuna/field/kernels/costs.h"
#include "lacuna/field/packed/word_field.h"
#include "lacuna/polymatrix/m_basis.h"

namespace lacuna {
namespace {

// Below this block size, more than two threads gain less inside one basis than
// two gain by taking a basis each.
constexpr size_t kMinSharedBasisSide = 256;

template <typename Word>
constexpr bool kNarrow = std::is_same_v<Word, uint32_t>;

// The columns that the product kernel works on, to give `count`.
template <typename Word>
double Padded(size_t count) {
  const size_t step = kNarrow<Word> ? BestKernels().panel_width : 1;
  const size_t panels = (count + step - 1) / step;
  return static_cast<double>(panels * step);
}

// The first s columns W of a sigma basis of [h; -I], at order 2m - 1 and with
// the shift (0, 1) on its two halves.
//
// Its 2s shifted degrees sum to 2ms, and a row of degree below m is a vector in
// the left kernel of H. So H is regular exactly when all are m. Then W, with
// its coefficients reversed, is [constant | residual] * [P*; Q*], because that
// matrix is the identity for [P*; Q*] itself. The last step's s pivots have no
// constant, so the factor is block triangular.
template <typename Word>
struct Side {
  std::unique_ptr<const internal::PackedField> field;
  internal::MBasis basis;
  size_t s;

  MatrixView<const Word> Constant() const {
    return basis.coefficient(0)
        .Block(basis.first_other(), 0, s, s)
        .template As<Word>();
  }
  MatrixView<const Word> Residual(size_t top, ThreadPool& pool) {
    return basis.Residual(pool).Block(top, 0, s, s).template As<Word>();
  }
};

template <typename Word>
std::optional<Side<Word>> ComputeSide(const PrimeField& field,
                                      Matrix<Word> series, size_t m,
                                      ThreadPool& pool) {
  const size_t s = series.cols();
  std::vector<int64_t> shift(2 * s, 1);
  std::fill_n(shift.begin(), s, 0);
  auto packed = std::make_unique<internal::WordField<Word>>(field);
  internal::MBasis basis(*packed, internal::AsPacked(series.view()), s, shift,
                         m);
  for (size_t order = 0; order < 2 * m - 1; ++order) {
    if (!basis.Advance(pool)) return std::nullopt;
  }
  for (const auto& row : basis.rows()) {
    if (row.shifted_degree != static_cast<int64_t>(m)) return std::nullopt;
  }
  basis.Residual(pool);  // The last use of the series.
  return Side<Word>{std::move(packed), std::move(basis), s};
}

// Replaces the first m of a side's m + 1 coefficients by its values at the
// points from `first` on, and returns those.
template <typename Word>
MatrixView<Word> Evaluate(const PrimeField& field, Side<Word>& side,
                          uint64_t first, size_t m, ThreadPool& pool) {
  const size_t s = side.s;
  const Combiner<Word> powers(field, Vandermonde<Word>(field, first, m, m + 1));
  const MatrixView<Word> all = side.basis.coefficients().template As<Word>();
  const double work =
      ProductNanoseconds(kNarrow<Word>) * all.rows * all.cols * m;
  pool.ForRanges(all.rows, work, [&](size_t begin, size_t end) {
    Matrix<Word> values(m, s);
    for (size_t i = begin; i < end; ++i) {
      powers.Apply(0, {all.row(i), m + 1, s, s}, Update::kAssign,
                   values.view());
      std::copy_n(values.row(0), m * s, all.row(i));
    }
  });
  return all.Block(0, 0, all.rows, m * s);
}

// With W and V the left and the transposed right side, the numerator of B is
// V(x)^T G^-1 W(y), where G = residual(W) constant(V)^T - constant(W)
// residual(V)^T. With the pivots last, G = [corner, upper; lower, 0].
template <typename Word>
class Coupling {
 public:
  Coupling(const PrimeField& field, Side<Word>& left, Side<Word>& right,
           ThreadPool& pool)
      : field_(field),
        s_(left.s),
        left_pivots_(left.basis.first_pivot()),
        right_pivots_(right.basis.first_pivot()),
        corner_(s_, s_),
        upper_inverse_(s_, s_),
        lower_inverse_(s_, s_) {
    const auto join = [&](ConstView<Word> a, ConstView<Word> b, Update update,
                          Matrix<Word>& to) {
      PreparedMatrix<Word>(field, b,
                           PreparedMatrix<Word>::Orientation::kTransposed, pool,
                           BestKernels(), a.rows)
          .MultiplyLeft(a, update, to.view(), pool);
    };
    join(left.Residual(s_ - left_pivots_, pool), right.Constant(), Update::kAdd,
         corner_);
    join(left.Constant(), right.Residual(s_ - right_pivots_, pool),
         Update::kSubtract, corner_);
    join(left.Constant(), right.Residual(right_pivots_, pool),
         Update::kSubtract, upper_inverse_);
    join(left.Residual(left_pivots_, pool), right.Constant(), Update::kAdd,
         lower_inverse_);
    // Both are regular, since both sides' factors are.
    InvertInPlace(field, upper_inverse_.view(), pool);
    InvertInPlace(field, lower_inverse_.view(), pool);
  }

  // Multiplies values of the left side by G^-1, which leaves their rows in the
  // order of the right side.
  void Divide(MatrixView<Word> values, ThreadPool& pool) const {
    const double work =
        3 * ProductNanoseconds(kNarrow<Word>) * s_ * s_ * values.cols;
    pool.ForRanges(values.cols, work, [&](size_t begin, size_t end) {
      for (size_t left = begin; left < end; left += kColumns) {
        const size_t width = std::min(kColumns, end - left);
        DivideColumns(values.Block(0, left, 2 * s_, width), pool);
      }
    });
  }

 private:
  static constexpr size_t kColumns = 256;  // Bounds the workspace.

  void DivideColumns(MatrixView<Word> values, ThreadPool& pool) const {
    const auto half = [&](size_t top) {
      return values.Block(top, 0, s_, values.cols);
    };
    const Matrix<Word> pivots(half(left_pivots_));
    Matrix<Word> others(half(s_ - left_pivots_));
    const auto solved = half(s_ - right_pivots_);
    MultiplyInto(field_, lower_inverse_.view(), pivots.view(), Update::kAssign,
                 solved, pool);
    MultiplyInto(field_, corner_.view(), solved, Update::kSubtract,
                 others.view(), pool);
    MultiplyInto(field_, upper_inverse_.view(), others.view(), Update::kAssign,
                 half(right_pivots_), pool);
  }

  PrimeField field_;
  size_t s_;
  size_t left_pivots_;  // 0 or s, as is right_pivots_.
  size_t right_pivots_;
  Matrix<Word> corner_;
  Matrix<Word> upper_inverse_;
  Matrix<Word> lower_inverse_;
};

template <typename Word>
Matrix<Word> InverseVandermonde(const PrimeField& field, uint64_t first,
                                size_t m, ThreadPool& pool) {
  Matrix<Word> matrix = Vandermonde<Word>(field, first, m, m);
  InvertInPlace(field, matrix.view(), pool);
  return matrix;
}

// 1 / (x_l - y_k), for x_l = l and y_k = m + k.
template <typename Word>
Matrix<Word> Cauchy(const PrimeField& field, size_t m) {
  std::vector<Word> inverses(2 * m);
  for (size_t gap = 1; gap < 2 * m; ++gap) {
    inverses[gap] = field.Inverse(field.Negate(gap));
  }
  Matrix<Word> matrix(m, m);
  for (size_t l = 0; l < m; ++l) {
    std::copy_n(inverses.data() + m - l, m, matrix.row(l));
  }
  return matrix;
}

}  // namespace

template <typename Word>
HankelInverse<Word>::Stage::Stage(
    const PrimeField& field, Matrix<Word> weights,
    MatrixView<const Word> matrices,
    typename PreparedMatrix<Word>::Orientation orientation, int threads,
    ThreadPool& pool)
    : combiner_(field, std::move(weights)) {
  const size_t m = combiner_.rows();
  const size_t s = matrices.cols / m;
  const bool as_given =
      orientation == PreparedMatrix<Word>::Orientation::kAsGiven;
  const size_t width = as_given ? s : 2 * s;
  width_ = width;
  // Shares are cut between panels, so that they are even for any m.
  const size_t panels = (width + kMaxPanelWidth - 1) / kMaxPanelWidth;
  shares_.resize(std::min<size_t>(threads, m * panels));
  pool.Run(static_cast<int>(shares_.size()), [&](int part) {
    Share& share = shares_[part];
    const size_t end = m * panels * (part + 1) / shares_.size();
    for (size_t at = m * panels * part / shares_.size(); at < end;) {
      const size_t point = at / panels;
      const size_t count = std::min(end, (point + 1) * panels) - at;
      const size_t left = at % panels * kMaxPanelWidth;
      const size_t cols = std::min(count * kMaxPanelWidth, width - left);
      const auto source = as_given
                              ? matrices.Block(0, point * s + left, 2 * s, cols)
                              : matrices.Block(left, point * s, cols, s);
      share.pieces.push_back(
          {point, left,
           PreparedMatrix<Word>(field, source, orientation, pool)});
      at += count;
    }
  });
}

template <typename Word>
MatrixView<const Word> HankelInverse<Word>::Stage::Apply(
    MatrixView<const Word> in, bool backwards, ThreadPool& pool) {
  const size_t depth = shares_[0].pieces[0].matrix.rows(),
               vectors = in.cols / depth;
  if (out_.cols() != vectors * width_) {
    out_ = Matrix<Word>(in.rows, vectors * width_);
    for (Share& share : shares_)
      share.combined = Matrix<Word>(share.pieces.size(), in.cols);
  }
  pool.Run(static_cast<int>(shares_.size()), [&](int part) {
    Share& share = shares_[part];
    const size_t count = share.pieces.size();
    combiner_.Apply(share.pieces.front().point, in, Update::kAssign,
                    share.combined.view());
    ThreadPool serial;
    for (size_t step = 0; step < count; ++step) {
      const size_t i = backwards ? count - 1 - step : step;
      const Piece& piece = share.pieces[i];
      piece.matrix.MultiplyLeft({share.combined.row(i), vectors, depth, depth},
                                Update::kAssign,
                                {out_.row(piece.point) + piece.left, vectors,
                                 piece.matrix.cols(), width_},
                                serial, backwards);
    }
  });
  return out_.view();
}

template <typename Word>
std::optional<HankelInverse<Word>> HankelInverse<Word>::Create(
    const PrimeField& field, std::vector<Matrix<Word>> h, ThreadPool& pool,
    internal::SavedSetUp* saved) {
  const size_t m = (h.size() + 1) / 2;
  const size_t s = h.front().rows();
  if (field.modulus() <= 2 * m) return std::nullopt;

  Matrix<Word> series[2];
  for (auto& stack : series) stack = Matrix<Word>(h.size() * s, s);
  for (size_t k = 0; k < h.size(); ++k) {
    const Matrix<Word> block = std::move(h[k]);
    std::copy_n(block.row(0), s * s, series[0].row(k * s));
    std::copy_n(block.Transposed().row(0), s * s, series[1].row(k * s));
  }
  std::optional<Side<Word>> sides[2];
  const auto compute = [&](int i) {
    sides[i] = ComputeSide(field, std::move(series[i]), m, pool);
  };
  const int available = pool.ThreadsFor(SetUpNanoseconds(m, s));
  if (available == 2 || (available > 2 && s < kMinSharedBasisSide)) {
    pool.Run(2, compute);
  } else {
    compute(0);
    if (sides[0].has_value()) compute(1);
  }
  auto& [left, right] = sides;
  if (!left.has_value() || !right.has_value()) return std::nullopt;

  std::optional<Coupling<Word>> coupling(std::in_place, field, *left, *right,
                                         pool);
  const MatrixView<Word> left_values = Evaluate(field, *left, m, m, pool);
  coupling->Divide(left_values, pool);
  coupling.reset();
  if (saved != nullptr) saved->Save<Word>("left", left_values);
  Stage at_y = AtY(field, m, s, left_values, pool);
  left.reset();
  const MatrixView<Word> right_values = Evaluate(field, *right, 0, m, pool);
  if (saved != nullptr) saved->Save<Word>("right", right_values);
  return WithAtX(field, m, s, std::move(at_y), right_values, pool);
}

template <typename Word>
std::optional<HankelInverse<Word>> HankelInverse<Word>::Restore(
    const PrimeField& field, size_t m, size_t s, internal::SavedSetUp& saved,
    ThreadPool& pool) {
  auto values = saved.Load<Word>("left", 2 * s, m * s);
  if (!values) return std::nullopt;
  Stage at_y = AtY(field, m, s, values->view(), pool);
  values.reset();
  values = saved.Load<Word>("right", 2 * s, m * s);
  if (!values) return std::nullopt;
  return WithAtX(field, m, s, std::move(at_y), values->view(), pool);
}

template <typename Word>
auto HankelInverse<Word>::AtY(const PrimeField& field, size_t m, size_t s,
                              MatrixView<const Word> values, ThreadPool& pool)
    -> Stage {
  return Stage(field, InverseVandermonde<Word>(field, m, m, pool).Transposed(),
               values, PreparedMatrix<Word>::Orientation::kTransposed,
               pool.ThreadsFor(ApplyNanoseconds(m, s) / 2), pool);
}

template <typename Word>
HankelInverse<Word> HankelInverse<Word>::WithAtX(const PrimeField& field,
                                                 size_t m, size_t s, Stage at_y,
                                                 MatrixView<const Word> values,
                                                 ThreadPool& pool) {
  Stage at_x(field, Cauchy<Word>(field, m), values,
             PreparedMatrix<Word>::Orientation::kAsGiven,
             pool.ThreadsFor(ApplyNanoseconds(m, s) / 2), pool);
  return HankelInverse(
      std::move(at_y), std::move(at_x),
      Combiner<Word>(field, InverseVandermonde<Word>(field, 0, m, pool)));
}

template <typename Word>
void HankelInverse<Word>::Apply(MatrixView<const Word> w, MatrixView<Word> z,
                                ThreadPool& pool) {
  backwards_ = !backwards_;
  const MatrixView<const Word> values =
      at_x_.Apply(at_y_.Apply(w, backwards_, pool), backwards_, pool);
  const double work =
      ProductNanoseconds(kNarrow<Word>) * z.rows * z.rows * z.cols;
  pool.ForRanges(z.rows, work, [&](size_t begin, size_t end) {
    interpolation_.Apply(begin, values, Update::kAssign,
                         z.Block(begin, 0, end - begin, z.cols));
  });
}

template <typename Word>
double HankelInverse<Word>::SetUpNanoseconds(
    size_t m, size_t s, const internal::MachineProfile& machine) {
  // Fitted for s from 8 to 900. Each side takes 2m steps, whose eliminations
  // add terms in s^3, s^2 and s to the 4 m^2 s^3 of the bases' products. Those
  // products convert both factors at every step.
  constexpr double kStepNanosecondsPerEntry = 12;
  constexpr double kStepNanosecondsPerRow = 150;
  const auto blocks = static_cast<double>(m);
  const double products =
      (4 * blocks * blocks + 14 * blocks + 6) * s * s * Padded<Word>(s) +
      2 * blocks * blocks * blocks;
  const double copies = 6 * blocks * blocks * s * Padded<Word>(s);
  // Products this thin run at 60% of the kernel's best.
  return 1.7 * BestProductNanoseconds(kNarrow<Word>, s / 4.0, machine) *
             products +
         kCopyNanoseconds * copies +
         4 * blocks * s *
             (kStepNanosecondsPerEntry * s + kStepNanosecondsPerRow);
}

template <typename Word>
double HankelInverse<Word>::ApplyNanoseconds(size_t m, size_t s) {
  constexpr double kCallNanoseconds = 120;  // Of one matrix-vector product.
  const double width = Padded<Word>(2 * s) + 2 * Padded<Word>(s);
  const double words = width * m * s;
  return StreamNanoseconds(kNarrow<Word>, words * sizeof(Word)) * words +
         ProductNanoseconds(kNarrow<Word>) * width * m * m +
         kCallNanoseconds * 2 * m;
}

template class HankelInverse<uint32_t>;
template class HankelInverse<uint64_t>;

}  // namespace lacuna
