#ifndef LACUNA_RUNTIME_MACHINE_LIMITS_H_
#define LACUNA_RUNTIME_MACHINE_LIMITS_H_

#include <string>

// What Linux lets this process use. INFINITY means that nothing limits it.
// `root` stands for the root of the file system, so that tests can lay one out.

namespace lacuna::internal {

// The bytes that the machine has free, and that this process's control group
// and its ancestors still allow. Other processes draw on them too.
double FreeSharedBytes(const std::string& root = "/");

// The bytes that this process may still map, under `ulimit -v` and `ulimit -d`.
double FreeAddressBytes();

// The cores' worth of time that those control groups allow.
double CpuQuota(const std::string& root = "/");

}  // namespace lacuna::internal

#endif  // LACUNA_RUNTIME_MACHINE_LIMITS_H_
