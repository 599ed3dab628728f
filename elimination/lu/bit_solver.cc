#include "lacuna/elimination/lu/bit_solver.h"

#include "lacuna/blackbox/stored/rearrange.h"
#include "lacuna/elimination/lu/schur_complement.h"
#include "lacuna/field/dense/dense_echelon.h"
#include "lacuna/field/packed/bit_field.h"

namespace lacuna::internal {
namespace {

class BitSolver : public InnerSolver {
 public:
  explicit BitSolver(PackedMatrix transposed_inverse)
      : shared_(std::make_shared<Shared>()) {
    shared_->inverse = std::move(transposed_inverse);
  }

  const PrimeField& field() const override { return shared_->bits.words(); }
  double nanoseconds() const override {
    return shared_->bits.ProductNanoseconds(1) * 8 * shared_->inverse.bytes();
  }
  std::unique_ptr<InnerSolver> Fork() const override {
    return std::make_unique<BitSolver>(*this);
  }

  void Solve(MatrixView<const uint64_t> r, MatrixView<uint64_t> y,
             ThreadPool& pool) override {
    const BitField& bits = shared_->bits;
    PackedMatrix sides = bits.Zeros(r.rows, r.cols), x = sides;
    const Indices all = AllIndices(r.cols);
    for (size_t i = 0; i < r.rows; ++i)
      bits.SetRow(sides.view().Rows(i), all,
                  reinterpret_cast<const int64_t*>(r.row(i)));
    bits.Multiply(sides.view(), shared_->inverse.view(), Update::kAssign,
                  x.view(), pool);
    for (size_t i = 0; i < r.rows; ++i) {
      std::fill_n(y.row(i), y.cols, 0);
      ForEachNonzero(x.view(), i, [&](size_t j) { y(i, j) = 1; });
    }
  }

 private:
  struct Shared {
    const BitField bits;
    PackedMatrix inverse;  // Transposed, as the sides are rows.
  };

  std::shared_ptr<Shared> shared_;
};

}  // namespace

// The echelon form of [S' | I]. Zeros pad S' to whole words.
std::unique_ptr<InnerSolver> InvertCoreInBits(const ResidueMatrix& a,
                                              const Tearing& tearing,
                                              ThreadPool& pool) {
  const BitField bits;
  const size_t n = tearing.core_size(), padded = (n + 63) / 64 * 64;
  DenseEchelon form(bits, padded + n);
  {
    PackedMatrix core = bits.Zeros(n, n), both = bits.Zeros(n, padded + n);
    SchurComplement(bits, a, tearing)
        .DenseColumns(AllIndices(n), core.view(), pool);
    GatherTransposed(core.view(), AllIndices(n), both.view().Block(0, 0, n, n));
    for (size_t k = 0; k < n; ++k) bits.Set(both.view(), k, padded + k, 1);
    form.Add(both.view(), pool);
  }
  if (std::ranges::any_of(form.pivots(), [&](uint32_t j) { return j >= n; }))
    return nullptr;
  Indices last = AllIndices(padded);
  last.erase(last.begin(), last.end() - n);
  PackedMatrix tails = bits.Zeros(n, n), inverse = tails;
  GatherColumns(form.tails(), last, tails.view());
  ScatterRows(tails.view(), form.pivots(), inverse.view());
  return std::make_unique<BitSolver>(std::move(inverse));
}

}  // namespace lacuna::internal
