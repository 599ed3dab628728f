"""The moduli suite: sieves modulo 2, logarithms modulo a wide prime, and Macaulay matrices."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from .catalog import LINBOX, Driver
from .suites import Generated, Workload
from .tasks import QUIET_AVX512, Contender, TaskSuite

_NAME = "moduli"

_PARI = Contender("pari", Driver(f"{_NAME}/pari", ("pari", "gmpxx", "gmp")))
_M4RI = Contender("m4ri", Driver(f"{_NAME}/m4ri", ("m4ri", "gmpxx", "gmp")))
_FFPACK = Contender(
    "fflas-ffpack",
    replace(LINBOX, name=f"{_NAME}/linbox_ffpack", flags=LINBOX.flags + QUIET_AVX512),
)

# Primes, as the exponent and the offset of 2^e - c.
_LOG_PRIME = (160, 47)
_WIDTHS = ((63, 25), (64, 59), (128, 159), (256, 189), (512, 569), (1024, 105))


@dataclass(frozen=True)
class Task:
    """The arguments that peers/moduli/task.h describes."""

    kind: str
    modulus: int
    system: Generated | Workload | None
    peers: tuple[Contender, ...] = ()
    bits_side: int = 0  # Of the matrix of random bits, if there is no system.

    @property
    def name(self) -> str:
        matrix = self.system.name if self.system else f"dense-{self.bits_side}"
        bits = self.modulus.bit_length()
        ring = f"mod-{self.modulus}" if bits <= 16 else f"mod-{bits}-bits"
        return f"{self.kind}-{matrix}-{ring if self.modulus else 'over-Q'}"

    def contenders(self) -> Sequence[Contender]:
        return self.peers

    def arguments(self, method: str, threads: int) -> Sequence[object]:
        generated = [] if self.system else [self.bits_side, "-"]
        return [self.kind, self.modulus, threads, *generated]


def _prime(exponent: int, offset: int) -> int:
    return (1 << exponent) - offset


def _sieve(size: int) -> Workload:
    return Workload("relations", (str(size), "1"))


def _logs(size: int, *peers: Contender) -> Task:
    prime = _prime(*_LOG_PRIME)
    system = Workload("relations", (str(size), "1", "dlog"), (("PRIME", str(prime)),))
    return Task("logs", prime, system, peers)


SUITE = TaskSuite(
    _NAME,
    ("pari", "m4ri", "fflas-ffpack"),
    (
        Task("dependencies", 2, _sieve(100_000), (_PARI,)),
        Task("dependencies", 2, _sieve(400_000)),
        Task("left-kernel", 2, _sieve(20_000), (_M4RI,)),
        Task("rref", 2, None, (_M4RI,), bits_side=10_000),
        *(Task("solve", _prime(*width), Generated("random", 3000)) for width in _WIDTHS),
        _logs(1000, _PARI),
        _logs(5000),
        Task("solve", 0, Workload("relations", ("5000", "1", "dlog"))),
        _logs(20_000),
        Task("rref", 65521, Workload("macaulay", ("mq", "10,6", "1")), (_FFPACK,)),
        Task("rref", 65521, Workload("macaulay", ("katsura", "8,7", "1"))),
    ),
    shows_memory=True,
)
