#ifndef LACUNA_KRYLOV_BLOCK_BLOCK_RUN_H_
#define LACUNA_KRYLOV_BLOCK_BLOCK_RUN_H_

// One run of Coppersmith's block Wiedemann (1994), over any packed field.
//
// A matrix S of any shape is made square as B = M S. The sparse random M
// permutes and mixes the rows, which leaves B few invariant factors even over
// GF(2). For a random block Y, the generator of the sequence U B^k (B Y) gives
// combinations of the B^k Y that B annihilates. The sum of its degrees is never
// above the rank. Nothing rests on luck: what a run reports is certain.

#include <gmpxx.h>

#include <optional>

#include "lacuna/blackbox/stored/integer_matrix.h"
#include "lacuna/blackbox/stored/sparse_program.h"
#include "lacuna/field/dense/kernel_basis.h"
#include "lacuna/runtime/checkpoint/fingerprint.h"
#include "lacuna/runtime/context.h"

namespace lacuna::internal {

struct BlackBoxShape {
  size_t rows;
  size_t cols;
  size_t slots;
  double nanoseconds;  // For each vector of a full pass.
};

// The program reads x in its first slots, and leaves S x in the next.
struct PackedBlackBox : BlackBoxShape {
  const PackedField& field;
  const SparseProgram& program;
  Digest key;  // Names it in a checkpoint.
};

// The unknowns of a run, which has the matrix S C. Either they are some of S's
// own, or C is sparse but for its last columns.
struct Unknowns {
  size_t count() const {
    return sparse.cols == 0 ? own.size() : sparse.cols + dense.cols();
  }

  std::vector<uint32_t> own = {};
  IntegerMatrix sparse = {};
  PackedMatrix dense = {};
};

// Each group of lanes makes its own sequence, so threads share nothing in a
// pass. The right block is n wide, and the left one m.
struct BlockPlan {
  size_t n() const { return lanes * groups; }

  size_t lanes;
  size_t groups;
  size_t m;
  size_t length;       // Of the sequence.
  double nanoseconds;  // On all the threads.
  double bytes;
};

// The fastest that fits the memory, or else the smallest.
BlockPlan PlanBlockRun(const PackedField& field, const BlackBoxShape& shape,
                       size_t wanted, Context& context);

struct BlockRun {
  size_t least_rank = 0;
  KernelBasis kernel;     // Part of it, multiplied out.
  bool complete = false;  // Whether that is proved to be all.
  // If S C is square and regular, then mostly.
  std::optional<mpz_class> determinant;
};

// Aims at `wanted` kernel vectors, of which it can find about n. After a run
// that fell short, a higher `effort` mixes the rows more.
BlockRun RunBlockWiedemann(const PackedBlackBox& box, const Unknowns& unknowns,
                           size_t wanted, int effort, Context& context);

}  // namespace lacuna::internal

#endif  // LACUNA_KRYLOV_BLOCK_BLOCK_RUN_H_
