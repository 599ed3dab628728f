#include "lacuna/runtime/machine_limits.h"

#include <sys/resource.h>

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <fstream>
#include <optional>
#include <vector>

namespace lacuna::internal {
namespace {

namespace fs = std::filesystem;

// The number after the word `key`, or the first one if `key` is empty.
std::optional<double> ReadNumber(const fs::path& path,
                                 const std::string& key = "") {
  std::ifstream file(path);
  for (std::string word; word != key && file >> word;) {
  }
  double number = 0;
  if (file >> number) return number;
  return std::nullopt;
}

// The folders of this process's control groups for `controller`, and of their
// ancestors: in version 2's one hierarchy, and in version 1's own.
std::vector<fs::path> GroupFolders(const fs::path& root,
                                   const std::string& controller) {
  std::vector<fs::path> folders;
  std::ifstream groups(root / "proc/self/cgroup");
  // A line reads NUMBER:CONTROLLERS:PATH.
  for (std::string number, controllers, path;
       std::getline(groups, number, ':') &&
       std::getline(groups, controllers, ':') && std::getline(groups, path);) {
    fs::path mount = root / "sys/fs/cgroup";
    if (("," + controllers + ",").find("," + controller + ",") !=
        std::string::npos) {
      mount /= controller;
    } else if (!controllers.empty()) {
      continue;
    }
    for (fs::path group = path;; group = group.parent_path()) {
      folders.push_back(mount / group.relative_path());
      if (!group.has_relative_path()) break;
    }
  }
  return folders;
}

// The kernel drops cached files before it refuses memory, even those that were
// read again and so count as active.
double GroupFreeBytes(const fs::path& folder) {
  const auto read = [&](const char* file, double absent, const char* key = "") {
    return ReadNumber(folder / file, key).value_or(absent);
  };
  const auto stat = [&](const char* key) {
    return read("memory.stat", 0, key);
  };
  // Past memory.high a process is not ended, but all but stopped.
  const double limit =
      std::min(read("memory.max", INFINITY), read("memory.high", INFINITY));
  if (limit < INFINITY) {
    return limit - read("memory.current", 0) + stat("active_file") +
           stat("inactive_file") + stat("slab_reclaimable");
  }
  constexpr double kNoLimit = 0x1p62;  // Version 1 writes almost 2^63.
  const double old_limit = read("memory.limit_in_bytes", INFINITY);
  if (old_limit > kNoLimit) return INFINITY;
  return old_limit - read("memory.usage_in_bytes", 0) +
         stat("total_active_file") + stat("total_inactive_file");
}

double GroupQuota(const fs::path& folder) {
  double time = 0, period = 0;
  if (!(std::ifstream(folder / "cpu.max") >> time >> period)) {
    time = ReadNumber(folder / "cpu.cfs_quota_us").value_or(0);
    period = ReadNumber(folder / "cpu.cfs_period_us").value_or(0);
  }
  return time > 0 && period > 0 ? time / period : INFINITY;
}

double FreeUnder(int resource, const char* used_key) {
  rlimit limit{};
  if (getrlimit(resource, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY)
    return INFINITY;
  return static_cast<double>(limit.rlim_cur) -
         1024 * ReadNumber("/proc/self/status", used_key).value_or(0);
}

}  // namespace

double FreeSharedBytes(const std::string& root) {
  double free =
      1024 * ReadNumber(fs::path(root) / "proc/meminfo", "MemAvailable:")
                 .value_or(INFINITY);
  for (const fs::path& folder : GroupFolders(root, "memory"))
    free = std::min(free, GroupFreeBytes(folder));
  return free;
}

double FreeAddressBytes() {
  return std::min(FreeUnder(RLIMIT_AS, "VmSize:"),
                  FreeUnder(RLIMIT_DATA, "VmData:"));
}

double CpuQuota(const std::string& root) {
  double cores = INFINITY;
  for (const fs::path& folder : GroupFolders(root, "cpu"))
    cores = std::min(cores, GroupQuota(folder));
  return cores;
}

}  // namespace lacuna::internal
