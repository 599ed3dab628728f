"""The cliffs suite: every command on every structured family, at two sizes ten times apart.

It flags time or memory that grows faster than the input and the answer together do.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from fnmatch import fnmatchcase
from pathlib import Path

from .process import Launcher
from .suites import Workload

NAME = "cliffs"

# Room for the logarithms of long products, and for outgrowing a cache.
_SLACK = 3
# Smaller figures are mostly the start of the process, so they count as these.
_LEAST_SECONDS = 0.02
_LEAST_BYTES = 16e6
_MODULUS = ("--modulus", "1000003")


@dataclass(frozen=True)
class Command:
    """In its words, @ stands for the prefix of further files that are part of the answer."""

    words: tuple[str, ...]
    size: int = 3000  # The smaller one. It is less where answers are quadratic or cubic.

    @property
    def name(self) -> str:
        return "-".join(word.lstrip("-") for word in self.words if word[0] not in "@1")


@dataclass(frozen=True)
class Family:
    name: str
    workload: Callable[[int], Workload]  # With about that many rows.
    commands: tuple[Command, ...]


_HOMOLOGY = (Command(("homology",)), Command(("homology", "--generators", "@"), 1000))
_COMMANDS = (
    Command(("solve", "--certificate", "@"), 1000),
    Command(("solve", *_MODULUS, "--certificate", "@")),
    Command(("solve", "--integer", "--certificate", "@"), 1000),
    Command(("inverse",), 50),
    Command(("inverse", "--entries", "1"), 1000),
    *(Command((word, *ring)) for word in ("rank", "det") for ring in ((), _MODULUS)),
    Command(("rref",)),
    Command(("nullspace",)),
    Command(("nullspace", "--integer")),
    *(Command((word, *ring), 200) for word in ("minpoly", "charpoly") for ring in ((), _MODULUS)),
    Command(("smith",), 500),
    Command(("smith", "--generators", "@"), 200),
    Command(("smith", "--transforms", "@"), 50),
    Command(("hermite",), 200),
    Command(("hermite", "--transforms", "@"), 50),
    Command(("homology",), 500),
)


def _structured(name: str, parameter: Callable[[int], int] = lambda rows: rows) -> Family:
    return Family(name, lambda n: Workload("structured", (name, str(parameter(n)), "1")), _COMMANDS)


def _complexes(name: str, parameter: Callable[[int], int]) -> Family:
    return Family(name, lambda n: Workload("complexes", (name, str(parameter(n)), "1")), _HOMOLOGY)


FAMILIES = (
    *map(_structured, ("identity", "diagonal", "tridiagonal", "arrow", "chain", "ruin", "lower")),
    *(_structured(name, lambda rows: rows // 3) for name in ("blocks", "singular-blocks")),
    _structured("laplacian", math.isqrt),
    _structured("incidence"),
    Family("sandpile", lambda n: Workload("sandpile", ("grid", str(math.isqrt(n)), "1")),
           _COMMANDS),
    _complexes("klein", lambda vertices: round(math.cbrt(vertices))),
    _complexes("rips", lambda vertices: vertices // 5),
)


@dataclass(frozen=True)
class Sample:
    seconds: float
    peak_bytes: float
    text_bytes: int  # Of the input and the answer.
    failure: str = ""


@dataclass(frozen=True)
class Growth:
    name: str
    small: Sample
    large: Sample

    def flags(self) -> list[str]:
        if failure := self.small.failure or self.large.failure:
            return [failure]
        allowed = _SLACK * self.large.text_bytes / self.small.text_bytes
        slow = self.large.seconds > allowed * max(self.small.seconds, _LEAST_SECONDS)
        heavy = self.large.peak_bytes > allowed * max(self.small.peak_bytes, _LEAST_BYTES)
        return ["time"] * slow + ["memory"] * heavy

    def describe(self) -> str:
        small, large = self.small, self.large
        cells = [self.name, f"{large.text_bytes / small.text_bytes:.0f}×",
                 f"{small.seconds:.2f} s, {large.seconds:.2f} s",
                 f"{small.peak_bytes / 1e6:.0f} MB, {large.peak_bytes / 1e6:.0f} MB",
                 ", ".join(self.flags()).upper()]
        return f"| {' | '.join(cells)} |"


HEADER = f"## {NAME}\n\n| task | input and answer | time | memory | flags |\n|{' --- |' * 5}"


def select(patterns: Sequence[str]) -> list[tuple[str, Family, Command]]:
    tasks = ((f"{c.name}-{f.name}", f, c) for f in FAMILIES for c in f.commands)
    return [task for task in tasks if any(fnmatchcase(task[0], pattern) for pattern in patterns)]


def run(patterns: Sequence[str], launcher: Launcher, lacuna: Path, limit: float,
        write: Callable[[Workload], Path]) -> Iterator[Growth]:
    """Leaves out what a command refuses, such as the determinant of a wide matrix."""
    inputs: dict[Workload, Path] = {}

    def sample(workload: Workload, command: Command) -> Sample | None:
        if workload not in inputs:
            inputs[workload] = write(workload).rename(launcher.scratch / workload.name)
        prefix = launcher.scratch / "answer"
        words = [word.replace("@", f"{prefix}-more") for word in command.words]
        end = launcher.run([lacuna, *words, inputs[workload], "-o", prefix,
                            "--threads", launcher.threads], limit)
        size = inputs[workload].stat().st_size
        for path in launcher.scratch.glob("answer*"):
            size += path.stat().st_size
            path.unlink()
        failure = f"> {limit:g} s" if end.timed_out else end.describe()
        if end.code == 2:
            return None
        return Sample(end.wall_seconds, end.peak_bytes, size, "" if end.code in (0, 1) else failure)

    for name, family, command in select(patterns):
        if small := sample(family.workload(command.size), command):
            large = sample(family.workload(10 * command.size), command)
            yield Growth(name, small, large or Sample(0, 0, 0, "refused"))
