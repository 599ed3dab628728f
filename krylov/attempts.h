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
#include "lacuna/krylov/box.h"
#include "lacuna/krylov/scalar/annihilator.h"
#include "lacuna/runtime/thread_pool.h"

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

  Attempts(Box<F> box, bool by_lanczos, Random& random, ThreadPool& pool)
      : box_(std::move(box)),
        field_(box_.a.field()),
        by_lanczos_(by_lanczos),
        random_(random),
        pool_(pool) {}

  // Requires, as do the next two: a square matrix.
  std::optional<Vector<F>> TryCharacteristicPolynomial() {
    const size_t n = box_.a.rows();
    if constexpr (kHasBlocks) {
      if (box_.lanes && field_.modulus() > n) {
        const BlockGenerator generator =
            Generate(box_, /*in_range=*/false, nullptr);
        if (generator.is_complete())
          return generator.CharacteristicPolynomial(pool_);
      }
    }
    return std::nullopt;
  }

  std::optional<Element> TryDeterminant() {
    const size_t n = box_.a.rows();
    const Vector<F> scales = RandomNonzeros(field_, n, random_);
    const Box<F> diagonal = box_.WithDiagonal(scales);
    const bool symmetric = box_.a.is_symmetric();
    const Box<F> scaled = symmetric
                              ? diagonal.Times(box_).Times(diagonal).Symmetric()
                              : box_.Times(diagonal);
    Element product = field_.One();
    for (const Element& scale : scales)
      product = field_.Multiply(product, scale);
    const Element inverse =
        field_.Inverse(symmetric ? field_.Multiply(product, product) : product);
    if constexpr (kHasBlocks) {
      if (scaled.lanes) {
        const BlockGenerator generator =
            Generate(scaled, /*in_range=*/false, nullptr);
        if (generator.is_complete())
          return field_.Multiply(generator.Determinant(), inverse);
      }
    }
    const Vector<F> f = Annihilate(scaled.a, RandomVector(field_, n, random_),
                                   by_lanczos_, false, random_)
                            .polynomial;
    if (f.size() <= n && f[0] != Element{}) return std::nullopt;
    return field_.Multiply(n % 2 == 0 ? f[0] : field_.Negate(f[0]), inverse);
  }

  // Succeeds whenever the matrix is regular.
  std::optional<Vector<F>> TrySolveAsItIs(const Vector<F>& b) {
    Outcome outcome = SolveOrFindKernel(box_, b);
    if (!outcome.solved) return std::nullopt;
    return std::move(outcome.vector);
  }

  std::optional<Verdict> TrySolve(const Vector<F>& b) {
    const Symmetrised m = Symmetrise(box_);
    const Outcome outcome = SolveOrFindKernel(m.box, Applied(m.left, b));
    const Vector<F> y = Applied(m.left, outcome.vector);
    const Vector<F> image = Applied(Transpose(box_.a), y);
    if (outcome.solved) return Verdict{Applied(m.middle, image)};
    // y' A = 0 and y' b != 0 rule out any solution.
    if (IsZero(image) && Dot(field_, y.data(), b.data(), b.size()) != Element{})
      return Verdict{};
    return std::nullopt;
  }

  // Never above the rank.
  size_t RankBound() {
    const Box<F> m =
        Symmetrise(box_.a.rows() <= box_.a.cols() ? box_ : box_.Transposed())
            .box;
    if constexpr (kHasBlocks) {
      if (m.lanes) {
        return BlockGenerator(
                   m.a, *m.lanes,
                   by_lanczos_ ? LeftProjection::kSame : LeftProjection::kDense,
                   /*in_range=*/true, nullptr, random_, pool_)
            .degree();
      }
    }
    const Vector<F> v = Applied(m.a, RandomVector(field_, m.a.rows(), random_));
    return Annihilate(m.a, v, by_lanczos_, false, random_).polynomial.size() -
           1;
  }

 private:
  static constexpr bool kHasBlocks = std::same_as<F, PrimeField>;

  struct Symmetrised {
    Box<F> box;
    Operator<F> left;
    Operator<F> middle;
  };
  struct Outcome {
    bool solved;
    Vector<F> vector;  // Otherwise a nonzero one in the kernel.
  };

  Symmetrised Symmetrise(const Box<F>& box) {
    const Box<F> left =
        box.WithDiagonal(RandomNonzeros(field_, box.a.rows(), random_));
    const Box<F> middle =
        box.WithDiagonal(RandomNonzeros(field_, box.a.cols(), random_));
    const Box<F> half = left.Times(box);
    return {half.Times(middle).Times(half.Transposed()).Symmetric(), left.a,
            middle.a};
  }

  BlockGenerator Generate(const Box<F>& box, bool in_range,
                          const Vector<F>* first)
    requires kHasBlocks
  {
    const bool same = by_lanczos_ && box.a.is_symmetric();
    return {box.a,
            *box.lanes,
            same ? LeftProjection::kSame : LeftProjection::kSparse,
            in_range,
            first,
            random_,
            pool_};
  }

  Outcome SolveOrFindKernel(const Box<F>& box, const Vector<F>& b) {
    if constexpr (kHasBlocks) {
      if (box.lanes) {
        auto x = Generate(box, /*in_range=*/true, &b).Solve();
        if (x && Applied(box.a, *x) == b) return {true, *std::move(x)};
      }
    }
    auto [f, cofactor] =
        Annihilate(box.a, b, by_lanczos_, /*cofactor_wanted=*/true, random_);
    if (f[0] == Element{}) return {false, std::move(cofactor)};
    return {true, Times(field_, Element(field_.Negate(field_.Inverse(f[0]))),
                        cofactor)};
  }

  const Box<F> box_;
  const F field_;
  const bool by_lanczos_;
  Random& random_;
  ThreadPool& pool_;
};

}  // namespace lacuna::internal

#endif  // LACUNA_KRYLOV_ATTEMPTS_H_
