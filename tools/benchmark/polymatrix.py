"""The polymatrix suite: a polynomial matrix product and PM-Basis, against FLINT and LinBox."""

import platform
from collections.abc import Sequence
from dataclasses import dataclass, replace

from .catalog import FLINT, LINBOX
from .tasks import QUIET_AVX512, Contender, TaskSuite

_NAME = "polymatrix"
_FLINT = replace(FLINT, name=f"{_NAME}/flint")
_LINBOX_DOUBLES = replace(LINBOX, name=f"{_NAME}/linbox_doubles", flags=LINBOX.flags + QUIET_AVX512)
# LinBox 1.7's transform on words does not compile with AVX-512.
_LINBOX_WORDS = replace(
    LINBOX,
    name=f"{_NAME}/linbox_words",
    flags=LINBOX.flags + (("-mno-avx512f",) if platform.machine() == "x86_64" else ()),
)
_MAX_DOUBLES_PRIME = 2**26
# lacuna's usual kind of prime, one that fits doubles, and LinBox's best, with roots of unity too.
_PRIMES = (1073741789, 8388593, 7340033)
_WIDE_PRIME = 2**48 - 59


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

    @property
    def system(self) -> None:
        return None

    def contenders(self) -> Sequence[Contender]:
        fits_doubles = self.prime < _MAX_DOUBLES_PRIME
        linbox = Contender("linbox", _LINBOX_DOUBLES if fits_doubles else _LINBOX_WORDS)
        if self.kind == "product":
            return [Contender("flint", _FLINT), linbox]
        # On words, LinBox 1.7's bases fail the check unless the prime has roots of unity.
        return [linbox] if fits_doubles else []

    def arguments(self, method: str, threads: int) -> Sequence[object]:
        return [self.kind, self.prime, self.rows, self.cols, self.length, threads]


SUITE = TaskSuite(
    _NAME,
    ("flint", "linbox"),
    (
        # The factors, and the bases that come out, are 64x64 of degree 256.
        *(Task("product", prime, 64, 64, 257) for prime in _PRIMES),
        *(Task("basis", prime, 64, 32, 512) for prime in _PRIMES),
        # Long and thin, where the build with FFTW differs.
        *(Task("basis", prime, 4, 2, 16000) for prime in (_PRIMES[0], _WIDE_PRIME)),
    ),
)
