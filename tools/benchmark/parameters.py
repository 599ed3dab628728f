"""The parameters suite: integration by parts, and square systems that are linear in d."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from .catalog import FLINT, Driver
from .suites import Workload
from .tasks import Contender, TaskSuite

_NAME = "parameters"

_FLINT = Contender("flint", replace(FLINT, name=f"{_NAME}/flint"))
_PARI = Contender("pari", Driver(f"{_NAME}/pari", ("pari", "gmpxx", "gmp")))
_NARROW, _WIDE = 2**31 - 1, 2**63 - 25


@dataclass(frozen=True)
class Task:
    """The arguments that peers/parameters/task.h describes."""

    kind: str
    system: Workload
    modulus: int = 0
    peers: tuple[Contender, ...] = ()

    @property
    def name(self) -> str:
        ring = f"mod-{self.modulus.bit_length()}-bits" if self.modulus else "over-Q"
        return f"{self.kind}-{self.system.name}-{ring}"

    def contenders(self) -> Sequence[Contender]:
        return self.peers

    def arguments(self, method: str, threads: int) -> Sequence[object]:
        return [self.kind, self.modulus, threads]


def _doublebox(size: str, *parameter: str) -> Workload:
    return Workload("ibp", ("doublebox", size, "1", *parameter))


def _pencil(size: int) -> Workload:
    return Workload("pencil", (str(size), "1"))


SUITE = TaskSuite(
    _NAME,
    ("flint", "pari"),
    (
        *(Task(kind, _doublebox("1,4"), modulus)
          for modulus in (_NARROW, 0) for kind in ("rref", "rows")),
        *(Task("point", _doublebox("1,4", "d"), modulus) for modulus in (_NARROW, _WIDE, 0)),
        *(Task("functions", _doublebox(size, "d")) for size in ("1,3", "1,4", "2,4")),
        Task("solve", _pencil(60), peers=(_FLINT, _PARI)),
        *(Task("solve", _pencil(size), peers=(_FLINT,)) for size in (140, 170)),
        Task("solve", _pencil(1000), _NARROW),
        Task("proved", _pencil(1000)),
    ),
    shows_memory=True,
)
