"""Records what a release does, for later ones to match:

    record.py transcript PROGRAM                 fills in the output of transcript.txt
    record.py checkpoints FORMAT PROGRAM MPI     writes checkpoints-FORMAT.tar.xz
"""

import json
import os
import subprocess
import sys
import tarfile
import tempfile
from pathlib import Path

from transcript import replayed

_HERE = Path(__file__).parent
# The matrix, the command and the number of ranks. Together they have every kind of record.
_RUNS = {
    "dense": ("dense 24", "solve a --method dense", 1),
    "sparse-lu": ("random 40", "solve a --method sparse-lu --transpose", 1),
    "block": ("random 40", "solve a --method block", 1),
    "companions": ("random 150", "solve a --method wiedemann", 1),
    "fractions": ("hilbert 80", "solve a", 1),
    "integer": ("random 30 --columns 33", "solve a --integer --method sparse-lu", 1),
    "numeric": ("dominant 24", "solve a --method numeric", 1),
    "one-entry": ("trefethen 300", "solve a e1 --entries 1 --method numeric --memory 150K", 1),
    "determinant": ("dense 60", "det a --prove", 1),
    "team": ("random 40", "solve a --method sparse-lu", 2),
    "team-determinant": ("dense 40", "det a --prove", 2),
}


def _anonymous(member: tarfile.TarInfo) -> tarfile.TarInfo:
    member.uid = member.gid = member.mtime = 0
    member.uname = member.gname = ""
    return member


def _record_checkpoints(version: str, program: str, mpi_program: str) -> None:
    as_root = ["--allow-run-as-root"] if os.geteuid() == 0 else []
    with tarfile.open(_HERE / f"checkpoints-{version}.tar.xz", "w:xz") as archive:
        for name, (matrix, line, ranks) in _RUNS.items():
            start = [program] if ranks == 1 else ["mpirun", *as_root, "-n", str(ranks), mpi_program]
            saving = "--threads 1 --checkpoint c --checkpoint-every 0 --stats run.json"
            with tempfile.TemporaryDirectory() as folder:
                subprocess.run([program, "generate", *matrix.split(), "-o", "a"], cwd=folder,
                               check=True)
                subprocess.run([*start, *f"{line} {saving}".split()], cwd=folder, check=True,
                               stdout=subprocess.DEVNULL)
                run = Path(folder, "run.json")
                steps = json.loads(run.read_text())["steps"]
                run.write_text(json.dumps({"line": line, "ranks": ranks, "steps": steps}))
                archive.add(folder, name, filter=_anonymous)


def main(arguments: list[str]) -> None:
    match arguments:
        case ["transcript", program]:
            path = _HERE / "transcript.txt"
            path.write_text(replayed(path.read_text(), program))
        case ["checkpoints", version, program, mpi_program]:
            _record_checkpoints(version, os.path.abspath(program), os.path.abspath(mpi_program))
        case _:
            sys.exit(__doc__)


if __name__ == "__main__":
    main(sys.argv[1:])
