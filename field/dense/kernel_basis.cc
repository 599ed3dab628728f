#include "lacuna/field/dense/kernel_basis.h"

#include <algorithm>
#include <numeric>

#include "lacuna/field/dense/dense_echelon.h"

namespace lacuna::internal {

// The echelon form of [images' | x' from right to left]: its rows that start
// past the images are the vectors.
KernelBasis ReduceFromTheEnd(const PackedField& field, ConstPackedView x,
                             ConstPackedView images, ThreadPool& pool,
                             size_t* rank) {
  const size_t skipped = IsZero(images) ? 0 : images.rows,
               length = skipped + x.rows;
  const auto mirror = [&](size_t j) -> uint32_t { return length - 1 - j; };
  DenseEchelon form(field, length);
  {
    PackedMatrix both = field.Zeros(length, x.cols);
    Copy(images, both.view().Rows(0, skipped));
    for (size_t i = 0; i < x.rows; ++i)
      Copy(x.Rows(i), both.view().Rows(mirror(i)));
    both = Transposed(both.view());
    form.Add(both.view(), pool);
  }
  if (rank != nullptr) *rank = form.rank();

  const std::vector<uint32_t>& pivots = form.pivots();
  std::vector<uint32_t> kept(form.rank());
  std::iota(kept.begin(), kept.end(), 0);
  std::erase_if(kept, [&](uint32_t k) { return pivots[k] < skipped; });
  std::sort(kept.begin(), kept.end(),
            [&](uint32_t k, uint32_t l) { return pivots[k] > pivots[l]; });
  KernelBasis basis{{}, field.Zeros(x.rows, kept.size())};
  for (const uint32_t k : kept) {
    field.Set(basis.vectors.view(), mirror(pivots[k]), basis.free.size(), 1);
    basis.free.push_back(mirror(pivots[k]));
  }
  PackedMatrix tails = field.Zeros(form.free_columns().size(), kept.size());
  GatherTransposed(form.tails(), kept, tails.view());
  for (size_t k = 0; k < tails.rows(); ++k) {
    const uint32_t j = form.free_columns()[k];
    if (j >= skipped)
      Copy(tails.view().Rows(k), basis.vectors.view().Rows(mirror(j)));
  }
  return basis;
}

}  // namespace lacuna::internal
