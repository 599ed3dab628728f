#!/usr/bin/env python3
"""What a release did and stored, against today's program."""

import os
import sys
import unittest
from pathlib import Path

import stored_runs
from transcript import replayed

sys.path.insert(0, "tools")
from cli_fixture import BINARY, CommandTest, stats  # noqa: E402

TRANSCRIPT = Path("tools/compat/transcript.txt").read_text()


class CompatTest(CommandTest):
    maxDiff = None

    def test_every_released_command_and_flag_prints_what_it_did(self):
        self.assertGreater(TRANSCRIPT.count("\n$ "), 60)
        self.assertEqual(replayed(TRANSCRIPT, BINARY), TRANSCRIPT)

    def test_stored_checkpoints_resume_whole(self):
        runs = [run for run in stored_runs.unpacked(Path.cwd()) if run.ranks == 1]
        self.assertEqual(len(runs), 18)
        for run in runs:
            with self.subTest(run.folder.parts[-2:]):
                os.chdir(run.folder)
                expected = self.lacuna(run.line, note=".*")
                for _ in range(2):  # What the first adds must suit the format too.
                    line = f"{run.line} --threads 1 --checkpoint c --checkpoint-every 0 --stats s"
                    self.assertEqual(self.lacuna(line, note=".*"), expected)
                    # Another processor may stop a few steps sooner or later.
                    self.assertGreaterEqual(stats()["resumed_steps"],
                                            min(run.steps, stats()["steps"]))


if __name__ == "__main__":
    unittest.main(verbosity=2)
