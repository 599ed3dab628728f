"""The invariants suite: ranks, determinants, kernels, integer answers and many solutions."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from .catalog import FLINT, IML, LINBOX, Driver
from .suites import Generated, Workload
from .tasks import QUIET_AVX512, Contender, TaskSuite

_NAME = "invariants"


def _linbox(program: str, *methods: str) -> tuple[Contender, ...]:
    # LinBox 1.7 calls members of dependent bases without naming the base.
    flags = (*LINBOX.flags, *QUIET_AVX512, "-fpermissive", "-fopenmp", "-Wno-cpp")
    driver = replace(LINBOX, name=f"{_NAME}/linbox_{program}", flags=flags)
    return tuple(Contender("linbox", driver, method) for method in methods)


_FLINT = Contender("flint", replace(FLINT, name=f"{_NAME}/flint"))
_IML = Contender("iml", replace(IML, name=f"{_NAME}/iml"))
_PARI = Contender("pari", Driver(f"{_NAME}/pari", ("pari", "gmpxx", "gmp")))
_RANK = _linbox("rank", "elimination", "wiedemann")
_VALENCE = _linbox("valence", "valence")
_ADAPTIVE = _linbox("smith", "adaptive")


@dataclass(frozen=True)
class Task:
    """The arguments that peers/invariants/task.h describes."""

    kind: str
    system: Generated | Workload
    peers: tuple[Contender, ...] = ()

    @property
    def name(self) -> str:
        return f"{self.kind}-{self.system.name}"

    def contenders(self) -> Sequence[Contender]:
        return self.peers

    def arguments(self, method: str, threads: int) -> Sequence[object]:
        return [method or "default", self.kind, threads]


def _wide(rows: int, columns: int) -> Generated:
    return Generated("random", rows, flags=("--columns", str(columns)))


SUITE = TaskSuite(
    _NAME,
    ("flint", "iml", "linbox", "pari"),
    (
        *(Task("rank", Generated(name, 0), _RANK) for name in ("mk12.b4", "ch7-7.b5")),
        *(Task("rank", Generated(name, 0)) for name in ("ch7-8.b5", "mk13.b5", "bibd_22_8")),
        Task("det", Generated("random", 2500), (_FLINT,)),
        Task("nullspace", _wide(2000, 2010), (_FLINT, _IML)),
        *(Task("rref", Generated("redundant", size)) for size in (10**4, 10**5)),
        Task("smith", Generated("ch6-6.b4", 0), _VALENCE + _ADAPTIVE),
        *(Task("smith", Generated(name, 0), _VALENCE) for name in ("mk12.b4", "ch7-7.b5")),
        Task("smith", Generated("laplacian", 2000), (*_ADAPTIVE, _FLINT, _PARI)),
        Task("integer", _wide(1000, 1050), (_IML,)),
        Task("many", Generated("random", 500), (_FLINT, _IML)),
    ),
)
