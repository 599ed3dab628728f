"""What is measured. To add a suite, add it to `all_suites`."""

from dataclasses import dataclass, replace
from pathlib import Path


@dataclass(frozen=True)
class Generated:
    """A system that `lacuna generate FAMILY SIZE FLAGS...` writes."""

    family: str
    size: int  # 0 for a matrix that its name alone gives.
    rhs: str | None = None  # "ones", "e1", or None for the family's own.
    flags: tuple[str, ...] = ()

    @property
    def name(self) -> str:
        size = [str(self.size)] if self.size else []
        return "-".join([self.family, *size, *(flag.lstrip("-") for flag in self.flags)])


@dataclass(frozen=True)
class Workload:
    """A matrix that the script SCRIPT.py of this folder, or of one of generators, prints."""

    script: str
    arguments: tuple[str, ...]
    environment: tuple[tuple[str, str], ...] = ()

    @property
    def name(self) -> str:
        return "-".join([self.script, *self.arguments])


@dataclass(frozen=True)
class Stored:
    """A system in NAME.mtx and NAME.rhs."""

    matrix: Path

    @property
    def name(self) -> str:
        return self.matrix.stem


@dataclass(frozen=True)
class Variant:
    """One way to run lacuna. The peers always compute the whole solution."""

    name: str = "auto"
    flags: tuple[str, ...] = ()
    entries: tuple[int, ...] = ()  # For --entries, rising. Empty for all of them.
    switches: tuple[str, ...] = ()  # Ideas to switch off, as tools/experiment.cc names them.
    # If set, the threads' tasks take turns, and the time is that of the critical path.
    critical_path: bool = False
    threads: int = 0  # If not 0, in place of the run's own number.
    ranks: int = 0  # If not 0, lacuna-mpi on this many.
    checkpoint_seconds: float = 0  # If not 0, with a checkpoint at this interval.


System = Generated | Stored


@dataclass(frozen=True)
class Suite:
    """Each system is solved by each variant, and once by the peers."""

    name: str
    systems: tuple[System, ...]
    variants: tuple[Variant, ...] = (Variant(),)
    favourites: tuple[str, ...] = ()  # The peers to try first, likeliest winner first.
    sparse_peers_only: bool = False
    with_peers: bool = True
    quick: tuple[str, ...] = ()  # The systems that --quick keeps.


def _sizes(family: str, *sizes: int, rhs: str | None = None) -> tuple[System, ...]:
    return tuple(Generated(family, size, rhs) for size in sizes)


def _stored(folder: Path) -> tuple[System, ...]:
    matrices = sorted(folder.glob("*.mtx"))
    return tuple(Stored(path) for path in matrices if path.with_suffix(".rhs").exists())


def _method(name: str, *flags: str, label: str = "") -> Variant:
    return Variant(label or name, ("--method", name, *flags))


def _without(switch: str, *flags: str) -> Variant:
    return Variant(" ".join([*flags[1:2], switch]), flags, switches=(switch,))


def _per_row(size: int, *counts: int) -> tuple[System, ...]:
    return tuple(Generated("random", size, flags=("--per-row", str(count))) for count in counts)


