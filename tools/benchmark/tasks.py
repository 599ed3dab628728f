"""Suites of tasks, in which each contender is a program that times itself.

peers/tasks/common.h describes what such a program prints.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Protocol

from . import install
from .catalog import Driver
from .machine import BenchError
from .process import Launcher
from .suites import Generated, Workload

# What a program may take beyond the limit, to read and convert its input.
_READING_SECONDS = 2
# GCC 12 warns about its own AVX-512 header.
QUIET_AVX512 = ("-Wno-maybe-uninitialized", "-Wno-uninitialized")


@dataclass(frozen=True)
class Contender:
    peer: str
    driver: Driver
    method: str = ""  # Names it among the peer's contenders, if there are several.

    @property
    def name(self) -> str:
        return f"{self.peer} {self.method}".strip()


class Task(Protocol):
    @property
    def name(self) -> str: ...

    @property
    def system(self) -> Generated | Workload | None:
        """If there is one, the paths of its matrix and right-hand side end the arguments."""

    def contenders(self) -> Sequence[Contender]: ...

    def arguments(self, method: str, threads: int) -> Sequence[object]: ...


@dataclass(frozen=True)
class TaskSuite:
    """Its programs are in peers/NAME, unless it names another folder."""

    name: str
    peers: tuple[str, ...]
    tasks: tuple[Task, ...]
    shows_memory: bool = False
    programs: str = ""

    def build_lacuna(self, repository: Path) -> Path:
        package = f"tools/benchmark/peers/{self.programs or self.name}"
        install.bazel_build(repository, f"//{package}:lacuna")
        return (repository / "bazel-bin" / package / "lacuna").resolve()

    def build_peers(self, cache: install.Cache) -> dict[Driver, Path | None]:
        """None stands for a driver that does not compile."""
        programs: dict[Driver, Path | None] = {}
        for driver in dict.fromkeys(c.driver for task in self.tasks for c in task.contenders()):
            try:
                programs[driver] = cache.build(driver)
            except BenchError:
                programs[driver] = None
        return programs


@dataclass(frozen=True)
class Outcome:
    seconds: float | None = None
    digest: str = ""
    failure: str = ""
    remark: str = ""
    least_seconds: float | None = None  # If it was stopped at the limit.

    def describe(self) -> str:
        if self.seconds is None:
            return self.failure
        return f"{self.seconds:.3g} s" + (f" ({self.remark})" if self.remark else "")


@dataclass(frozen=True)
class Row:
    task: Task
    lacuna: Outcome
    peers: Mapping[str, Outcome]  # By the contender's name.

    def agrees(self) -> bool:
        outcomes = (self.lacuna, *self.peers.values())
        return len({outcome.digest for outcome in outcomes if outcome.seconds is not None}) <= 1

    def passed(self) -> bool:
        return self.lacuna.seconds is not None and self.agrees()

    def ratio(self) -> float | None:
        """How many times faster lacuna is than the best peer."""
        times = [outcome.seconds for outcome in self.peers.values() if outcome.seconds]
        if not (times and self.lacuna.seconds and self.agrees()):
            return None
        return min(times) / self.lacuna.seconds

    def verdict(self) -> str:
        if ratio := self.ratio():
            return f"{ratio:.1f}×"
        if not self.agrees():
            return "ANSWERS DISAGREE"
        limits = [outcome.least_seconds for outcome in self.peers.values() if outcome.least_seconds]
        if not (limits and self.lacuna.seconds):
            return "-"
        return f"> {min(limits) / self.lacuna.seconds:.1f}×"

    def describe(self, peer: str) -> str:
        """Each of the peer's methods. An answer that is not lacuna's gets no time."""
        parts = []
        for contender in self.task.contenders():
            if contender.peer != peer or (outcome := self.peers.get(contender.name)) is None:
                continue
            if outcome.digest and self.lacuna.digest not in ("", outcome.digest):
                outcome = replace(outcome, seconds=None, failure="different answer")
            parts.append(": ".join(filter(None, [contender.method, outcome.describe()])))
        return "; ".join(parts) or "-"


@dataclass(frozen=True)
class TaskRunner:
    launcher: Launcher
    lacuna: Path
    peers: Mapping[Driver, Path | None]
    limit: float
    write: Callable[[Generated | Workload], Sequence[object]]  # Returns the system's files.
    shows_memory: bool = False

    def run(self, task: Task) -> Row:
        files = self.write(task.system) if task.system else ()

        def measure(program: Path | None, method: str) -> Outcome:
            if program is None:
                return Outcome(failure="does not compile")
            arguments = task.arguments(method, self.launcher.threads)
            end = self.launcher.run([program, *arguments, *files], self.limit + _READING_SECONDS)
            if end.timed_out:
                return Outcome(failure=f"> {self.limit:g} s", least_seconds=self.limit)
            if end.code != 0:
                return Outcome(failure=end.describe())
            seconds, digest, *remark = end.last_words.split()
            memory = f"{end.peak_bytes / 1e6:.0f} MB" if self.shows_memory else ""
            remarks = ", ".join(filter(None, [" ".join(remark), memory]))
            return Outcome(float(seconds), digest, remark=remarks)

        lacuna = measure(self.lacuna, "")
        built = (contender for contender in task.contenders() if contender.driver in self.peers)
        return Row(task, lacuna, {c.name: measure(self.peers[c.driver], c.method) for c in built})


def render(suite: TaskSuite, rows: Sequence[Row]) -> str:
    header = ["task", "lacuna", *suite.peers, "best peer / lacuna"]
    lines = [header, ["---"] * len(header)]
    for row in rows:
        peers = map(row.describe, suite.peers)
        lines.append([row.task.name, row.lacuna.describe(), *peers, row.verdict()])
    return "\n".join([f"## {suite.name}", "", *(f"| {' | '.join(line)} |" for line in lines)])
