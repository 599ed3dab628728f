#include "lacuna/polymatrix/combiner.h"

#include "lacuna/field/dense/dense_product.h"

namespace lacuna {
namespace {

// A panel this deep stays in the first-level cache.
constexpr size_t kMaxDepth = 128;
// Bounds the copy that MultiplyInto makes of its right factor.
constexpr size_t kWideColumns = 512;

void CombineNarrow(const KernelModulus& modulus,
                   MatrixView<const int32_t> weights,
                   MatrixView<const uint32_t> in, Update update,
                   MatrixView<uint32_t> out) {
  const Kernels& kernels = BestKernels();
  const size_t step = kernels.panel_width;
  alignas(64) int32_t panel[kMaxDepth * kMaxPanelWidth];
  std::fill_n(panel, std::min(in.rows, kMaxDepth) * step, 0);
  for (size_t left = 0; left < in.cols; left += step) {
    const size_t width = std::min(step, in.cols - left);
    for (size_t first = 0; first < in.rows; first += kMaxDepth) {
      const size_t depth = std::min(kMaxDepth, in.rows - first);
      for (size_t k = 0; k < depth; ++k) {
        const uint32_t* from = in.row(first + k) + left;
        // The hardware follows only a few streams on its own.
        __builtin_prefetch(from + 2 * kMaxPanelWidth);
        __builtin_prefetch(from + 2 * kMaxPanelWidth + kMaxPanelWidth / 2);
        kernels.balance(from, width, modulus.p, panel + k * step);
      }
      kernels.product(weights.data + first, weights.stride, depth, panel,
                      modulus, first == 0 ? update : Update::kAdd,
                      out.Block(0, left, out.rows, width));
    }
  }
}

void AddSigned(PrimeField field, MatrixView<const uint64_t> signs,
               MatrixView<const uint64_t> in, MatrixView<uint64_t> out) {
  for (size_t i = 0; i < out.rows; ++i) {
    uint64_t* to = out.row(i);
    for (size_t k = 0; k < in.rows; ++k) {
      const uint64_t* from = in.row(k);
      if (signs(i, k) == 1) {
        for (size_t j = 0; j < in.cols; ++j) to[j] = field.Add(to[j], from[j]);
      } else if (signs(i, k) != 0) {
        for (size_t j = 0; j < in.cols; ++j) {
          to[j] = field.Subtract(to[j], from[j]);
        }
      }
    }
  }
}

}  // namespace

template <typename Word>
Combiner<Word>::Combiner(const PrimeField& field, Matrix<Word> weights)
    : field_(field), weights_(std::move(weights)) {
  if constexpr (std::is_same_v<Word, uint32_t>) {
    modulus_ = KernelModulus(field);
    balanced_ = Matrix<int32_t>(rows(), cols());
    BestKernels().balance(weights_.row(0), rows() * cols(), modulus_.p,
                          balanced_.row(0));
  } else {
    only_signs_ = std::all_of(
        weights_.row(0), weights_.row(rows()),
        [&](Word weight) { return weight <= 1 || field.Negate(weight) == 1; });
  }
}

template <typename Word>
void Combiner<Word>::Apply(size_t top, MatrixView<const Word> in, Update update,
                           MatrixView<Word> out) const {
  if (update == Update::kAssign && (only_signs_ || in.rows == 0)) {
    for (size_t i = 0; i < out.rows; ++i) std::fill_n(out.row(i), out.cols, 0);
  }
  if (in.rows == 0 || out.rows == 0) return;
  if constexpr (std::is_same_v<Word, uint32_t>) {
    CombineNarrow(modulus_, balanced_.view().Block(top, 0, out.rows, in.rows),
                  in, update, out);
  } else {
    const auto weights = weights_.view().Block(top, 0, out.rows, in.rows);
    if (only_signs_) return AddSigned(field_, weights, in, out);
    ThreadPool serial;
    for (size_t left = 0; left < in.cols; left += kWideColumns) {
      const size_t width = std::min(kWideColumns, in.cols - left);
      MultiplyInto(field_, weights, in.Block(0, left, in.rows, width), update,
                   out.Block(0, left, out.rows, width), serial);
    }
  }
}

template class Combiner<uint32_t>;
template class Combiner<uint64_t>;

}  // namespace lacuna
