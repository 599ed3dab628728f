#!/usr/bin/env python3
"""lacuna-mpi on 1 to 4 local ranks, against the single process."""

import json
import os
import subprocess
import sys
import time
import unittest
from pathlib import Path

sys.path.insert(0, "tools")
from cli_fixture import CommandTest  # noqa: E402

PROGRAM = os.path.abspath("tools/mpi/lacuna-mpi")


def command(ranks, line):
    as_root = ["--allow-run-as-root"] if os.geteuid() == 0 else []
    local = ["--oversubscribe", "--mca", "btl", "self,vader", "--mca", "plm_rsh_agent", ""]
    return ["mpirun", *as_root, *local, "-n", str(ranks), PROGRAM, *line.split()]


def stats():
    return json.loads(Path("s").read_text())


class MpiTest(CommandTest):
    def mpi(self, ranks, line, code=0):
        result = subprocess.run(command(ranks, line), capture_output=True, text=True,
                                env=os.environ | {"HOME": os.getcwd()})
        self.assertEqual(result.returncode, code, result.stderr)
        return result.stderr if code else result.stdout

    def test_solutions_match_byte_for_byte_in_a_share_of_the_steps(self):
        self.lacuna("generate random 500 -o a --rhs b")
        expected = self.lacuna("solve a b --method sparse-lu")
        for ranks in range(1, 5):
            self.assertEqual(self.mpi(ranks, "solve a b --method sparse-lu --stats s"), expected)
            # Hadamard's bound is about 125 digits, and reconstruction needs at most twice that.
            self.assertLess(stats()["steps"] * ranks, 330)

    def test_other_systems_and_commands_match(self):
        Path("b").write_text("".join(f"{i}/7 {10**i} 0\n" for i in range(64)))
        for family, line in [("hilbert 64", "solve a b"), ("hadamard 64", "solve a b --digits 9"),
                             ("grid 8", "solve a b --method block"), ("markov 64", "solve a b"),
                             ("random 64", "solve a b --transpose"), ("random 200", "det a"),
                             ("hadamard 64", "det a --prove"), ("laplacian 64", "det a"),
                             ("random 64", "rank a")]:
            self.lacuna(f"generate {family} -o a")
            self.assertEqual(self.mpi(3, line), self.lacuna(line), f"{family}: {line}")

    def test_a_failure_is_reported_once_with_its_code(self):
        self.lacuna("generate laplacian 64 -o a")
        self.assertEqual(self.mpi(2, "solve a", 1).count("no solution"), 1)
        self.assertEqual(self.mpi(2, "solve missing", 2).count("cannot read"), 1)

    def test_a_killed_job_resumes(self):
        self.lacuna("generate random 400 -o a")
        line = "solve a --method wiedemann --checkpoint c --checkpoint-every 0 --stats s"
        records = Path("c/rank-0-of-2/lacuna.records")
        with subprocess.Popen(command(2, line), stdout=subprocess.DEVNULL,
                              stderr=subprocess.DEVNULL,
                              env=os.environ | {"HOME": os.getcwd()}) as job:
            while job.poll() is None and not (records.exists() and records.stat().st_size > 20000):
                time.sleep(0.001)
            subprocess.run(["pkill", "-KILL", "-P", str(job.pid)], check=False)
        self.assertEqual(self.mpi(2, line), self.lacuna("solve a"))
        self.assertGreater(stats()["resumed_steps"], 5)


if __name__ == "__main__":
    unittest.main()
