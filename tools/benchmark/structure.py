"""The structure suite: polynomials, Smith and Hermite forms, inverses and homology."""

from dataclasses import replace

from .catalog import FLINT, Driver
from .invariants import Task
from .suites import Generated, Workload
from .tasks import Contender, TaskSuite

_PROGRAMS = "invariants"


def _flint(*methods: str) -> tuple[Contender, ...]:
    driver = replace(FLINT, name=f"{_PROGRAMS}/flint")
    return tuple(Contender("flint", driver, method) for method in methods or ("",))


_PARI = Driver(f"{_PROGRAMS}/pari", ("pari", "gmpxx", "gmp"))
_HERMITE = (
    *_flint("default", "modular"),
    *(Contender("pari", _PARI, method) for method in ("batut", "modular")),
)
_GUDHI = (Contender("gudhi", Driver(f"{_PROGRAMS}/betti", is_script=True)),)


def _workload(script: str, *arguments: object) -> Workload:
    return Workload(script, tuple(map(str, arguments)))


def _structured(kind: str, *cases: tuple[str, int]) -> tuple[Task, ...]:
    return tuple(Task(kind, _workload("structured", name, size, 1)) for name, size in cases)


_THIN = (("tridiagonal", 100_000), ("arrow", 30_000))
_REGULAR = (("blocks", 3000), ("diagonal", 100_000))

SUITE = TaskSuite(
    "structure",
    ("flint", "pari", "gudhi"),
    (
        Task("charpoly", Generated("random", 900)),
        *_structured("charpoly", ("laplacian", 30), ("blocks", 300), ("identity", 3000),
                     ("chain", 3000)),
        *_structured("minpoly", ("identity", 30_000), ("identity", 300_000)),
        *_structured("det", *_THIN),
        *_structured("smith", *_THIN, ("blocks", 3000), ("lower", 2000)),
        Task("smith", _workload("sandpile", "grid", 60, 1)),
        *(Task(kind, _workload("khovanov", 15, 1)) for kind in ("rank", "smith")),
        *_structured("solve", *_REGULAR),
        *_structured("integer", *_REGULAR),
        *(Task("homology", _workload("complexes", *case, 1), _GUDHI)
          for case in (("klein", 20), ("klein", 40), ("rips", 5000), ("rips", 20_000))),
        *(Task(kind, _workload("complexes", "klein", 15, 1)) for kind in ("homology", "cycles")),
        *(Task(kind, _workload("classgroup", 2000, 1, 36)) for kind in ("smith", "generators")),
        Task("hermite", _workload("classgroup", 2000, 1), _HERMITE),
        Task("hermite", Generated("dense", 500), _HERMITE),
        Task("inverse", Generated("random", 500), _flint()),
    ),
    shows_memory=True,
    programs=_PROGRAMS,
)
