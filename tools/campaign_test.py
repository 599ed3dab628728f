#!/usr/bin/env python3
"""A quick slice of tools/campaign."""

import os
import re
import tempfile
import unittest
from pathlib import Path

from cli_fixture import BINARY, CommandTest
from differential import campaign, checks, inputs


class CampaignTest(CommandTest):
    def test_a_slice_covers_every_command_method_and_modulus(self):
        covered, failures = campaign.run(BINARY, 2, range(900))
        self.assertEqual(failures, 0)
        wanted = [*re.findall(r"^  lacuna (\w+)", self.lacuna("--help"), re.MULTILINE),
                  *(f"--method {name}" for name in checks.METHODS),
                  *(f"--modulus {prime}" for prime in inputs.PRIMES), "--threads 1", "--threads 7"]
        self.assertEqual([name for name in wanted if not covered[name]], [])

    def test_each_check_finds_a_program_that_prints_other_digits(self):
        Path("wrong").write_text(f'#!/bin/bash\n{BINARY} "$@" | sed "$ y/0123456789/1234567891/; '
                                 '3 y/0123456789/1234567891/"\nexit 0\n')
        Path("wrong").chmod(0o755)
        tempfile.tempdir = os.getcwd()  # For the files of the failures.
        self.addCleanup(setattr, tempfile, "tempdir", None)
        count = len(checks.CHECKS)
        for check in set(checks.CHECKS):
            numbers = range(checks.CHECKS.index(check), 20 * count, count)
            failures = (campaign.run_case(os.path.abspath("wrong"), 1, k).failure for k in numbers)
            self.assertTrue(any(text and "exit code" not in text for text in failures), check)


if __name__ == "__main__":
    unittest.main(verbosity=2)
