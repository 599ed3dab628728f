#ifndef LACUNA_KRYLOV_BLOCK_BLOCK_KERNEL_H_
#define LACUNA_KRYLOV_BLOCK_BLOCK_KERNEL_H_

// Kernels, ranks and determinants from runs of block Wiedemann. Each gives
// nothing if the runs stop making progress, or would take more than
// `nanoseconds`.

#include <optional>

#include "lacuna/krylov/block/block_run.h"
#include "lacuna/runtime/probable.h"

namespace lacuna::internal {

// At least `wanted` kernel vectors, or else all. They are random ones, reduced
// from the end.
std::optional<KernelBasis> FindBlockKernel(const PackedBlackBox& box,
                                           size_t wanted, double nanoseconds,
                                           Context& context);

// Proved if the kernel is small. If not, it errs with probability below
// 2^-error_bits; or if that is infinite, the whole kernel is found.
std::optional<Probable<size_t>> FindBlockRank(const PackedBlackBox& box,
                                              double error_bits,
                                              double nanoseconds,
                                              Context& context);

// Requires: a square matrix.
std::optional<mpz_class> FindBlockDeterminant(const PackedBlackBox& box,
                                              Context& context);

}  // namespace lacuna::internal

#endif  // LACUNA_KRYLOV_BLOCK_BLOCK_KERNEL_H_
