"""Runs one program under limits, and measures its wall time and peak memory."""

import os
import signal
import subprocess
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from . import machine
from .catalog import Driver
from .install import Cache

# These would override OpenBLAS's own choice of kernel for the processor.
_UNSET = ("OPENBLAS_CORETYPE", "OPENBLAS_L2_SIZE")


@dataclass(frozen=True)
class Exit:
    code: int  # Minus the signal, if one ended the program.
    wall_seconds: float
    peak_bytes: int
    last_words: str  # The last line that it printed.

    @property
    def timed_out(self) -> bool:
        return self.code == -signal.SIGALRM

    def describe(self) -> str:
        cause = signal.strsignal(-self.code) if self.code < 0 else f"exit {self.code}"
        return ": ".join(filter(None, [cause, self.last_words]))


class Launcher:
    def __init__(self, cache: Cache, scratch: Path, threads: int) -> None:
        self.scratch = scratch
        self.threads = threads
        self.memory_limit = machine.available_bytes()
        self._measure = cache.build(Driver("measure"))
        self._environment = {key: text for key, text in os.environ.items() if key not in _UNSET}
        self._environment.update(OPENBLAS_NUM_THREADS=str(threads), OMP_NUM_THREADS=str(threads))

    def run(self, command: Sequence[object], wall_limit: float) -> Exit:
        report = self.scratch / "measure.txt"
        words = [self._measure, report, wall_limit, self.memory_limit, *command]
        printed = subprocess.run(
            [str(word) for word in words], env=self._environment, check=False,
            stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, errors="replace",
        )
        last_words = printed.stdout.strip().rpartition("\n")[2].strip()
        if printed.returncode != 0:
            raise machine.BenchError(f"cannot measure {command[0]}: {last_words}")
        code, wall, peak = report.read_text().split()
        return Exit(int(code), float(wall), int(peak), last_words)
