#include "lacuna/runtime/machine_limits.h"

#include <gtest/gtest.h>
#include <sys/resource.h>

#include <cmath>
#include <filesystem>
#include <fstream>
#include <map>

namespace lacuna::internal {
namespace {

// A root with these files, on a machine that has 1,024,000 bytes free.
std::string Root(const std::string& groups,
                 const std::map<std::string, std::string>& files) {
  const std::filesystem::path root = testing::TempDir() + "/root";
  std::filesystem::remove_all(root);
  const auto write = [](const std::filesystem::path& path,
                        const std::string& text) {
    std::filesystem::create_directories(path.parent_path());
    std::ofstream(path) << text << "\n";
  };
  write(root / "proc/meminfo", "MemFree: 5 kB\nMemAvailable: 1000 kB");
  write(root / "proc/self/cgroup", groups);
  for (const auto& [name, text] : files)
    write(root / "sys/fs/cgroup" / name, text);
  return root;
}

TEST(MachineLimitsTest, CachedFilesAreFreeMemory) {
  EXPECT_EQ(FreeSharedBytes(
                Root("0::/job", {{"job/memory.max", "1000"},
                                 {"job/memory.current", "990"},
                                 {"job/memory.stat",
                                  "anon 90\nfile 900\nshmem 100\ninactive_file "
                                  "200\nactive_file 600"}})),
            810);
  EXPECT_EQ(
      FreeSharedBytes(Root(
          "5:cpu:/\n4:memory:/job",
          {{"memory/memory.limit_in_bytes", "9223372036854771712"},
           {"memory/job/memory.limit_in_bytes", "1000"},
           {"memory/job/memory.usage_in_bytes", "990"},
           {"memory/job/memory.stat",
            "active_file 1\ntotal_inactive_file 200\ntotal_active_file 600"}})),
      810);
}

TEST(MachineLimitsTest, TheLeastLimitOfAnyAncestorCounts) {
  EXPECT_EQ(FreeSharedBytes(Root("0::/", {})), 1'024'000);
  EXPECT_EQ(FreeSharedBytes(Root("0::/a/b", {{"a/b/memory.max", "max"},
                                             {"a/b/memory.high", "max"},
                                             {"a/memory.max", "900"},
                                             {"a/memory.high", "500"},
                                             {"a/memory.current", "100"}})),
            400);
  // A container sees its own group as the root, under a path from outside.
  EXPECT_EQ(FreeSharedBytes(Root("0::/host/box:1", {{"memory.max", "70"}})),
            70);
}

TEST(MachineLimitsTest, ReadsTheQuotaOfEitherVersion) {
  EXPECT_EQ(CpuQuota(Root("0::/a", {{"a/cpu.max", "max 100000"}})), INFINITY);
  EXPECT_EQ(CpuQuota(Root("0::/a/b", {{"a/b/cpu.max", "400000 100000"},
                                      {"a/cpu.max", "150000 100000"}})),
            1.5);
  EXPECT_EQ(CpuQuota(Root("3:cpuset:/x\n2:cpu,cpuacct:/a",
                          {{"cpu/cpu.cfs_quota_us", "-1"},
                           {"cpu/cpu.cfs_period_us", "100000"},
                           {"cpu/a/cpu.cfs_quota_us", "100000"},
                           {"cpu/a/cpu.cfs_period_us", "50000"}})),
            2);
}

TEST(MachineLimitsTest, WhatIsMappedCountsAgainstALimitOnAddresses) {
  rlimit before{};
  ASSERT_EQ(getrlimit(RLIMIT_AS, &before), 0);
  // More than even the sanitizers map.
  const rlimit limit = {std::min<rlim_t>(rlim_t{1} << 50, before.rlim_max),
                        before.rlim_max};
  ASSERT_EQ(setrlimit(RLIMIT_AS, &limit), 0);
  const double free = FreeAddressBytes();
  ASSERT_EQ(setrlimit(RLIMIT_AS, &before), 0);
  EXPECT_GT(free, 0);
  EXPECT_LT(free, limit.rlim_cur - 1e6);
}

}  // namespace
}  // namespace lacuna::internal
