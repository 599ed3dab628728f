#ifndef LACUNA_FIELD_KERNELS_MACHINE_PROFILE_H_
#define LACUNA_FIELD_KERNELS_MACHINE_PROFILE_H_

#include "lacuna/field/kernels/kernels.h"

namespace lacuna::internal {

// What the cost models know of a machine. Plans are functions of a profile, so
// tests can plan for machines that they do not run on.
struct MachineProfile {
  int cores = 1;
  InstructionSet instruction_set = InstructionSet::kPortable;
  // Whether the CPU takes a 256-bit vector in two halves.
  bool splits_wide_vectors = false;
  // One core's own cache, and what this process can count on of the shared one.
  double second_level_bytes = 1e6;
  double last_level_bytes = 8e6;
  // Whether products modulo wide primes run on the vector units.
  bool has_wide_kernel = false;
  // Whether large products modulo narrow primes run on AMX.
  bool has_tiles = false;
};

// Read from the machine on the first call.
const MachineProfile& ThisMachine();

}  // namespace lacuna::internal

#endif  // LACUNA_FIELD_KERNELS_MACHINE_PROFILE_H_
