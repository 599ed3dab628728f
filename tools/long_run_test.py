#!/usr/bin/env python3
"""Checkpoints, interrupts, the progress bar and the memory ceiling."""

import os
import pty
import random
import re
import shutil
import signal
import struct
import subprocess
import time
import unittest
from pathlib import Path

from cli_fixture import BANNER, BINARY, CommandTest, stats

STORED = Path("tools/testdata/checkpoint-1").absolute()
TWIN = Path("tools/testdata/twin-1").absolute()
SAVING = "--checkpoint c --checkpoint-every 0 --stats s"


def saved_bytes():
    state = Path("c/lacuna.state")
    return struct.unpack("<5Q", state.read_bytes())[3] if state.exists() else 0


def contents():
    return {path.name: path.read_bytes() for path in Path("c").iterdir()}


class LongRunTest(CommandTest):
    def kill_at_random_moments(self, line):
        """With an interval of 0, a run is nearly always in a save."""
        expected = self.lacuna(f"{line} {SAVING}")
        steps, total = stats()["steps"], saved_bytes()
        shutil.rmtree("c")
        generator = random.Random(1)
        for share in (0, generator.uniform(0.1, 0.8), 0.9):
            before = saved_bytes()
            command = [BINARY, *f"{line} {SAVING}".split()]
            with subprocess.Popen(command, stdout=subprocess.DEVNULL) as process:
                while process.poll() is None and saved_bytes() <= share * total:
                    time.sleep(generator.random() / 1000)
                process.kill()
            self.assertIn(process.returncode, (0, -signal.SIGKILL))
            self.assertGreaterEqual(saved_bytes(), before)
        self.assertEqual(self.lacuna(f"{line} {SAVING}"), expected)
        self.assertGreater(stats()["resumed_steps"], steps / 4)
        self.assertEqual(self.lacuna(line), expected)
        shutil.rmtree("c")

    def test_every_method_resumes_after_a_kill(self):
        self.lacuna("generate random 150 -o a")
        for method in ["sparse-lu", "dense", "block", "numeric"]:
            with self.subTest(method):
                self.kill_at_random_moments(f"solve a --method {method}")

    def test_an_entry_whose_digits_were_dropped_resumes(self):
        self.lacuna("generate trefethen 1000 -o a")
        self.kill_at_random_moments("solve a e1 --entries 1 --method numeric --memory 1500K")

    def test_every_other_long_command_resumes(self):
        self.lacuna("generate random 150 -o a")
        self.lacuna("generate random 120 --columns 200 -o wide")
        for line in ("charpoly a", "nullspace wide", "solve a --modulus 65521 --method wiedemann"):
            with self.subTest(line):
                self.kill_at_random_moments(line)

    def test_a_determinant_resumes(self):
        self.lacuna("generate dense 100 -o a")
        self.kill_at_random_moments("det a --prove")

    def test_a_saved_set_up_serves_other_settings_or_is_made_again(self):
        self.lacuna("generate random 150 -o a")
        expected = self.lacuna(f"solve a --method block {SAVING}")
        for flags in ["--method block --seed 7", "--method dense --threads 1"]:
            self.assertEqual(self.lacuna(f"solve a {flags} {SAVING}"), expected)
            self.assertGreater(stats()["resumed_steps"], 0)

    def test_a_damaged_or_foreign_checkpoint_is_named_and_left_alone(self):
        self.lacuna("generate random 60 -o a")
        self.lacuna(f"solve a {SAVING}")
        whole = contents()
        self.assertIn("c: this checkpoint belongs", self.lacuna(f"solve a e1 {SAVING}", 2))
        self.assertEqual(contents(), whole)
        for name, data in whole.items():
            flips = [data[:k] + bytes([data[k] ^ 1]) + data[k + 1:]
                     for k in (0, 9, 17, len(data) // 2, len(data) - 1)]
            for damaged in [*flips, data[:-1], b"", None]:
                path = Path("c", name)
                path.unlink() if damaged is None else path.write_bytes(damaged)
                before = contents()
                self.assertIn(f"{path}: this checkpoint is damaged",
                              self.lacuna(f"solve a {SAVING}", 2))
                self.assertEqual(contents(), before)
                path.write_bytes(data)

    def test_a_checkpoint_in_format_1_still_resumes(self):
        shutil.copytree(STORED, "c")
        line = "solve c/a.sms --method sparse-lu"
        self.assertEqual(self.lacuna(f"{line} {SAVING}"), self.lacuna(line))
        self.assertGreater(stats()["resumed_steps"], 3)

    def test_a_resumed_run_keeps_its_seed(self):
        self.lacuna("generate dense 40 -o a")
        seeds = []
        for flags in ["", "", "--seed 0", ""]:
            self.lacuna(f"det a --prove {SAVING} {flags}")
            seeds.append(stats()["seed"])
        self.assertNotEqual(seeds[0], 0)
        self.assertEqual(seeds[1:], [seeds[0], 0, 0])

    def test_twins_of_format_1_do_not_share_a_checkpoint(self):
        """Bit 63 of one limb and bit 28 of the next cancel in format 1's hash."""
        for name, corner in [("a", 2**100 + 1), ("b", (2**100 + 1) ^ 2**63 ^ 2**92)]:
            rows = [[(j == i) * 2 + (j == (i + 1) % 24) for j in range(24)] for i in range(24)]
            rows[0][0] = corner
            Path(name).write_text(str(rows))
        for stored in [None, TWIN]:
            shutil.rmtree("c", ignore_errors=True)
            if stored:
                shutil.copytree(stored, "c")
            else:
                self.lacuna(f"det a --prove {SAVING}")
            before = contents()
            self.assertIn("belongs to another input", self.lacuna(f"det b --prove {SAVING}", 2))
            self.assertEqual(contents(), before)
            determinant = (2**100 + 1) * 2**23 - 1
            self.assertEqual(self.lacuna(f"det a --prove {SAVING}"), f"{determinant}\n")
            self.assertGreater(stats()["resumed_steps"], 0)

    def test_a_full_disk_exits_with_3(self):
        self.lacuna("generate random 100 -o a")
        self.assertIn("too large", self.on_a_full_disk(f"solve a {SAVING}"))
        self.assertEqual(self.lacuna(f"solve a {SAVING}"), self.lacuna("solve a"))

    def test_a_terminal_shows_progress_and_ctrl_c_ends_the_run(self):
        self.lacuna("generate random 2000 -o a")
        reader, terminal = pty.openpty()
        command = [BINARY, "solve", "a", "--method", "wiedemann", "-o", "x"]
        with subprocess.Popen(command, stderr=terminal) as process:
            os.close(terminal)
            shown = b""
            while not re.search(rb"lifting[^\r]* left", shown):
                shown += os.read(reader, 1000)
            process.send_signal(signal.SIGINT)
        os.close(reader)
        self.assertRegex(shown, rb"lifting \[[#.]+\] +\d+%, about")
        self.assertEqual(process.returncode, -signal.SIGINT)
        self.assertEqual(os.listdir(), ["a"])

    def test_the_bar_only_moves_forward_from_reading_to_writing(self):
        self.lacuna("generate random 300 -o a")
        reader, terminal = pty.openpty()
        # The bar starts after a while, and then redraws at intervals: slow input and a slow
        # reader of the output stand in for a long run.
        with subprocess.Popen([BINARY, "solve", "-", "--threads", "1", "--digits", "60000"],
                              stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                              stderr=terminal) as run:
            os.close(terminal)
            text = Path("a").read_bytes() + b"\n" * 100_000
            run.stdin.write(text)  # More than a pipe holds, so it has started.
            time.sleep(0.4)
            run.stdin.close()
            while run.stdout.read(4_000_000):
                time.sleep(0.15)
        shown = re.findall(rb"(\w+) \[[#.]+\] +(\d+)%", os.read(reader, 100_000))
        os.close(reader)
        percents = [int(percent) for _, percent in shown]
        self.assertEqual((shown[0][0], shown[-1][0]), (b"reading", b"writing"))
        self.assertEqual(percents, sorted(percents))
        self.assertLess(percents[0], percents[-1])
        self.assertLess(percents[-1], 100)

    @unittest.skipIf(re.search(rb"__[at]san_init", Path(BINARY).read_bytes()),
                     "a sanitizer has an allocator of its own")
    def test_memory_is_a_ceiling(self):
        n = 30_000
        links = "".join(f"{i} {i} 3\n{i} {i - 1} -1\n" for i in range(2, n + 1))
        Path("chain").write_text(f"{BANNER}{n} {n} {2 * n - 1}\n1 1 3\n{links}")
        self.lacuna("generate grid 60 -o grid")
        self.lacuna("generate random 2500 -o random")
        for line in (f"solve chain --entries {n}", "rank grid", "det random --modulus 65521",
                     "solve random", "minpoly grid --modulus 65521", "nullspace grid"):
            with self.subTest(line):
                expected = self.lacuna(line, note=".*")
                self.assertEqual(self.lacuna(f"{line} --memory 16M --stats s", note=".*"), expected)
                self.assertLess(stats()["peak_bytes"], 1.1 * 16 * 2**20 + 10e6)
        self.assertIn("memory", self.lacuna("solve chain --memory 16M", 3))


if __name__ == "__main__":
    unittest.main(verbosity=2)
