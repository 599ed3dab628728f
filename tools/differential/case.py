"""One case: its random choices, its files, and its runs of the program."""

import math
import subprocess
from fractions import Fraction
from pathlib import Path
from random import Random

from . import inputs
from .oracle import Matrix, Row

_TIMEOUT_SECONDS = 120


class Mismatch(Exception):
    """The program is wrong."""


class Settled(Exception):
    """The program refused, and rightly."""


def expect(holds: bool, what: str) -> None:
    if not holds:
        raise Mismatch(what)


def table(text: str) -> list[Row]:
    """Values a row a line, which must be in lowest terms."""
    rows = [[Fraction(word) for word in line.split()] for line in text.splitlines()]
    expect(text.split() == [str(value) for row in rows for value in row], "not in lowest terms")
    return rows


def market(text: str) -> list[Row]:
    banner, _, rest = text.partition("\n")
    (rows, cols, count), *triplets = table(rest)
    a = [[Fraction(0)] * int(cols) for _ in range(int(rows))]
    for i, j, value in triplets:
        a[int(i) - 1][int(j) - 1] = value
    expect(count == len(triplets) and ("integer" in banner) == ("/" not in rest), "a false header")
    return a


class Case:
    def __init__(self, program: str, folder: Path, name: str) -> None:
        self.random = Random(name)
        self.folder = folder
        self.modulus = 0
        self.runs: list[list[str]] = []
        self.notes = ""
        self._program = program
        self._must_refuse = False
        self._flags: list[str] = []

    def chance(self, share: float) -> bool:
        return self.random.random() < share

    def maybe(self, share: float, *flags: str) -> bool:
        """Adds the flags to the next run, that often."""
        taken = self.chance(share)
        self._flags += flags if taken else []
        return taken

    def write(self, name: str, a: Matrix) -> None:
        (self.folder / name).write_text(inputs.text(self.random, a))

    def read(self, name: str) -> str:
        return (self.folder / name).read_text()

    def draw_modulus(self, *matrices: Matrix, share: float = 0.45,
                     refuses_composites: bool = True) -> None:
        """A prime, or else a number that the command must refuse."""
        if not self.chance(share):
            return
        composite = self.chance(0.02) and refuses_composites
        self.modulus = self.random.choice(inputs.COMPOSITES if composite else inputs.PRIMES)
        self._flags += ["--modulus", str(self.modulus)]
        self._must_refuse = composite or any(
            value.denominator % self.modulus == 0 for a in matrices for row in a for value in row)

    def draw_composite(self, *matrices: Matrix) -> None:
        """For a command that takes one."""
        self.modulus = self.random.choice(inputs.COMPOSITES[1:])
        self._flags += ["--modulus", str(self.modulus)]
        self._must_refuse = any(math.gcd(value.denominator, self.modulus) > 1
                                for a in matrices for row in a for value in row)

    def run(self, *words: str, codes: tuple[int, ...] = (0,)) -> tuple[int, str]:
        """With the flags so far. The next run starts without them."""
        line = [*words, *self._flags]
        self._flags = []
        if "--seed" not in line:
            line += ["--seed", str(self.random.getrandbits(64))]
            if line[0] != "generate":
                line += ["--threads", str(self.random.choice([1, 1, 2, 3, 7]))]
        code, output = self._start(line)
        if "--checkpoint" in line:
            expect(self._start(line) == (code, output), "a resumed run differs")
        if code == (2 if self._must_refuse else 3) and (self._must_refuse or "--memory" in line):
            raise Settled
        expect(code in codes and not self._must_refuse, f"exit code {code}: {self.notes}")
        expect("--prove" not in line or "probable" not in self.notes, "--prove proved nothing")
        return code, output

    def output(self, *words: str) -> str:
        return self.run(*words)[1]

    def _start(self, line: list[str]) -> tuple[int, str]:
        self.runs.append(line)
        try:
            result = subprocess.run([self._program, *line], cwd=self.folder, capture_output=True,
                                    text=True, timeout=_TIMEOUT_SECONDS)
        except subprocess.TimeoutExpired as error:
            raise Mismatch("it does not end") from error
        self.notes = result.stderr
        return result.returncode, result.stdout
