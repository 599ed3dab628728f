"""The polymatrix suite: a polynomial matrix product and PM-Basis, against FLINT and LinBox."""

import platform
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from . import install
from .catalog import FLINT, LINBOX, Driver
from .process import Launcher

NAME = "polymatrix"
_PACKAGE = "tools/benchmark/peers/polymatrix"
_PEERS = ("flint", "linbox")
_FLINT = replace(FLINT, name=f"{NAME}/flint")
# GCC 12 warns about its own AVX-512 header.
_LINBOX_DOUBLES = replace(
    LINBOX,
    name=f"{NAME}/linbox_doubles",
    flags=(*LINBOX.flags, "-Wno-maybe-uninitialized", "-Wno-uninitialized"),
)
# LinBox 1.7's transform on words does not compile with AVX-512.
_LINBOX_WORDS = replace(
    LINBOX,
    name=f"{NAME}/linbox_words",
    flags=LINBOX.flags + (("-mno-avx512f",) if platform.machine() == "x86_64" else ()),
)
_MAX_DOUBLES_PRIME = 2**26
# lacuna's usual kind of prime, one that fits doubles, and LinBox's best, with roots of unity too.
_PRIMES = (1073741789, 8388593, 7340033)


@dataclass(frozen=True)
class Task:
    """The arguments that peers/polymatrix/task.h describes."""

    kind: str
    prime: int
    rows: int
    cols: int
    length: int

    @property
    def name(self) -> str:
        return f"{self.kind}-{self.rows}x{self.cols}-{self.length}-mod-{self.prime}"

    def drivers(self) -> dict[str, Driver]:
        fits_doubles = self.prime < _MAX_DOUBLES_PRIME
        if self.kind == "product":
            return {"flint": _FLINT, "linbox": _LINBOX_DOUBLES if fits_doubles else _LINBOX_WORDS}
        # On words, LinBox 1.7's bases fail the check unless the prime has roots of unity.
        return {"linbox": _LINBOX_DOUBLES} if fits_doubles else {}


# The factors, and the bases that come out, are 64x64 of degree 256.
TASKS = (
    *(Task("product", prime, 64, 64, 257) for prime in _PRIMES),
    *(Task("basis", prime, 64, 32, 512) for prime in _PRIMES),
)


@dataclass(frozen=True)
class Outcome:
    seconds: float | None = None
    digest: str = ""
    failure: str = ""

    def describe(self) -> str:
        return self.failure if self.seconds is None else f"{self.seconds:.3g} s"


@dataclass(frozen=True)
class Row:
    task: Task
    lacuna: Outcome
    peers: Mapping[str, Outcome]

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


def build_lacuna(repository: Path) -> Path:
    install.bazel_build(repository, f"//{_PACKAGE}:lacuna")
    return (repository / "bazel-bin" / _PACKAGE / "lacuna").resolve()


def build_peers(cache: install.Cache, tasks: Sequence[Task]) -> dict[Driver, Path]:
    return {driver: cache.build(driver) for task in tasks for driver in task.drivers().values()}


def run(
    task: Task, launcher: Launcher, lacuna: Path, peers: Mapping[Driver, Path], limit: float
) -> Row:
    def measure(program: Path) -> Outcome:
        arguments = [task.kind, task.prime, task.rows, task.cols, task.length, launcher.threads]
        end = launcher.run([program, *arguments], limit)
        if end.code != 0:
            return Outcome(failure="timed out" if end.timed_out else end.describe())
        seconds, digest = end.last_words.split()
        return Outcome(float(seconds), digest)

    programs = {name: peers[driver] for name, driver in task.drivers().items() if driver in peers}
    return Row(task, measure(lacuna), {name: measure(path) for name, path in programs.items()})


def render(rows: Sequence[Row]) -> str:
    header = ["task", "lacuna", *_PEERS, "best peer / lacuna"]
    lines = [header, ["---"] * len(header)]
    for row in rows:
        peers = [row.peers[name].describe() if name in row.peers else "-" for name in _PEERS]
        ratio = row.ratio()
        verdict = f"{ratio:.1f}×" if ratio else "-" if row.agrees() else "ANSWERS DISAGREE"
        lines.append([row.task.name, row.lacuna.describe(), *peers, verdict])
    return "\n".join([f"## {NAME}", "", *(f"| {' | '.join(line)} |" for line in lines)])
