"""A call from Python against the program's whole run. The package must be on the path.

    python3 python/overhead.py PATH_OF_THE_LACUNA_PROGRAM
"""

import json
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import scipy.io  # type: ignore[import]

import lacuna

_SIZE = 1600
_TURNS = 15


def main(program: str, folder: Path) -> None:
    matrix, rhs, stats = folder / "a.mtx", folder / "b", folder / "stats"
    generate = ["generate", "random", str(_SIZE), "-o", str(matrix), "--rhs", str(rhs)]
    subprocess.run([program, *generate], check=True)
    sparse, b = scipy.io.mmread(matrix).tocsr(), [int(word) for word in rhs.read_text().split()]
    inputs = {"SciPy": sparse, "NumPy": sparse.toarray(), "lists": sparse.toarray().tolist()}
    least = dict.fromkeys(["program", *inputs], float("inf"))
    for _ in range(_TURNS):
        subprocess.run([program, "solve", matrix, rhs, "--stats", stats, "-o", folder / "x"],
                       check=True)
        seconds = json.loads(stats.read_text())["seconds"]
        least["program"] = min(least["program"], seconds["solve"] + seconds["write"])
        for name, a in inputs.items():
            start = time.perf_counter()
            lacuna.solve(a, b)
            least[name] = min(least[name], time.perf_counter() - start)
    for name, taken in least.items():
        print(f"{name}: {1e3 * taken:.1f} ms, {taken / least['program']:.2f} of the program's")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(sys.argv[1], Path(scratch))
