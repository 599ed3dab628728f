"""What is measured. To add a suite, add it to `all_suites`."""

from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Generated:
    """A system that `lacuna generate FAMILY SIZE FLAGS...` writes."""

    family: str
    size: int
    rhs: str | None = None  # "ones", "e1", or None for the family's own.
    flags: tuple[str, ...] = ()

    @property
    def name(self) -> str:
        return "-".join([self.family, str(self.size), *(flag.lstrip("-") for flag in self.flags)])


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


System = Generated | Stored


@dataclass(frozen=True)
class Suite:
    """Each system is solved by each variant, and once by the peers."""

    name: str
    systems: tuple[System, ...]
    variants: tuple[Variant, ...] = (Variant(),)
    favourites: tuple[str, ...] = ()  # The peers to try first, likeliest winner first.
    sparse_peers_only: bool = False
    quick: tuple[str, ...] = ()  # The systems that --quick keeps.


def _sizes(family: str, *sizes: int, rhs: str | None = None) -> tuple[System, ...]:
    return tuple(Generated(family, size, rhs) for size in sizes)


def _stored(folder: Path) -> tuple[System, ...]:
    matrices = sorted(folder.glob("*.mtx"))
    return tuple(Stored(path) for path in matrices if path.with_suffix(".rhs").exists())


def all_suites(data: Path) -> tuple[Suite, ...]:
    first_entry = (Variant(entries=(1,)),)
    return (
        Suite(
            "random",
            _sizes("random", 900, 1600, 2500, 3600),
            variants=(Variant(), Variant("block", ("--method", "block"))),
            favourites=("linbox-dense", "flint", "iml", "linbox-sparse"),
            quick=("random-900",),
        ),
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
    )
