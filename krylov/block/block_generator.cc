#include "lacuna/krylov/block/block_generator.h"

#include <numeric>

#include "lacuna/field/dense/dense_product.h"
#include "lacuna/field/dense/prepared_matrix.h"
#include "lacuna/field/packed/word_field.h"
#include "lacuna/krylov/block/polynomial_determinant.h"
#include "lacuna/krylov/block/projection.h"
#include "lacuna/polymatrix/matrix_generator.h"
#include "lacuna/runtime/checkpoint/snapshots.h"
#include "lacuna/runtime/failure.h"

namespace lacuna::internal {
namespace {

constexpr size_t kSide = kRowLanes;
// Terms past 2 n / s, for degrees that come out uneven over a small field.
constexpr size_t kSpareTerms = 6;

MatrixView<const uint32_t> AsMatrix(const LaneMap::Lanes& lanes) {
  return {lanes.data(), lanes.size() / kSide, kSide, kSide};
}

}  // namespace

BlockGenerator::BlockGenerator(const Operator<PrimeField>& a,
                               const LaneMap& lanes, LeftProjection projection,
                               bool in_range,
                               const std::vector<uint64_t>* first,
                               Context& context)
    : a_(a), v_(a.rows() * kSide) {
  for (uint32_t& entry : v_) entry = a.field().RandomElement(context.random);
  if (in_range) {
    preimage_.swap(v_);
    lanes.apply(preimage_, v_);
  }
  for (size_t i = 0; first != nullptr && i < a.rows(); ++i)
    v_[i * kSide] = (*first)[i];

  const PolyMatrix<uint32_t> series = Sequence(lanes, projection, context);
  const WordField<uint32_t> field(a.field());
  PackedMatrix terms = field.Zeros(series.length() * kSide, kSide);
  for (size_t k = 0; k < terms.rows(); ++k) {
    for (size_t i = 0; i < kSide; ++i)
      terms.view().row<uint32_t>(k)[i] = series[k / kSide](i, k % kSide);
  }
  const Stage stage(context.progress, "sigma basis", 0.3);
  const MatrixGenerator generator =
      FindGenerator(field, std::move(terms), kSide, context);
  separated_ = generator.separated;
  degrees_ = generator.degrees;
  reversed_ = PolyMatrix<uint32_t>(kSide, kSide, degrees_.back() + 1);
  Copy(generator.reversed.view(),
       AsPacked(MatrixView<uint32_t>{
           reversed_.data(), reversed_.length() * kSide, kSide, kSide}));
  reversed_ = reversed_.Transposed();
}

// [S | -I], where S has the terms U A^k V.
PolyMatrix<uint32_t> BlockGenerator::Sequence(const LaneMap& lanes,
                                              LeftProjection projection,
                                              Context& context) const {
  const PrimeField& field = a_.field();
  Random& random = context.random;
  const size_t n = a_.rows(), blocks = n / kSide + 1;
  PolyMatrix<uint32_t> series(kSide, 2 * kSide, 2 * blocks + kSpareTerms);
  for (size_t i = 0; i < kSide; ++i) series[0](i, kSide + i) = field.Negate(1);

  const auto sparse =
      Projection<uint32_t>::Sparse(field, blocks, kSide, random);
  Matrix<uint32_t> u(projection == LeftProjection::kDense ? kSide : 0, n),
      term(kSide, kSide);
  std::generate_n(u.row(0), u.rows() * n,
                  [&] { return field.RandomElement(random); });
  LaneMap::Lanes w = v_, next;
  if (context.checkpoint != nullptr) lanes.apply(w, next);
  Snapshots snapshots(
      context.checkpoint,
      KeyOf(context.checkpoint, "block sequence", field.modulus(),
            static_cast<uint64_t>(projection), BytesOf(&random),
            BytesOf(w.data(), w.size()), BytesOf(next.data(), next.size())));
  size_t k = 0;
  const auto state = [&](Archive& archive) {
    archive(k, w);
    archive.Array(series[0].data, k * kSide * 2 * kSide);
  };
  snapshots.Restore(state);
  Stage stage(context.progress, "iterating", 0.5);
  for (; k < series.length(); ++k) {
    stage.Report(k, series.length());
    // Lanczos's u is made anew at each even term.
    if (k > 0 && k % 2 == 0) snapshots.SaveIfDue(state);
    if (projection == LeftProjection::kSame && k % 2 == 0) {
      u = Matrix<uint32_t>(AsMatrix(w)).Transposed();
    } else if (k > 0) {
      lanes.apply(w, next);
      w.swap(next);
    }
    if (projection == LeftProjection::kSparse) {
      w.resize(blocks * kSide * kSide);
      std::fill(w.begin() + n * kSide, w.end(), 0);
      sparse->Project(w.data(), kRowLanes, term.row(0));
      w.resize(n * kSide);
    } else {
      MultiplyInto(field, u.view(), AsMatrix(w), Update::kAssign, term.view(),
                   context.pool);
    }
    for (size_t i = 0; i < kSide; ++i)
      std::copy_n(term.row(i), kSide, series[k].row(i));
  }
  snapshots.SaveResult(state);
  return series;
}

size_t BlockGenerator::degree() const {
  return std::accumulate(degrees_.begin(), degrees_.end(), size_t{0});
}

uint64_t BlockGenerator::Determinant() const {
  const PrimeField& field = a_.field();
  Matrix<uint32_t> constant(kSide, kSide), leading(reversed_[0]);
  for (size_t i = 0; i < kSide; ++i) {
    for (size_t j = 0; j < kSide; ++j)
      constant(i, j) = reversed_[degrees_[j]](i, j);
  }
  const uint64_t ratio = field.Multiply(
      DestructiveDeterminant(field, constant.view()),
      field.Inverse(DestructiveDeterminant(field, leading.view())));
  return a_.rows() % 2 == 0 ? ratio : field.Negate(ratio);
}

std::vector<uint64_t> BlockGenerator::CharacteristicPolynomial(
    ThreadPool& pool) const {
  std::vector<uint64_t> f =
      PolynomialDeterminant(a_.field(), reversed_, a_.rows(), pool);
  std::reverse(f.begin(), f.end());
  return Times(a_.field(), a_.field().Inverse(f.back()), f);
}

// A column F gives sum over k of A^k V F_k = 0. If F_0 involves V's first
// column, the rest of that sum is in A's range.
std::optional<std::vector<uint64_t>> BlockGenerator::Solve(
    ProgressMeter& progress) const {
  const PrimeField& field = a_.field();
  size_t j = 0;
  while (j < kSide && reversed_[degrees_[j]](0, j) == 0) ++j;
  if (j == kSide) return std::nullopt;
  const size_t n = a_.rows();
  ThreadPool alone;
  const auto prepare = [&](const LaneMap::Lanes& block) {
    return PreparedMatrix<uint32_t>(
        field, AsMatrix(block),
        PreparedMatrix<uint32_t>::Orientation::kTransposed, alone);
  };
  const auto v = prepare(v_), preimage = prepare(preimage_);
  std::vector<uint64_t> x(n);
  Matrix<uint32_t> weights(1, kSide), part(1, n);
  Stage stage(progress, "evaluating", 0.5);
  for (size_t k = 0; k <= degrees_[j]; ++k) {  // Horner's rule.
    stage.Report(k, degrees_[j]);
    const bool last = k == degrees_[j];
    for (size_t i = 0; i < kSide; ++i)
      weights(0, i) = last && i == 0 ? 0 : reversed_[k](i, j);
    if (k > 0 && !last) x = Applied(a_, x);
    (last ? preimage : v)
        .MultiplyLeft(weights.view(), Update::kAssign, part.view(), alone);
    for (size_t i = 0; i < n; ++i) x[i] = field.Add(x[i], part(0, i));
  }
  return Times(field, field.Negate(field.Inverse(reversed_[degrees_[j]](0, j))),
               x);
}

}  // namespace lacuna::internal
