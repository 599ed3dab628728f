#!/usr/bin/env python3
"""lacuna-mpi on 1 to 4 local ranks, against the single process."""

import os
import struct
import subprocess
import sys
import time
import unittest
from collections import Counter
from pathlib import Path

sys.path.insert(0, "tools")
from cli_fixture import CommandTest, stats  # noqa: E402
from compat import stored_runs  # noqa: E402

PROGRAM = os.path.abspath("tools/mpi/lacuna-mpi")


def command(ranks, line):
    as_root = ["--allow-run-as-root"] if os.geteuid() == 0 else []
    local = ["--oversubscribe", "--mca", "btl", "self,vader", "--mca", "plm_rsh_agent", ""]
    return ["mpirun", *as_root, *local, "-n", str(ranks), PROGRAM, *line.split()]


def saved_steps(folder):
    """The most records of one kind and a step's size that are safely on disk."""
    if not (folder / "lacuna.records").exists():  # It is made after the state.
        return 0
    (saved,) = struct.unpack_from("<Q", (folder / "lacuna.state").read_bytes(), 24)
    counts = Counter()
    with (folder / "lacuna.records").open("rb", buffering=0) as records:
        while records.tell() < saved:
            key, length = struct.unpack("<16sQ16x", records.read(40))
            counts[key, length] += 1000 < length < 500_000
            records.seek(length, os.SEEK_CUR)
    return max(counts.values(), default=0)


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

    def test_a_large_core_is_distributed_over_one_prime(self):
        self.lacuna("generate random 1700 -o a")
        self.lacuna("generate dense 700 -o d")
        for ranks, line in [(2, "solve a --modulus 65521"), (2, "solve a --entries 1700,3"),
                            (3, "solve d --modulus 2305843009213693951"), (3, "rank d"),
                            (2, "rank a --modulus 3")]:
            self.assertEqual(self.mpi(ranks, line), self.lacuna(line), line)
        # No rank has room for all factors.
        line = "solve d --method dense"
        self.assertEqual(self.mpi(4, f"{line} --memory 3M --stats s"), self.lacuna(line))
        self.assertEqual(len(stats()["primes"]), 1)

    def test_a_failure_is_reported_once_with_its_code(self):
        self.lacuna("generate laplacian 64 -o a")
        self.assertEqual(self.mpi(2, "solve a", 1).count("no solution"), 1)
        self.assertEqual(self.mpi(2, "solve missing", 2).count("cannot read"), 1)

    def test_stored_checkpoints_resume_whole(self):
        runs = [run for run in stored_runs.unpacked(Path.cwd()) if run.ranks > 1]
        self.assertEqual(len(runs), 4)
        for run in runs:
            os.chdir(run.folder)
            self.assertEqual(self.mpi(run.ranks, f"{run.line} --checkpoint c --stats s"),
                             self.lacuna(run.line))
            # A determinant's steps count the primes of all ranks.
            share = run.ranks if run.line.startswith("det") else 1
            self.assertGreaterEqual(stats()["resumed_steps"],
                                    min(run.steps, stats()["steps"]) // share, run)

    def test_ranks_share_a_drawn_seed_and_check_the_solution(self):
        self.lacuna("generate random 100 -o a")
        expected, seeds = self.lacuna("solve a"), []
        for folder in ["c", "c", "d"]:
            self.assertEqual(self.mpi(3, f"solve a --checkpoint {folder} --stats s"), expected)
            self.assertGreater(stats()["check_prime"], 2**31)
            seeds.append(stats()["seed"])
            for rank in range(3):
                records = Path(folder, f"rank-{rank}-of-3", "lacuna.records").read_bytes()
                self.assertEqual(int.from_bytes(records[40:48], "little"), seeds[-1])
        self.assertTrue(seeds[0] == seeds[1] != seeds[2], seeds)

    def test_ranks_on_one_machine_share_its_cores_and_memory(self):
        self.lacuna("generate random 100 -o a")
        self.lacuna("det a --stats s")
        whole = stats()
        for line in ["det a", "solve a"]:
            self.mpi(4, f"{line} --stats s")
            self.assertLessEqual(stats()["threads"], max(1, whole["threads"] // 4))
            self.assertLess(stats()["allowed_bytes"], whole["allowed_bytes"] / 2)
        self.mpi(4, "solve a --threads 3 --memory 1G --stats s")
        self.assertEqual((stats()["threads"], stats()["allowed_bytes"]), (3, 2**30))
        self.mpi(4, "solve a --modulus 65521 --stats s")  # One rank works alone.
        self.assertGreater(stats()["allowed_bytes"], whole["allowed_bytes"] / 2)

    def test_a_killed_job_resumes(self):
        self.lacuna("generate random 400 -o a")
        records = Path("c/rank-0-of-2/lacuna.records")
        self.kill_and_resume("solve a", "--method wiedemann",
                             lambda: records.exists() and records.stat().st_size > 20000)

    def test_a_killed_job_resumes_around_its_distributed_core(self):
        self.lacuna("generate random 6000 -o a")
        # No rank has room for all factors, so every machine's planner distributes them.
        # The size of the records would depend on how often the set-up was saved.
        self.kill_and_resume(
            "solve a --entries 1,6000", "--method sparse-lu --memory 55M",
            lambda: all(saved_steps(Path(f"c/rank-{k}-of-2")) >= 20 for k in range(2)))
        self.assertEqual(len(stats()["primes"]), 1)

    def kill_and_resume(self, task, flags, is_due):
        line = f"{task} {flags} --checkpoint c --checkpoint-every 0 --stats s"
        with subprocess.Popen(command(2, line), stdout=subprocess.DEVNULL,
                              stderr=subprocess.DEVNULL,
                              env=os.environ | {"HOME": os.getcwd()}) as job:
            while job.poll() is None and not is_due():
                time.sleep(0.001)
            subprocess.run(["pkill", "-KILL", "-P", str(job.pid)], check=False)
        self.assertEqual(self.mpi(2, line), self.lacuna(task))
        self.assertGreater(stats()["resumed_steps"], 5)


if __name__ == "__main__":
    unittest.main(verbosity=2)
