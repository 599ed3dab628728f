#ifndef LACUNA_KRYLOV_OPTIONS_H_
#define LACUNA_KRYLOV_OPTIONS_H_

#include <cstdint>

#include "lacuna/runtime/probable.h"
#include "lacuna/runtime/progress.h"
#include "lacuna/runtime/thread_pool.h"

namespace lacuna {

enum class KrylovMethod {
  // Block Wiedemann for a large MatrixOperator over a narrow field, and
  // otherwise Wiedemann.
  kAuto,
  kWiedemann,
  // Where it breaks down, as it mostly does over small fields, Wiedemann's
  // recurrence takes over.
  kLanczos,
  // The block forms run over a narrow PrimeField. Elsewhere, and on what they
  // leave undecided, their scalar forms run.
  kBlockWiedemann,
  kBlockLanczos,
};

struct KrylovOptions {
  KrylovMethod method = KrylovMethod::kAuto;
  // Whether a result that is only probable must be proved, which can take n
  // times as long.
  bool prove = false;
  // Otherwise it is wrong with probability at most 2^-error_bits.
  int error_bits = 64;
  // 0 means every core available.
  int threads = 0;
  // Fixes the random choices. Unless `fixed_seed` is set, 0 means that those
  // behind a probable result come from the operating system.
  uint64_t seed = 0;
  bool fixed_seed = false;
  // As in CallOptions. Where the block forms do not fit, the scalar ones run.
  ProgressCallback progress = nullptr;
  uint64_t memory = 0;
  // The caller's own threads, in place of `threads` new ones.
  ThreadPool* pool = nullptr;
};

}  // namespace lacuna

#endif  // LACUNA_KRYLOV_OPTIONS_H_
