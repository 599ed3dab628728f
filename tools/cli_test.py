#!/usr/bin/env python3
"""The command-line contract, checked from outside with Python's own fractions."""

import os
import subprocess
import unittest
from fractions import Fraction
from pathlib import Path

from cli_fixture import BANNER, BINARY, CommandTest, entries_of, stats

METHODS = ["auto", "rational", "sparse-lu", "dense", "block", "numeric", "wiedemann"]


class CommandLineTest(CommandTest):
    def test_prints_lowest_terms_for_each_kind_of_right_hand_side(self):
        self.assertEqual(self.lacuna("solve a"), "1/8\n-1/3\n15/8\n")
        self.assertEqual(self.lacuna("solve a e3"), "0\n0\n2\n")
        Path("b").write_text("8 0\n0.3 6\n1 0\n")
        self.assertEqual(self.lacuna("solve a b"), "1 0\n-1/10 -2\n1 0\n")
        self.assertEqual(self.lacuna("solve a --entries 3,1-2"), "15/8\n1/8\n-1/3\n")

    def test_rounds_decimals(self):
        self.assertEqual(self.lacuna("solve a --digits 2"), "0.13\n-0.33\n1.88\n")
        self.assertEqual(self.lacuna("solve a --digits=0"), "0\n0\n2\n")

    def test_every_family_is_solved_alike_by_every_method(self):
        sizes = {"random": 120, "dense": 30, "grid": 12, "grid3d": 4, "hadamard": 16,
                 "dominant": 25, "hilbert": 20, "vandermonde": 15, "lehmer": 20,
                 "trefethen": 60, "markov": 500}
        for family, size in sizes.items():
            with self.subTest(family):
                a = self.lacuna(f"generate {family} {size} --seed 5 --rhs b")
                Path("a").write_text(a)
                text = self.lacuna("solve a b")
                x = [Fraction(line) for line in text.split()]
                self.assertEqual(text, "".join(f"{value}\n" for value in x))
                rest = [Fraction(line) for line in Path("b").read_text().split()]
                for (i, j), value in entries_of(a).items():
                    rest[i] -= value * x[j]
                self.assertFalse(any(rest))
                for method in METHODS:
                    self.assertEqual(self.lacuna(f"solve a b --method {method} --seed 9"), text)
                Path("x").write_text(text)
                self.assertEqual(self.lacuna("verify a b x"), "verified\n")
                x[-1] += Fraction(1, 10**60)
                Path("x").write_text("".join(f"{value}\n" for value in x))
                self.assertIn("not a solution", self.lacuna("verify a b x", 1))

    def test_a_long_solution_is_the_same_on_any_number_of_threads(self):
        self.lacuna("generate random 700 -o a")
        self.lacuna("solve a -o x --threads 3")
        self.assertEqual(self.lacuna("solve a --threads 1"), Path("x").read_text())
        self.lacuna("verify a ones x")
        for line in Path("x").read_text().split():
            self.assertEqual(str(Fraction(line)), line)

    def test_the_random_family_is_as_described(self):
        text = self.lacuna("generate random 50 --seed 1")
        a = entries_of(text)
        self.assertEqual(len(a), 500)
        self.assertTrue(all((i, i) in a for i in range(50)))
        self.assertTrue(all(1 <= abs(value) <= 100 for value in a.values()))
        self.assertEqual(self.lacuna("generate random 50 --seed 1"), text)
        self.assertNotEqual(self.lacuna("generate random 50 --seed 2"), text)

    def test_stats_and_info_say_what_runs(self):
        self.lacuna("generate random 200 -o a")
        self.assertEqual(self.lacuna("solve a --stats s -o x"), "")
        self.assertGreater(stats()["steps"], 0)
        self.assertGreater(stats()["peak_bytes"], 10**6)
        self.assertEqual(set(stats()["seconds"]), {"read", "solve", "write"})
        self.assertIn(f"plan: {stats()['method']}\n", self.lacuna("info a"))

    def test_empty_and_singular_systems(self):
        Path("a").write_text(BANNER + "0 0 0\n")
        self.assertEqual(self.lacuna("solve a"), "")
        Path("a").write_text(BANNER + "2 2 4\n1 1 1\n1 2 2\n2 1 2\n2 2 4\n")
        Path("x").write_text("kept")
        self.assertIn("no solution", self.lacuna("solve a -o x", 1))
        self.assertEqual(Path("x").read_text(), "kept")

    def test_bad_usage_and_input_exit_with_2(self):
        Path("bad").write_text(BANNER + "1 1 1\n1 1 x\n")
        Path("short").write_text("1\n2\n")
        cases = {"": "no command", "slove a": "unknown command", "solve": "usage",
                 "solve missing": "missing: cannot read", "solve bad": "bad:3: 'x'",
                 "solve a short": "short:2:", "solve a e4": "1..3", "solve a --entries 0": "1..3",
                 "solve a --entries 3-2": "range", "solve a --method fast": "sparse-lu",
                 "solve a --threads 0": "--threads", "solve a --digits": "needs a value",
                 "solve a --colour 1": "unknown flag", "verify a ones short": "short:2:",
                 "generate cube 3": "unknown family", "generate hadamard 6": "power of two"}
        for line, message in cases.items():
            self.assertIn(message, self.lacuna(line, 2))

    def test_a_failed_write_exits_with_3_and_leaves_no_file(self):
        self.assertIn("cannot write", self.lacuna("solve a -o no/folder", 3))
        self.lacuna("generate random 200 -o a")
        self.assertIn("too large", self.on_a_full_disk("solve a -o x"))
        self.assertEqual(os.listdir(), ["a"])

    def test_outputs_never_replace_inputs_or_each_other(self):
        for line in ["solve a -o ./a", "solve a -o x --stats x", "generate random 3 -o g --rhs g"]:
            self.assertIn("would overwrite", self.lacuna(line, 2))
        self.assertEqual(self.lacuna("solve a -o -"), self.lacuna("solve a"))
        Path("real").write_text("old")
        Path("link").symlink_to("real")
        self.lacuna("solve a -o link")
        self.assertEqual(Path("real").read_text(), self.lacuna("solve a"))
        self.lacuna("verify a e1 real -o verdict", 1)
        self.assertIn("not a solution", Path("verdict").read_text())

    def test_too_little_memory_exits_with_3(self):
        self.lacuna("generate random 600 -o a")
        self.assertIn("too little memory", self.lacuna("solve a --memory 100K", 3))
        self.assertIn("does not fit", self.lacuna("info a --memory 0.1MB"))

    def test_trefethens_entry_is_the_same_by_every_method(self):
        self.lacuna("generate trefethen 300 -o a")
        entry = self.lacuna("solve a e1").split()[0] + "\n"
        self.assertAlmostEqual(Fraction(entry), 0.725, places=3)
        for method in METHODS[2:]:
            self.assertEqual(self.lacuna(f"solve a e1 --entries 1 --method {method}"), entry)

    def test_polynomials_and_moduli(self):
        self.assertEqual(self.lacuna("charpoly a").split(), ["12", "-43/2", "-11/2", "1"])
        self.assertEqual(self.lacuna("charpoly a --modulus 7").split(), ["5", "3", "5", "1"])
        self.assertEqual(self.lacuna("minpoly a --modulus 7").split(), ["4", "2", "1"])
        self.assertEqual(self.lacuna("solve a --modulus 7").split(), ["1", "2", "1"])
        self.assertIn("no solution", self.lacuna("solve a --modulus 3", 1))
        for command in ["rank", "rref", "minpoly", "charpoly"]:
            self.assertRegex(self.lacuna(f"{command} a --modulus 15", 2), "not a prime.*field")
        for command in ["solve", "minpoly", "charpoly"]:
            self.assertIn("divides a denominator", self.lacuna(f"{command} a --modulus 2", 2))

    def test_a_modulus_may_be_a_sum_of_powers(self):
        for text, value in [("2^61-1", 2**61 - 1), ("3*2^30+1", 3 * 2**30 + 1), ("10**3", 1000),
                            ("2^255-19", 2**255 - 19), ("2^64", 2**64)]:
            Path("one").write_text("-1\n")
            self.assertEqual(self.lacuna(f"det one --modulus {text}"), f"{value - 1}\n")
        for text in ["1", "2^", "2-3", "-7", "2^3^2", "0x11", "2^99999999999", "1e9"]:
            self.assertIn("such as 65521 or 2^61-1", self.lacuna(f"det one --modulus={text}", 2))

    def test_composite_moduli(self):
        Path("m").write_text("2 4\n6 2\n")
        self.assertEqual(self.lacuna("nullspace m --modulus 8").splitlines()[1:],
                         ["2 2 2", "1 1 4", "2 2 4"])
        self.assertEqual(self.lacuna("det m --modulus 8"), "4\n")
        self.assertIn("no solution", self.lacuna("solve m --modulus 8 --certificate y", 1))
        self.assertIn("no solution", self.lacuna("verify m ones --modulus 8 --certificate y"))
        self.assertEqual(self.lacuna("solve m --modulus 9").split(), ["1", "2"])
        self.assertIn("needs a field", self.lacuna("solve m --modulus 9 --method block", 2))
        self.assertIn("prime", self.lacuna("nullspace m --modulus 9 --pivots p", 2))
        self.assertIn("prime", self.lacuna("nullspace m --modulus 9 --entries 1", 2))
        self.assertIn("shares the factor 2", self.lacuna("solve a --modulus 6", 2))

    def test_every_command_that_reads_a_matrix_can_transpose_it(self):
        Path("m").write_text("-2 -1 3\n-3 0 -1\n-4 -3 0\n-10 -7 3\n")
        Path("t").write_text("-2 -3 -4 -10\n-1 0 -3 -7\n3 -1 0 3\n")
        for command in ["rank", "rref", "nullspace", "nullspace --integer", "smith", "convert",
                        "hermite", "homology --format dense", "info",
                        "nullspace --count 1 --modulus 2"]:
            self.assertEqual(self.lacuna(f"{command} m --transpose"), self.lacuna(f"{command} t"))
        self.assertEqual(self.lacuna("nullspace m --transpose").splitlines()[2:],
                         ["1 1 -1", "3 1 -2", "4 1 1"])
        for command in ["det", "minpoly --prove", "charpoly"]:
            self.assertEqual(self.lacuna(f"{command} a --transpose"), self.lacuna(f"{command} a"))

    def test_a_count_of_kernel_vectors(self):
        Path("m").write_text("1 2 3 4\n")
        for flags, count in [("--count 2", 2), ("--count 9", 3), ("--count 2 --integer", 2)]:
            self.assertEqual(self.lacuna(f"nullspace m {flags}").split()[5:7], ["4", str(count)])
        self.assertIn("not go with --count", self.lacuna("nullspace m --count 1 --pivots p", 2))
        self.assertIn("--count must be", self.lacuna("nullspace m --count 0", 2))

    def test_a_probable_result_says_so_unless_it_is_proved(self):
        self.lacuna("generate hadamard 16 -o a")
        result = subprocess.run([BINARY, "minpoly", "a"], capture_output=True, text=True)
        self.assertEqual((result.returncode, result.stdout), (0, "-16\n0\n1\n"))
        self.assertIn("at most 2^-64", result.stderr)
        self.assertEqual(self.lacuna("minpoly --prove a"), result.stdout)

    def test_many_solutions_and_none(self):
        Path("a").write_text("1, -1\n-1, 1\n")
        Path("b").write_text("2\n-2\n")
        self.assertEqual(self.lacuna("solve a b --min-norm", note="not unique"), "1\n-1\n")
        for flags in ["", "--modulus 5", "--integer", "--transpose"]:
            self.assertIn("no solution", self.lacuna(f"solve a --certificate y {flags}", 1))
            self.assertIn("no solution", self.lacuna(f"verify a ones --certificate y {flags}"))
            self.assertIn("not a cert", self.lacuna(f"verify a b --certificate y {flags}", 1))

    def test_echelon_forms(self):
        Path("a").write_text("[[1, 2, 3], [2, 4, 6], [0, 2, 1]]")
        Path("order").write_text("3\n2\n")
        self.assertEqual(self.lacuna("rank a") + self.lacuna("det a"), "2\n0\n")
        basis = entries_of(self.lacuna("nullspace a"))
        self.assertEqual(basis, {(0, 0): -4, (1, 0): -1, (2, 0): 2})
        self.assertEqual(entries_of(self.lacuna("rref a --entries 2")), {(0, 1): 1, (0, 2): 0.5})
        form = self.lacuna("rref a --column-order order --pivots p")
        self.assertEqual(entries_of(form), {(0, 0): 0.5, (0, 2): 1, (1, 0): -0.25, (1, 1): 1})
        self.assertRegex(Path("p").read_text(), r"^columns 3 2\nrows [12] 3\n$")
        Path("order").write_text("3\n4\n")
        self.assertIn("order:2:", self.lacuna("rref a --column-order order", 2))

    def test_integer_answers(self):
        Path("a").write_text("[[4, 0, 0], [0, 6, 0], [0, 0, 9]]")
        self.assertEqual(self.lacuna("smith a --transforms t"), "1 1\n6 1\n36 1\n")
        self.assertIn(self.lacuna("det t.U.mtx") + self.lacuna("det t.V.mtx"),
                      [f"{u}\n{v}\n" for u in (1, -1) for v in (1, -1)])
        self.assertIn("denominator is 36", self.lacuna("solve a --integer --certificate y", 1))
        self.assertIn("denominator is 36", self.lacuna("solve a --integer", 1))
        self.assertIn("no integer solution", self.lacuna("verify a ones --certificate y"))
        Path("a").write_text("[[6, 10, 15]]")
        self.lacuna("solve a --integer -o x", note="not unique")
        self.lacuna("verify a ones x --integer")
        self.lacuna("nullspace a --integer -o k")
        self.assertEqual(self.lacuna("smith k"), "1 2\n")

    def test_hermite_forms_generators_and_short_vectors(self):
        Path("a").write_text("-4 -8 -4\n-2 -4 -6\n-4 10 -2\n4 11 -7\n")
        self.assertEqual(entries_of(self.lacuna("hermite a --transforms t")),
                         {(0, 0): 2, (0, 1): 1, (0, 2): 1, (1, 1): 3, (1, 2): 1, (2, 2): 4})
        self.assertIn(self.lacuna("det t.U.mtx"), ["1\n", "-1\n"])
        self.assertFalse(Path("t.V.mtx").exists())
        self.assertEqual(self.lacuna("smith a --generators g"), self.lacuna("smith a"))
        self.assertIn("does not go with", self.lacuna("smith a --generators g --transforms t", 2))
        Path("a").write_text("[[1000003, 1000004, 1000005]]")
        self.assertIn([1, 2, 1], ([abs(x) for (_, j), x in entries_of(
            self.lacuna("nullspace a --integer --reduce")).items() if j == k] for k in (0, 1)))
        x = self.lacuna("solve a --integer --reduce", note="not unique").split()
        self.assertLessEqual(max(abs(int(value)) for value in x), 1)
        self.assertIn("needs --integer", self.lacuna("solve a --reduce", 2))
        self.assertIn("has a fraction", self.lacuna("hermite -", 2, input="[[1/2]]"))

    def test_inverses(self):
        self.assertEqual(self.lacuna("inverse a"), "1/8 0 0\n0 -1/3 0\n-1/8 0 2\n")
        self.assertEqual(self.lacuna("inverse a --entries 3 --modulus 35"), "13 0 2\n")
        self.assertIn("shares a factor", self.lacuna("inverse a --entries 1 --modulus 15", 1))
        self.assertIn("singular", self.lacuna("inverse -", 1, input="[[1, 2], [2, 4]]"))
        self.assertIn("1 x 2", self.lacuna("inverse -", 2, input="[[1, 2]]"))

    def test_homology_of_boundary_matrices(self):
        one_map = BANNER + "2 2 3\n1 1 4\n1 2 2\n2 2 6\n"
        for text in [one_map, "% a comment\n2 2 M\n1 1 4\n1 2 2\n2 2 6\n0 0 0\n"]:
            self.assertEqual(self.lacuna("homology -", input=text), "H0 = Z/2 + Z/12\nH1 = 0\n")
        Path("d1").write_text("[[0, 0]]")  # The Klein bottle, with one vertex and one face.
        Path("d2").write_text("[[2], [0]]")
        self.assertEqual(self.lacuna("homology d1 d2 --generators g"),
                         "H0 = Z\nH1 = Z + Z/2\nH2 = 0\n")
        self.assertEqual(Path("g").read_text(), "H0 Z: 1 [1]\nH1 Z: 1 [2]\nH1 Z/2: 1 [1]\n")
        Path("d1").write_text("[[3, 0]]")
        self.assertIn("d1 times d2 is not zero in row 1, column 1",
                      self.lacuna("homology d1 d2", 2))
        self.assertEqual(self.lacuna("homology d1 d2 --modulus 2"), "b0 = 0\nb1 = 1\nb2 = 1\n")
        for k in (1, 2):
            self.lacuna(f"generate mk7.b{k} -o d{k}")
        self.assertIn("if the maps were transposed", self.lacuna("homology d1 d2", 2))
        self.assertEqual(self.lacuna("homology d1 d2 --transpose --prove"),
                         "H0 = Z\nH1 = Z/3\nH2 = Z^20\n")
        self.assertIn("list of facets", self.lacuna("homology - --transpose", 2, input="1 2\n"))

    def test_homology_of_known_complexes(self):
        def homology(name, flags=""):
            return self.lacuna(f"homology - --prove {flags}", input=self.lacuna(f"generate {name}"))

        self.assertEqual(homology("mk7"), "H0 = Z\nH1 = Z/3\nH2 = Z^20\n")
        self.assertEqual(homology("mk7", "--modulus 3"), "b0 = 1\nb1 = 1\nb2 = 21\n")
        self.assertIn("H2 = Z/3\nH3 = Z^56\n", homology("ch5-5"))
        for text in ["a b\nb c\r\nc,a # last\n", "facets := [[a, b], [b,\n c], [c, a]];"]:
            groups = self.lacuna("homology - --generators g", input=text)
            self.assertEqual(groups, "H0 = Z\nH1 = Z\n")
            self.assertRegex(Path("g").read_text(), r"H1 Z: (-?1) \[a b\] -?1 \[a c\] \1 \[b c\]")
        self.assertIn(":2: this facet", self.lacuna("homology -", 2, input="1 2\n3 3\n"))

    def test_several_complexes_come_each_under_its_name(self):
        circle, points = "H0 = Z\nH1 = Z\n", "H0 = Z^2\n"
        for text, first, second in [
                ("s_#1=[[1,2],[2,3],\n[1,3]]\n\nK # L = [[1],[2]]", "s_#1", "K # L"),
                ("s :=\n[[1,2],[2,3],[1,3]]:\nt := Complex([[1],[2]]);", "s", "t"),
                ("[[1,2],[2,3],[1,3]]\n[[1],[2]]", "complex 1", "complex 2"),
                ("[[[1,2],[2,3],[1,3]], [[1],[2]]]", "complex 1", "complex 2"),
                ("s:\na b\nb c\na c\nt:\na\nb", "s", "t")]:
            self.assertEqual(self.lacuna("homology - --generators g", input=text),
                             f"{first}\n{circle}{second}\n{points}")
            self.assertRegex(Path("g").read_text(), f"(?s)^{first}\nH0.*\n{second}\nH0")
        titled = "A circle\n1 2\n2 3\n1 3\n\nTwo points\n1\n2"
        self.assertEqual(self.lacuna("homology -", input=titled, note=":6: took 'Two points'"),
                         f"A circle\n{circle}Two points\n{points}")

    def test_one_complex_is_read_whole(self):
        for text in ["lex_#1=[[1,2],[2,3],[1,3]]", "v#1 v#2\nv#2 v#3\nv#1 v#3",
                     "1 2#a\n2 3%b\n1 3", "e = [1,2]\nf = [2,3]\ng = [1,3]",
                     "[[a,1],[1,2],[2,a]]", "[[[1],[2],[3]], [[1,2],[2,3],[1,3]]]"]:
            self.assertEqual(self.lacuna("homology -", input=text), "H0 = Z\nH1 = Z\n", text)
        notes = "C C#\nC# D\nD C"
        self.assertIn("H1 = Z", self.lacuna("homology -", input=notes, note="--comments"))
        self.assertIn("H1 = 0", self.lacuna("homology - --comments anywhere", input="a b# c\nb c"))
        self.lacuna("homology -", input="7 [1, 2]", note="skipped '7'")
        self.assertIn(":2: '###'", self.lacuna("homology -", 2, input="1,2\n###,3\n"))
        for text in ["#DIV/0!,2\n1,3", "1,#N/A\n1,3", "[[1, #REF!\n3]]"]:
            self.assertRegex(self.lacuna("homology -", 2, input=text), ":1: '#.*--comments")
            self.lacuna("homology - --comments anywhere", input=text)
        titled = "My circle\na b\nb c\nc a"
        self.assertIn("H0 = Z^2", self.lacuna("homology -", input=titled, note="--header"))
        self.assertEqual(self.lacuna("homology - --header", input=titled), "H0 = Z\nH1 = Z\n")

    def test_denominators_are_cleared_row_by_row(self):
        Path("b").write_text("[[5, 0, -4], [0, 1, 7]]")
        self.assertIn("rational", self.lacuna("rref b"))
        text = self.lacuna("rref b --clear-denominators")
        self.assertIn("coordinate integer general", text)
        self.assertEqual(entries_of(text), {(0, 0): 5, (0, 2): -4, (1, 1): 1, (1, 2): 7})
        self.lacuna("generate hilbert 5 -o h --rhs r")
        self.lacuna("generate hilbert 5 -o i --rhs s --clear-denominators")
        self.assertEqual(self.lacuna("convert h --clear-denominators"), Path("i").read_text())
        self.assertEqual(self.lacuna("solve h r"), self.lacuna("solve i s"))

    def test_stats_name_the_seed_which_repeats_the_run(self):
        def choices(line):
            self.lacuna(f"{line} --stats s", note=".*")
            return stats()["seed"], stats()["primes"]

        self.lacuna("generate random 60 -o a")
        self.lacuna("generate mk7 -o k")
        for line in ["rank a", "det a", "minpoly a", "smith a", "homology k", "solve a"]:
            drawn = choices(line)
            self.assertNotEqual(choices(line)[0], drawn[0], line)
            self.assertEqual(choices(f"{line} --seed {drawn[0]}"), drawn)
            self.assertEqual(choices(f"{line} --seed 0"), choices(f"{line} --seed 0"))

    def test_the_reported_cases(self):
        cases = Path(os.environ.get("LACUNA_DATA", "none"), "../cases")
        if not (cases / "det-regular.mtx").exists():
            self.skipTest("no cases beside $LACUNA_DATA")
        Path("c").symlink_to(cases)
        for line in ["det c/det-regular.mtx", "smith c/smith-regular.mtx"]:
            self.assertEqual(self.lacuna(f"{line} --seed 0", note=".*"),
                             self.lacuna(f"{line} --prove"))
        for line, result in {"rank c/rank-1001.mtx": "1001", "rank c/flint.txt": "3",
                             "minpoly c/minpoly-square.mtx": "1 -2 1",
                             "rank c/numbered-header.csv --header": "1",
                             "rank c/linbox-sparse-rows.txt": "1"}.items():
            self.assertEqual(self.lacuna(line, note=".*").split(), result.split())
        self.assertRegex(self.lacuna("homology c/two-complexes.txt"), "(?s)H2 = Z\n.*H1 = Z/2\n")
        short = entries_of(self.lacuna("nullspace c/short-kernel.mtx --integer --reduce"))
        self.assertLess(max(map(abs, short.values())), 130)
        for name in ["empty-cells.tsv", "percent.csv", "overflowed-cell.csv"]:
            self.assertRegex(self.lacuna(f"rank c/{name}", 2), rf"{name}:\d: .* give --")

    def test_named_matrices_have_their_published_shapes_and_ranks(self):
        for name, shape, rank in [("ch6-6.b4", "4320 5400", 3390), ("bibd_12_5", "66 792", 66)]:
            self.lacuna(f"generate {name} -o a")
            self.assertIn(f"\n{shape} ", Path("a").read_text())
            self.assertEqual(self.lacuna("rank a --modulus 65521 --prove"), f"{rank}\n")

    def test_forms_of_output_are_read_back(self):
        self.lacuna("convert a -o a.sms")
        self.assertEqual(self.lacuna("convert a.sms"), self.lacuna("convert a"))
        for form in ["maple", "mathematica", "sage", "pari", "json", "common"]:
            self.lacuna("verify a ones -", input=self.lacuna(f"solve a.sms --to {form}"))
        self.lacuna("info a --plot a.svg")
        self.assertIn("<svg", Path("a.svg").read_text())

    def test_help_and_version(self):
        self.assertIn("lacuna solve A [B]", self.lacuna("--help"))
        self.assertRegex(self.lacuna("--version"), r"^lacuna \d+\.\d+\.\d+\n$")


if __name__ == "__main__":
    unittest.main(verbosity=2)
