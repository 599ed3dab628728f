#include "lacuna/solver/memory_budget.h"

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <fstream>
#include <optional>
#include <string>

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

// What the control group and each of its ancestors still allow. Cached files
// count as used, but can be dropped.
double GroupFreeBytes(const fs::path& mount, fs::path group,
                      const char* limit_file, const char* usage_file,
                      const char* cache_key) {
  double free = INFINITY;
  for (;; group = group.parent_path()) {
    const fs::path folder = mount / group.relative_path();
    if (const auto limit = ReadNumber(folder / limit_file)) {
      free = std::min(
          free, *limit - ReadNumber(folder / usage_file).value_or(0) +
                    ReadNumber(folder / "memory.stat", cache_key).value_or(0));
    }
    if (!group.has_relative_path()) return free;
  }
}

double FreeBytes() {
  double free =
      1024 * ReadNumber("/proc/meminfo", "MemAvailable:").value_or(INFINITY);
  std::ifstream groups("/proc/self/cgroup");
  for (std::string line; std::getline(groups, line);) {
    const fs::path group = line.substr(std::min(line.find('/'), line.size()));
    if (line.starts_with("0::")) {
      free =
          std::min(free, GroupFreeBytes("/sys/fs/cgroup", group, "memory.max",
                                        "memory.current", "inactive_file"));
    } else if (line.find(":memory:") != std::string::npos) {
      free = std::min(
          free, GroupFreeBytes("/sys/fs/cgroup/memory", group,
                               "memory.limit_in_bytes", "memory.usage_in_bytes",
                               "total_inactive_file"));
    }
  }
  return std::max(free, 1.0);
}

}  // namespace

double MemoryBudget::bytes() {
  if (bytes_ == 0) bytes_ = FreeBytes();
  return bytes_;
}

}  // namespace lacuna::internal
