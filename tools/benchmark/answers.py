"""Compares solutions by their entries modulo one prime, without trusting lacuna."""

from collections.abc import Iterable, Sequence
from functools import lru_cache

# 61 bits, and far from any power of two, which structured input might hold. As in peers/driver.h.
CHECK_PRIME = 2_000_000_000_000_000_057

# int() is quadratic in the length of its text, so it gets pieces of a fixed length.
_PIECE_DIGITS = 300
_PIECE_WEIGHT: int = pow(10, _PIECE_DIGITS, CHECK_PRIME)

# Some or all entries of a solution: position (from 1) to value modulo CHECK_PRIME.
Answer = dict[int, int]


def _reduce_digits(digits: bytes) -> int:
    if not digits.isdigit():
        raise ValueError(f"not a number: {digits[:20]!r}")
    head = len(digits) % _PIECE_DIGITS or _PIECE_DIGITS
    residue = int(digits[:head]) % CHECK_PRIME
    for start in range(head, len(digits), _PIECE_DIGITS):
        piece = int(digits[start:start + _PIECE_DIGITS])
        residue = (residue * _PIECE_WEIGHT + piece) % CHECK_PRIME
    return residue


@lru_cache(maxsize=256)  # Most entries share one of a few denominators.
def _invert_digits(digits: bytes) -> int:
    return pow(_reduce_digits(digits), -1, CHECK_PRIME)


def reduce_fraction(text: bytes) -> int:
    """The decimal `p` or `p/q` modulo CHECK_PRIME, in linear time. Raises ValueError."""
    numerator, slash, denominator = text.strip().partition(b"/")
    residue = _reduce_digits(numerator.removeprefix(b"-"))
    if numerator.startswith(b"-"):
        residue = -residue
    return residue * (_invert_digits(denominator) if slash else 1) % CHECK_PRIME


def read_answer(lines: Iterable[bytes], positions: Sequence[int]) -> Answer:
    """Reads one fraction a line. Raises ValueError unless there is one for each position."""
    residues = [reduce_fraction(line) for line in lines]
    if len(residues) != len(positions):
        raise ValueError(f"{len(residues)} entries in place of {len(positions)}")
    return dict(zip(positions, residues))


class Agreement:
    """The entries of one system's solution that earlier runs gave."""

    def __init__(self) -> None:
        self._known: Answer = {}

    def check(self, answer: Answer) -> int | None:
        """Returns a position where `answer` contradicts them, or else adopts it."""
        for position, residue in answer.items():
            if self._known.get(position, residue) != residue:
                return position
        self._known.update(answer)
        return None
