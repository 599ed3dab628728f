"""Puts a suite's system into files that every contender reads."""

import os
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

from .install import call
from .machine import BenchError
from .suites import Stored, System, Workload

_SEED = 1

# A run's allowance for reading and printing, beyond the limit on its solve. It only has to
# end a run that hangs, so it is several times what the drivers' reader takes.
_SLACK_SECONDS = 10
_SLACK_BYTES_PER_SECOND = 1e6


@dataclass(frozen=True)
class Problem:
    matrix: Path
    rhs: str  # A path, "ones" or "e1".
    size: int

    def wall_limit(self, solve_limit: float) -> float:
        return solve_limit + _SLACK_SECONDS + self.matrix.stat().st_size / _SLACK_BYTES_PER_SECOND


def _row_count(matrix: Path) -> int:
    with matrix.open("rb") as lines:
        rows = next((line.split()[0] for line in lines if line.strip() and line[:1] != b"%"), b"")
    if not rows.isdigit():
        raise BenchError(f"{matrix} has no Matrix Market size line")
    return int(rows)


def prepare(system: System, lacuna: Path, scratch: Path) -> Problem:
    """A generated system overwrites the last one in `scratch`."""
    if isinstance(system, Stored):
        matrix, rhs = system.matrix, str(system.matrix.with_suffix(".rhs"))
    else:
        matrix, rhs = scratch / "system.mtx", system.rhs or str(scratch / "system.rhs")
        flags = ["--seed", str(_SEED), *system.flags, *([] if system.rhs else ["--rhs", rhs])]
        sized = [str(system.size), *flags] if system.size else []
        call([lacuna, "generate", system.family, "-o", matrix, *sized])
    return Problem(matrix, rhs, _row_count(matrix))


def write_workload(workload: Workload, folder: Path, scratch: Path) -> Path:
    """It overwrites the last system in `scratch`."""
    matrix = scratch / "system.mtx"
    own = Path(__file__).with_name(f"{workload.script}.py")
    script = own if own.exists() else folder / own.name
    command = [sys.executable, str(script), *workload.arguments]
    with matrix.open("wb") as out:
        done = subprocess.run(command, stdout=out, env=os.environ | dict(workload.environment),
                              check=False)
    if done.returncode != 0:
        raise BenchError(f"`{' '.join(command)}` did not succeed")
    return matrix
