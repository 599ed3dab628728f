"""What the tests of the command line share."""

import json
import os
import resource
import subprocess
import sys
import tempfile
import unittest
from fractions import Fraction
from pathlib import Path

BINARY = os.path.abspath("tools/lacuna")
BANNER = "%%MatrixMarket matrix coordinate rational general\n"
sys.set_int_max_str_digits(0)


def entries_of(text):
    lines = [line.split() for line in text.splitlines()[2:]]
    return {(int(i) - 1, int(j) - 1): Fraction(value) for i, j, value in lines}


def stats():
    """What `--stats s` wrote."""
    return json.loads(Path("s").read_text())


class CommandTest(unittest.TestCase):
    """Each test starts in a new folder, with a small regular matrix in `a`."""

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        os.chdir(folder.name)
        Path("a").write_text(BANNER + "3 3 4\n1 1 8\n2 2 -3\n3 1 0.5\n3 3 1/2\n")

    def on_a_full_disk(self, line):
        def limit_files():
            resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000))

        # TSan would meet the limit first, in a temporary file of its own.
        return self.lacuna(line, 3, preexec_fn=limit_files, env=os.environ | {"TMPDIR": "none"})

    def lacuna(self, line, code=0, note=None, **options):
        """Returns standard output, or after a failure, standard error."""
        result = subprocess.run([BINARY, *line.split()], capture_output=True, text=True, **options)
        self.assertEqual(result.returncode, code, f"{line}: {result.stderr}")
        if code != 0:
            self.assertEqual(result.stdout, "")
            return result.stderr
        self.assertRegex(result.stderr, note or r"\A\Z")
        return result.stdout
