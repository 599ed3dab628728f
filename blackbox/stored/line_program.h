#ifndef LACUNA_BLACKBOX_STORED_LINE_PROGRAM_H_
#define LACUNA_BLACKBOX_STORED_LINE_PROGRAM_H_

#include "lacuna/blackbox/stored/sparse_program.h"

namespace lacuna::internal {

// For bits and bytes, whose slots are lines of the packed kernels.
std::unique_ptr<const SparseProgram> CompileForLines(const PackedField& field,
                                                     const SlotSums& sums);

}  // namespace lacuna::internal

#endif  // LACUNA_BLACKBOX_STORED_LINE_PROGRAM_H_
