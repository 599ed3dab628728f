"""The blackbox suite: Wiedemann's methods and the sparse product, against LinBox and FLINT."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from .catalog import FLINT, LINBOX
from .suites import Generated
from .tasks import QUIET_AVX512, Contender, TaskSuite

_NAME = "blackbox"
_SMALL_PRIME = 65521
_WORD_PRIME = 1073741789
# Table 1 of Eberly, Giesbrecht, Giorgi, Storjohann and Villard's block projection paper.
_TABLE_SIZES = (400, 900, 1600, 2500, 3600)


def _linbox(program: str, *methods: str, flags: tuple[str, ...] = ()) -> tuple[Contender, ...]:
    flags = LINBOX.flags + QUIET_AVX512 + flags
    driver = replace(LINBOX, name=f"{_NAME}/linbox_{program}", flags=flags)
    return tuple(Contender("linbox", driver, method) for method in methods or ("",))


_MODULAR = _linbox("modular", "csr", "par")
# LinBox 1.7's BlackboxContainer calls a member of a dependent base without naming the base.
_RATIONAL = _linbox("rational", flags=("-fpermissive",))
# For each kind: its contenders, and the largest size at which they run.
_PEERS = {
    "minpoly": (_MODULAR, 10_000),
    "rank": (_MODULAR, 10_000),
    "solve": (_MODULAR, 10_000),
    "charpoly": (
        (
            Contender("flint", replace(FLINT, name=f"{_NAME}/flint")),
            *_linbox("charpoly", "dense", "blackbox"),
        ),
        500,
    ),
    "padic": (_RATIONAL, 900),
    "cra": (_RATIONAL, 400),
}


@dataclass(frozen=True)
class Task:
    """The arguments that peers/blackbox/task.h describes."""

    kind: str
    size: int
    prime: int = 0
    family: str = "random"

    @property
    def name(self) -> str:
        prefix = "wiedemann-" if self.kind in ("padic", "cra") else ""
        size = self.size if self.family == "random" else f"{self.family}-{self.size}"
        return f"{prefix}{self.kind}-{size}" + (f"-mod-{self.prime}" if self.prime else "")

    @property
    def system(self) -> Generated | None:
        return None if self.kind == "stream" else Generated(self.family, self.size)

    def contenders(self) -> Sequence[Contender]:
        contenders, max_size = _PEERS.get(self.kind, ((), 0))
        return contenders if self.size <= max_size else ()

    def arguments(self, method: str, threads: int) -> Sequence[object]:
        return [method or "default", self.kind, self.size, self.prime, threads]


SUITE = TaskSuite(
    _NAME,
    ("flint", "linbox"),
    (
        *(Task(kind, 10_000, _SMALL_PRIME) for kind in ("minpoly", "rank", "solve")),
        Task("charpoly", 500),
        Task("charpoly", 300, family="dense"),
        *(Task(kind, size) for kind in ("padic", "cra") for size in _TABLE_SIZES),
        Task("stream", 100_000, _WORD_PRIME),
    ),
)
