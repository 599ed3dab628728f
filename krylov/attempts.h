#ifndef LACUNA_KRYLOV_ATTEMPTS_H_
#define LACUNA_KRYLOV_ATTEMPTS_H_

// The algorithms behind krylov.h, once per field. Every random choice is
// checked, or errs to one known side.
//
// A matrix of any shape and rank is handled through the symmetric
// M = E A D A' E, for random diagonals D and E. Over q elements, except with
// probability 8 n^2 / q, M has A's rank, no nilpotent part and distinct nonzero
// eigenvalues, and a random projection sees them all (Eberly and Kaltofen,
// ISSAC 1997). Where q is too small for that, the work moves to an extension
// field.

#include <cstddef>
#include <optional>
#include <utility>

#include "lacuna/krylov/block/block_generator.h"
#include "lacuna/krylov/krylov_matrix.h"
#include "lacuna/krylov/scalar/annihilator.h"

namespace lacuna::internal {

// Each Try is one random attempt, whose answer is certain if it has one.
template <Field F>
class Attempts {
 public:
  using Element = typename F::Element;

  // What an attempt to solve a x = b proved: a solution, or that there is none.
  struct Verdict {
    std::optional<Vector<F>> x;
  };

  Attempts(KrylovMatrix<F> matrix, bool by_lanczos, Context& context)
      : matrix_(std::move(matrix)),
        field_(matrix_.a.field()),
        by_lanczos_(by_lanczos),
        context_(context) {}

  bool is_blocked() const { return matrix_.lanes.has_value(); }

  // Requires, as do the next two: a square matrix.
  std::optional<Vector<F>> TryCharacteristicPolynomial() {
    const size_t n = matrix_.a.rows();
    if constexpr (kHasBlocks) {
      const auto generator =
          field_.modulus() > n ? Generate(matrix_, /*in_range=*/false, nullptr)
                               : std::nullopt;
      if (generator && generator->is_complete())
        return generator->CharacteristicPolynomial(context_.pool);
    }
    return std::nullopt;
  }

  std::optional<Element> TryDeterminant() {
    const size_t n = matrix_.a.rows();
    const Vector<F> scales = RandomNonzeros(field_, n, context_.random);
    const KrylovMatrix<F> diagonal = matrix_.WithDiagonal(scales);
    const bool symmetric = matrix_.a.is_symmetric();
    const KrylovMatrix<F> scaled =
        symmetric ? diagonal.Times(matrix_).Times(diagonal).Symmetric()
                  : matrix_.Times(diagonal);
    Element product = field_.One();
    for (const Element& scale : scales)
      product = field_.Multiply(product, scale);
    const Element inverse =
        field_.Inverse(symmetric ? field_.Multiply(product, product) : product);
    if constexpr (kHasBlocks) {
      const auto generator = Generate(scaled, /*in_range=*/false, nullptr);
      if (generator && generator->is_complete())
        return field_.Multiply(generator->Determinant(), inverse);
    }
    const Vector<F> f =
        Annihilate(scaled.a, RandomVector(field_, n, context_.random),
                   by_lanczos_, false, context_)
            .polynomial;
    if (f.size() <= n && f[0] != Element{}) return std::nullopt;
    return field_.Multiply(n % 2 == 0 ? f[0] : field_.Negate(f[0]), inverse);
  }

  // Succeeds whenever the matrix is regular.
  std::optional<Vector<F>> TrySolveAsItIs(const Vector<F>& b) {
    Found found = SolveOrFindKernel(matrix_, b);
    if (!found.solved) return std::nullopt;
    return std::move(found.vector);
  }

  std::optional<Verdict> TrySolve(const Vector<F>& b) {
    const Symmetrised m = Symmetrise(matrix_);
    const Found found = SolveOrFindKernel(m.matrix, Applied(m.left, b));
    const Vector<F> y = Applied(m.left, found.vector);
    const Vector<F> image = Applied(Transpose(matrix_.a), y);
    if (found.solved) return Verdict{Applied(m.middle, image)};
    // y' A = 0 and y' b != 0 rule out any solution.
    if (IsZero(image) && Dot(field_, y.data(), b.data(), b.size()) != Element{})
      return Verdict{};
    return std::nullopt;
  }

  // Never above the rank.
  size_t RankBound() {
    const KrylovMatrix<F> m =
        Symmetrise(matrix_.a.rows() <= matrix_.a.cols() ? matrix_
                                                        : matrix_.Transposed())
            .matrix;
    if constexpr (kHasBlocks) {
      if (const auto generator =
              Generate(m, /*in_range=*/true, nullptr, LeftProjection::kDense))
        return generator->degree();
    }
    const Vector<F> v =
        Applied(m.a, RandomVector(field_, m.a.rows(), context_.random));
    return Annihilate(m.a, v, by_lanczos_, false, context_).polynomial.size() -
           1;
  }

 private:
  static constexpr bool kHasBlocks = std::same_as<F, PrimeField>;

  struct Symmetrised {
    KrylovMatrix<F> matrix;
    Operator<F> left;
    Operator<F> middle;
  };
  struct Found {
    bool solved;
    Vector<F> vector;  // Otherwise a nonzero one in the kernel.
  };

  Symmetrised Symmetrise(const KrylovMatrix<F>& matrix) {
    const KrylovMatrix<F> left = matrix.WithDiagonal(
        RandomNonzeros(field_, matrix.a.rows(), context_.random));
    const KrylovMatrix<F> middle = matrix.WithDiagonal(
        RandomNonzeros(field_, matrix.a.cols(), context_.random));
    const KrylovMatrix<F> half = left.Times(matrix);
    return {half.Times(middle).Times(half.Transposed()).Symmetric(), left.a,
            middle.a};
  }

  // Nothing if the scalar forms must serve.
  std::optional<BlockGenerator> Generate(
      const KrylovMatrix<F>& matrix, bool in_range, const Vector<F>* first,
      LeftProjection projection = LeftProjection::kSparse)
    requires kHasBlocks
  {
    if (!matrix.lanes) return std::nullopt;
    if (by_lanczos_ && matrix.a.is_symmetric())
      projection = LeftProjection::kSame;
    return IfItFits([&, &lanes = *matrix.lanes] {
      return BlockGenerator(matrix.a, lanes, projection, in_range, first,
                            context_);
    });
  }

  Found SolveOrFindKernel(const KrylovMatrix<F>& matrix, const Vector<F>& b) {
    if constexpr (kHasBlocks) {
      const auto generator = Generate(matrix, /*in_range=*/true, &b);
      auto x = generator ? generator->Solve(context_.progress) : std::nullopt;
      if (x && Applied(matrix.a, *x) == b) return {true, *std::move(x)};
    }
    auto [f, cofactor] = Annihilate(matrix.a, b, by_lanczos_,
                                    /*cofactor_wanted=*/true, context_);
    if (f[0] == Element{}) return {false, std::move(cofactor)};
    return {true, Times(field_, Element(field_.Negate(field_.Inverse(f[0]))),
                        cofactor)};
  }

  const KrylovMatrix<F> matrix_;
  const F field_;
  const bool by_lanczos_;
  Context& context_;
};

}  // namespace lacuna::internal

#endif  // LACUNA_KRYLOV_ATTEMPTS_H_
