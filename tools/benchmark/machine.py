"""What the benchmark needs to know about the machine, and to set on it."""

import os
from pathlib import Path


class BenchError(Exception):
    """The benchmark cannot go on. The message tells the user why."""


def _field(path: str, name: str) -> str:
    for line in Path(path).read_text().splitlines():
        key, _, value = line.partition(":")
        if key.strip() == name:
            return value.strip()
    return ""


def processor() -> str:
    return _field("/proc/cpuinfo", "model name")


def processor_features() -> str:
    return _field("/proc/cpuinfo", "flags")


def available_bytes() -> int:
    """The memory that is free, within the cgroup's limit if there is one."""
    free = int(_field("/proc/meminfo", "MemAvailable").split()[0]) * 1024
    cgroup = Path("/sys/fs/cgroup/memory.max")
    limit = cgroup.read_text().strip() if cgroup.exists() else ""
    return min(free, int(limit)) if limit.isdigit() else free


def pin_to_cores(count: int) -> list[int]:
    """Confines this process and its later children to `count` cores, and returns them."""
    cores = sorted(os.sched_getaffinity(0))[:count]
    os.sched_setaffinity(0, cores)
    return cores