def _studies() -> tuple[Suite, ...]:
    """lacuna against itself, mostly."""
    rivals = (Variant(), _method("sparse-lu"), _method("block"))
    block_sizes = (96, 160, 224, 288, 416, 544)
    numeric = ("--method", "numeric")
    return (
        Suite("table", _sizes("random", 400, 900, 1600, 2500, 3600),
              (_method("dense"), *rivals), with_peers=False),
        Suite("scaling", _sizes("random", 2500, 5000, 10000, 20000), rivals[1:], with_peers=False),
        Suite("density", _per_row(1600, 30) + _per_row(3600, 3, 10, 30, 100) + _per_row(6400, 30),
              (_method("dense"), *rivals), with_peers=False),
        Suite("block-size", _sizes("random", 5000),
              (_method("block"), _without("no-core", "--method", "block"),
               *(_method("block", "--block-size", str(s), label=f"s = {s}") for s in block_sizes)),
              with_peers=False),
        Suite("ideas",
              _sizes("random", 1600, 3600) + _sizes("grid", 60) + _sizes("dominant", 500, rhs="e1")
              + _sizes("hadamard", 1024, rhs="e1"),
              (Variant(), _without("no-early-stop"), _without("no-vector-reconstruction"),
               _without("no-auxiliary-sides"),
               _method("numeric"), _without("no-warm-start", *numeric)),
              with_peers=False),
        Suite("planner",
              _sizes("grid3d", 16) + _sizes("banded", 3000) + _sizes("power-law", 3000)
              + _sizes("bordered", 3000) + _sizes("outliers", 1000) + _per_row(3000, 3)
              + _per_row(1000, 100),
              (*rivals, _method("dense")), favourites=("linbox-sparse", "qsopt-sparse")),
        Suite("growth",
              _sizes("grid3d", 16, 35) + _sizes("banded", 1000, 10000)
              + _sizes("power-law", 1000, 10000) + _sizes("bordered", 1000, 10000)
              + _sizes("outliers", 500, 5000) + _per_row(1000, 3) + _per_row(10000, 3)
              + _per_row(300, 100) + _per_row(3000, 100),
              with_peers=False),
        Suite("writing", _sizes("grid", 100, 150, 200), with_peers=False),
        Suite("threads",
              _sizes("random", 6000) + _sizes("dense", 3000) + _sizes("grid", 200)
              + _sizes("trefethen", 8000, rhs="e1"),
              (Variant("1 thread", threads=1), Variant(),
               Variant("one entry, 1 thread", entries=(1,), threads=1),
               Variant("one entry", entries=(1,))),
              with_peers=False),
        Suite("critical-path",
              _sizes("random", 10000, 20000) + _sizes("dense", 5000) + _sizes("grid", 250)
              + _sizes("trefethen", 10000, rhs="e1"),
              (Variant("16 threads", critical_path=True, threads=16),), with_peers=False),
        Suite("one-entry", _sizes("random", 10000, 20000, 40000),
              tuple(replace(rival, entries=(1,)) for rival in rivals[1:]), with_peers=False),
        Suite("long-runs", _sizes("random", 5000, 10000),
              (Variant(), Variant("checkpoint", checkpoint_seconds=2),
               *(Variant(f"{n} × 1 thread", threads=1, ranks=n) for n in (1, 2))),
              with_peers=False),
        Suite("problem-7", _sizes("trefethen", 20000, rhs="e1"),
              (Variant(entries=(1,)), Variant("checkpoint", entries=(1,), checkpoint_seconds=2)),
              with_peers=False),
    )


def all_suites(data: Path) -> tuple[Suite, ...]:
    first_entry = (Variant(entries=(1,)),)
    return (
        Suite(
            "random",
            _sizes("random", 900, 2000, 3600),
            variants=(Variant(), Variant("block", ("--method", "block"))),
            favourites=("linbox-dense", "flint", "iml", "linbox-sparse"),
            quick=("random-900",),
        ),
        Suite("large", _sizes("random", 10000), favourites=("linbox-dense", "flint")),
        Suite(
            "systems",
            _stored(data),
            favourites=("qsopt-sparse", "linbox-sparse", "spex-lu", "flint"),
            quick=("25fv47", "494_bus", "bp_1200", "qap10", "rajat19"),
        ),
        Suite("grid", _sizes("grid", 60), favourites=("spex-ldl", "linbox-sparse")),
        Suite(
            "dense",
            _sizes("dense", 500, 1000, 2000),
            favourites=("linbox-dense", "iml", "flint"),
            quick=("dense-500",),
        ),
        Suite(
            "trefethen",
            _sizes("trefethen", 2000, rhs="e1"),
            variants=first_entry,
            favourites=("flint", "linbox-dense", "iml"),
        ),
        Suite(
            "families",
            _sizes("hadamard", 1024, 2048, 4096, rhs="e1")
            + _sizes("dominant", 500, 1000, 2000, rhs="e1")
            + _sizes("hilbert", 500, 1000, 2000, rhs="e1")
            + _sizes("vandermonde", 100, 300, 500, rhs="e1")
            + _sizes("lehmer", 500, 1000, 2000, rhs="e1"),
            favourites=("flint", "iml", "linbox-dense"),
            quick=("vandermonde-100",),
        ),
        Suite(
            "markov",
            _sizes("markov", 10**5, 10**6),
            variants=first_entry,
            favourites=("qsopt-sparse", "qsopt"),
            sparse_peers_only=True,
        ),
        *_studies(),
    )
