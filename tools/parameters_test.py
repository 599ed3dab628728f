#!/usr/bin/env python3
"""Parameters and named unknowns on the command line."""

import unittest
from pathlib import Path

from cli_fixture import CommandTest, stats

STORED_RECORD = Path("tools/testdata/record-1").resolve()
GENERIC = r"holds for generic d;.*\n.*at most 2\^-64"
PROVED = r"\Alacuna: note: this holds for generic d;.*\n\Z"
SOLUTION = "(d-4)/(d^2-7*d+10)\n(d-6)/(d^2-7*d+10)\n"
SYMBOLIC = "%%MatrixMarket matrix coordinate symbolic general\n"


class ParametersTest(CommandTest):
    def setUp(self):
        super().setUp()
        Path("p").write_text("[[d-4, 1], [2, d-3]]")
        Path("two").write_text("d-4 s 1\n2 d-3 1/(s-1)\n")
        Path("eq").write_text("2*a + 3*b = 1\na - c = 1/2\nb + 4*c = 5\n")
        Path("kira").write_text("f[3,0]*(2)\nf[2,0]*(d-4)\n\nf[2,0]*(1)\nf[1,0]*(-3/(d-2))\n")

    def test_each_command_gives_rational_functions(self):
        for line, expected in {
            "solve p": SOLUTION,
            "solve p e2 --transpose --entries 1 --to pari": "[-2/(d^2-7*d+10)]~\n",
            "det p --modulus 7": "d^2+3\n",
            "inverse p --entries 2": "-2/(d^2-7*d+10) (d-4)/(d^2-7*d+10)\n",
            "det p": "d^2-7*d+10\n",
            "rref kira": "f[3,0] = -(3*d-12)/(2*d-4)*f[1,0]\nf[2,0] = 3/(d-2)*f[1,0]\n",
            "rref kira --entries f[2,0] --clear-denominators": "(d-2)*f[2,0] = 3*f[1,0]\n",
            "nullspace kira --clear-denominators":
                "% vector 1\nf[3,0] = -3*d+12\nf[2,0] = 6\nf[1,0] = 2*d-4\n",
        }.items():
            line += " --parameters d"
            self.assertEqual(self.lacuna(f"{line} --stats s", note=GENERIC), expected)
            self.assertAlmostEqual(stats()["error_bound"] * 2**64, 1, places=4)
            self.assertEqual(self.lacuna(f"{line} --prove", note=PROVED), expected)
        self.assertEqual(self.lacuna("solve p --modulus 7 --parameters d", note=PROVED),
                         "(d+3)/(d^2+3)\n(d+1)/(d^2+3)\n")
        self.assertEqual(self.lacuna("rank p --parameters d", note=PROVED), "2\n")

    def test_a_form_reads_back_and_a_solution_verifies(self):
        self.lacuna("rref two --parameters d,s --at s=2 -o form", note=GENERIC)
        self.assertEqual(
            Path("form").read_text(),
            SYMBOLIC + "2 3 4\n1 1 1\n1 3 (d-5)/(d^2-7*d+8)\n2 2 1\n2 3 (d-6)/(d^2-7*d+8)\n")
        self.assertEqual(self.lacuna("convert form --parameters d"), Path("form").read_text())
        self.assertIn("--parameters", self.lacuna("rank form", 2))
        for form in "plain", "maple", "mathematica", "sage", "pari", "json":
            self.lacuna(f"solve p --parameters d --to {form} -o x", note=GENERIC)
            self.assertEqual(self.lacuna("verify p ones x --parameters d"), "verified\n")
        self.assertIn("row 2", self.lacuna("verify p e1 x --parameters d", 1))

    def test_fixing_every_parameter_leaves_numbers_for_any_command(self):
        Path("b").write_text("d\n1/d\n")
        self.assertEqual(self.lacuna("solve p b --parameters d --at d=1/2"), "-13/27\n-32/27\n")
        self.assertEqual(self.lacuna("charpoly p --parameters d --at d=3"), "-2\n1\n1\n")
        self.assertEqual(self.lacuna("homology p --parameters d --at d=0"), "H0 = Z/10\nH1 = 0\n")
        self.assertIn("row 2, column 3", self.lacuna("rank two --parameters d,s --at s=1", 2))

    def test_each_point_gets_a_result_or_the_reason_for_none(self):
        Path("points").write_text("d,s\n0,3\n4,1\n1/2,0.5\n")
        output = self.lacuna("nullspace two --parameters d,s --points points", note="1 of the 3")
        _, first, second, third = output.split("% point ")
        self.assertTrue(second.startswith("2\n% pole: the entry in row 2, column 3"))
        for text, values in (first, "d=0,s=3"), (third, "d=1/2,s=1/2"):
            self.assertEqual(text[2:], self.lacuna(f"nullspace two --parameters d,s --at {values}"))
        Path("points").write_text("0\n2\n4\n")
        self.assertEqual(
            self.lacuna("solve p --parameters d --points points --modulus 11", note="1 of the 3"),
            "% point 1\n4\n6\n% point 2\n% the system has no solution\n% point 3\n0\n1\n")
        self.assertIn("points:1: ", self.lacuna("rank two --parameters d,s --points points", 2))

    def test_a_record_is_saved_and_serves_only_its_own_problem(self):
        Path("points").write_text("3\n5\n")
        line = "rref kira --parameters d --points points --entries f[3,0]"
        expected = "% point 1\nf[3,0] = 3/2*f[1,0]\n% point 2\nf[3,0] = -1/2*f[1,0]\n"
        self.assertEqual(self.lacuna(f"{line} --save-record r", note="probable"), expected)
        for record in "r", STORED_RECORD:
            self.assertEqual(self.lacuna(f"{line} --record {record}", note="probable"), expected)
        self.assertIn("f[3,0] = 7*f[1,0]", self.lacuna(f"{line} --record r --modulus 11"))
        self.assertIn("r: the record is of another",
                      self.lacuna("rank p --parameters d --points points --record r", 2))
        self.assertIn("not a record", self.lacuna(f"{line} --record p", 2))
        self.assertIn("would overwrite", self.lacuna(f"{line} --save-record points", 2))

    def test_a_checkpoint_keeps_the_primes(self):
        line = "solve p --parameters d --checkpoint c --checkpoint-every 0 --stats s"
        for _ in range(2):
            self.assertEqual(self.lacuna(line, note=GENERIC), SOLUTION)
        self.assertGreater(stats()["resumed_steps"], 0)
        self.assertIn("c", self.lacuna(line.replace("solve", "inverse"), 2))

    def test_equations_are_answered_by_name(self):
        solution = "a = 2\nb = -1\nc = 3/2\n"
        self.assertEqual(self.lacuna("solve eq"), solution)
        self.assertEqual(self.lacuna("rref eq"), solution)
        self.assertEqual(self.lacuna("solve eq --entries c,1 --digits 1"), "c = 1.5\na = 2.0\n")
        Path("x").write_text(solution)
        self.assertEqual(self.lacuna("verify eq eq x"), "verified\n")
        Path("x").write_text("a = 2\nc = 3/2\nb = -1\n")
        self.assertIn("x:2: expected 'b ='", self.lacuna("verify eq eq x", 2))
        self.assertIn("'q' is not an unknown", self.lacuna("solve eq --entries q", 2))
        Path("eq").write_text("x + 2*y - z = 1\n2*x + 4*y = 2*z + 2\n")
        Path("order").write_text("{z, y}")
        self.assertEqual(self.lacuna("rref eq --column-order order --pivots piv"),
                         "z = x + 2*y - 1\n")
        self.assertRegex(Path("piv").read_text(), r"\Acolumns z\nrows [12]\n")
        Path("eq").write_text("x + y = 1\nx + y = 2\n")
        self.assertEqual(self.lacuna("rref eq --entries x"), "x = -y\n0 = 1\n")

    def test_refusals_name_the_way_out(self):
        self.assertRegex(self.lacuna("rank two --parameters d,s", 2), "--at.*--points")
        for line, words in {
            "solve p": "p:1: 'd-4' is not",
            "solve p --at d=1": "needs --parameters",
            "solve p --parameters d --at s=1": "not among",
            "solve p --parameters d --at d=s": "rational number",
            "solve p --parameters d, ": "cannot name",
            "solve p --parameters d --modulus 15": "prime",
            "solve p --parameters d --digits 3": "--at",
            "smith p --parameters d": "--at",
        }.items():
            self.assertIn(words, self.lacuna(line, 2))
        Path("p").write_text("[[d, 1], [d^2, d]]")
        self.assertIn("no solution for generic d", self.lacuna("solve p --parameters d", 1))


if __name__ == "__main__":
    unittest.main(verbosity=2)
