"""The checkpoints that record.py stored."""

import json
import tarfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

_HERE = Path(__file__).absolute().parent


@dataclass(frozen=True)
class StoredRun:
    folder: Path  # Has the matrix `a`, and the checkpoint `c`.
    line: str
    ranks: int
    steps: int


def unpacked(parent: Path) -> Iterator[StoredRun]:
    for version in (1, 2):
        with tarfile.open(_HERE / f"checkpoints-{version}.tar.xz") as archive:
            archive.extractall(parent / f"format-{version}")
    for path in sorted(parent.glob("format-*/*/run.json")):
        yield StoredRun(path.parent, **json.loads(path.read_text()))
