// Makes --memory a ceiling on the whole process: its peak stays within a tenth
// and 10 MB of the limit. The libraries plan within a budget, and the kernel
// refuses whatever their estimates miss.

#ifndef LACUNA_TOOLS_CLI_MEMORY_CEILING_H_
#define LACUNA_TOOLS_CLI_MEMORY_CEILING_H_

#include <cstdint>

#include "lacuna/runtime/thread_pool.h"

namespace lacuna::tools {

// From now on, an allocation that could pass the ceiling fails. It starts the
// pool's threads first, as their stacks count but take next to no memory.
void EnforceCeiling(uint64_t limit, ThreadPool& pool);

// What a library call may take, beside what the process holds now.
uint64_t BudgetUnder(uint64_t limit);

// The most that this process has held.
uint64_t PeakBytes();

}  // namespace lacuna::tools

#endif  // LACUNA_TOOLS_CLI_MEMORY_CEILING_H_
