"""The Python package, against SymPy and plain fractions. It must be on the path."""

import os
import random
import signal
import subprocess
import sys
import textwrap
import threading
import unittest
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import mpmath
import numpy
import scipy.sparse
import sympy

import lacuna


def times(a, x):
    return [sum(entry * value for entry, value in zip(row, x)) for row in a]


def sparse_system(size, seed):
    generator = numpy.random.default_rng(seed)
    rows = numpy.repeat(numpy.arange(size), 10)
    columns = generator.integers(0, size, len(rows))
    columns[::10] = numpy.arange(size)
    values = generator.integers(1, 100, len(rows))
    return scipy.sparse.csr_matrix((values, (rows, columns)), (size, size)), [1] * size


def run_python(program):
    """In an interpreter of its own, with this file's names."""
    text = "from test_lacuna import *\n" + textwrap.dedent(program)
    return subprocess.run([sys.executable, "-c", text], capture_output=True, text=True, timeout=200,
                          cwd=os.path.dirname(os.path.abspath(__file__)),
                          env=os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)})


class LacunaTest(unittest.TestCase):
    def test_takes_every_kind_of_matrix(self):
        a = [[4, 3], [2, 5]]
        kinds = [list, tuple, numpy.array, numpy.matrix, scipy.sparse.csc_matrix, sympy.Matrix,
                 sympy.SparseMatrix, lambda rows: numpy.array(rows, dtype=object),
                 lambda rows: numpy.array(rows, dtype=numpy.uint8)]
        for kind in kinds:
            self.assertEqual(lacuna.solve(kind(a), [1, -1]), [Fraction(4, 7), Fraction(-3, 7)])
            self.assertEqual(lacuna.solve(a, kind(a)), [[1, 0], [0, 1]])
            self.assertIs(type(lacuna.det(kind(a))), int)
        mixed = [[Fraction(1, 2), sympy.Rational(1, 3)], [Decimal("0.1"), numpy.int64(2)]]
        self.assertEqual(lacuna.det(mixed), Fraction(29, 30))
        self.assertEqual(lacuna.solve(numpy.zeros((0, 2), int), numpy.zeros(0, int)), [0, 0])

    def test_agrees_with_sympy(self):
        generator = random.Random(1)
        for _ in range(40):
            rows, cols = generator.randint(1, 5), generator.randint(1, 5)
            a = [[Fraction(generator.randint(-1, 2) * generator.randint(0, 3), 2)
                  for _ in range(cols)] for _ in range(rows)]
            form, pivots = sympy.Matrix(a).rref()
            self.assertEqual(lacuna.rref(a), (form.tolist()[:len(pivots)], list(pivots)))
            self.assertEqual(lacuna.rank(a), len(pivots))
            basis = lacuna.nullspace(a)
            self.assertEqual([times(a, x) for x in basis], [[0] * rows] * (cols - len(pivots)))
        self.assertEqual(lacuna.smith([[4, 0, 0], [0, 6, 0], [0, 0, 9]]), [1, 6, 36])
        self.assertEqual(lacuna.rref([[0, 2, 1]], sparse=True), ([{1: 1, 2: Fraction(1, 2)}], [1]))

    def test_long_numbers_cross_whole_and_in_lowest_terms(self):
        huge = -(7**40_000)
        self.assertEqual(lacuna.solve([[huge]], [2**63]), [Fraction(2**63, huge)])
        a, b = sparse_system(120, 1)
        x = lacuna.solve(a, b)
        self.assertEqual(times(a.toarray().tolist(), x), b)
        self.assertEqual(x, [Fraction(value.numerator, value.denominator) for value in x])

    def test_a_float_must_be_explained(self):
        for a in [[[0.1]], numpy.array([[0.1]]), scipy.sparse.coo_matrix([[0.1]]),
                  sympy.Matrix([[0.1]])]:
            self.assertRaisesRegex(TypeError, "floats=", lacuna.det, a)
            self.assertEqual(lacuna.det(a, floats="binary"), Fraction(0.1))
            self.assertEqual(lacuna.det(a, floats="decimal"), Fraction(1, 10))
        single = numpy.array([[0.1]], dtype=numpy.float32)
        self.assertEqual(lacuna.det(single, floats="decimal"), Fraction(1, 10))
        for value in ["nan", "inf"]:
            self.assertRaises(ValueError, lacuna.det, [[float(value)]], floats="binary")

    def test_infinity_and_nan_are_refused_in_every_type(self):
        for kind in [float, numpy.float32, numpy.longdouble, mpmath.mpf, Decimal]:
            for text in ["inf", "-inf", "nan"]:
                for floats in ["binary", "decimal"]:
                    self.assertRaisesRegex(ValueError, "finite", lacuna.det, [[kind(text)]],
                                           floats=floats)
        self.assertEqual(lacuna.det([[mpmath.mpf(0)]], floats="binary"), 0)
        third = [[mpmath.mpf(1) / 3]]
        self.assertEqual(lacuna.det(third, floats="binary"), Fraction(1 / 3))
        self.assertEqual(lacuna.det(third, floats="decimal"), Fraction(str(1 / 3)))
        self.assertRaises(ValueError, lacuna.det, [[mpmath.mpf("1e999999999")]], floats="binary")

    def test_a_masked_entry_is_refused(self):
        a = numpy.ma.array([[4, 3], [2, 5]], mask=[[0, 1], [0, 0]])
        for masked in [a, list(a), a.astype(object), [[numpy.ma.array(4, mask=True)]]]:
            self.assertRaisesRegex(ValueError, "masked", lacuna.det, masked)
        self.assertRaisesRegex(ValueError, "masked", lacuna.solve, a.data, a[0])
        self.assertEqual(lacuna.det(numpy.ma.array(a.data, mask=False)), 14)

    def test_repeated_booleans_count_once(self):
        places = ([0, 0, 1, 1], [0, 0, 1, 1])
        coo = scipy.sparse.coo_matrix(([True, True, False, True], places))
        csr = scipy.sparse.csr_matrix(([True, True, True], [0, 0, 1], [0, 2, 3]))
        self.assertEqual([lacuna.det(coo), lacuna.det(csr)], [1, 1])
        self.assertEqual([coo.nnz, csr.nnz], [4, 3])
        self.assertEqual(lacuna.det(scipy.sparse.coo_matrix(([1, 2, 3, 4], places))), 21)

    def test_an_input_that_defeats_the_seed_0_needs_that_seed(self):
        path = Path(os.environ.get("LACUNA_DATA", "none"), "../cases/rank-1001.mtx")
        if not path.exists():
            self.skipTest("no cases beside $LACUNA_DATA")
        a = sympy.SparseMatrix(2000, 2000, {
            (int(i) - 1, int(j) - 1): int(value)
            for i, j, value in map(str.split, path.read_text().splitlines()[2:])})
        with self.assertWarns(lacuna.ProbableResultWarning):
            self.assertEqual([lacuna.rank(a), lacuna.rank(a, seed=0)], [1001, 1000])

    def test_factors_work_in_the_child_of_a_fork(self):
        for busy in [False, True]:
            result = run_python(f"""
                a, b = sparse_system(700, 1)
                factored = lacuna.FactoredMatrix(a, threads=2)
                x = factored.solve(b)
                def solve_for_ever():
                    while {busy}:
                        factored.solve(b)
                threading.Thread(target=solve_for_ever, daemon=True).start()
                for _ in range(4):
                    if os.fork() == 0:
                        signal.alarm(30)
                        right = factored.solve(b) == x
                        del factored
                        os._exit(0 if right else 1)
                    print(os.wait()[1])
            """)
            self.assertEqual((result.returncode, result.stdout), (0, "0\n" * 4), result.stderr)

    def test_a_daemon_thread_in_a_call_lets_the_interpreter_exit(self):
        for system in ["sparse_system(3000, 1)", "[[2]], [1]",
                       "[[Fraction(1, 3)] * 300] * 300, [0] * 300"]:
            result = run_python(f"""
                import time
                class Slow:
                    def __del__(self, sleep=time.sleep):
                        sleep(0.3)
                sys.modules["slow"] = Slow()  # Holds up the exit, until the thread wants the GIL.
                system = {system}
                def solve_for_ever():
                    while True:
                        lacuna.solve(*system)
                threading.Thread(target=solve_for_ever, daemon=True).start()
                time.sleep(0.1)
            """)
            self.assertEqual((result.returncode, result.stderr), (0, ""))

    def test_no_solution_comes_with_its_proof(self):
        with self.assertRaises(lacuna.NoSolutionError) as caught:
            lacuna.solve([[1, -1], [-1, 1]], [1, 1])
        self.assertIn(caught.exception.certificate, [[1, 1], [-1, -1]])
        with self.assertRaises(lacuna.NoSolutionError) as caught:
            lacuna.solve([[6, 9]], [1], integer=True)
        self.assertEqual(caught.exception.least_denominator, 3)

    def test_a_probable_result_warns(self):
        a = scipy.sparse.block_diag([[[1, 2], [2, 4]]] * 1500, dtype=int)
        with self.assertWarnsRegex(lacuna.ProbableResultWarning, r"2\^-64"):
            self.assertEqual(lacuna.rank(a), 1500)

    def test_a_modulus_need_not_be_a_prime(self):
        self.assertEqual(lacuna.det([[2, 4], [6, 2]], modulus=8), 4)
        self.assertEqual(lacuna.solve([[2, 4], [6, 2]], [1, 1], modulus=9), [1, 2])
        self.assertRaisesRegex(ValueError, "needs a field", lacuna.rank, [[1]], modulus=6)

    def test_wrong_arguments_raise(self):
        for a, b, options in [([[1, 2], [3]], [1, 1], {}), ([[1]], [1, 2], {}),
                              ([[1]], [1], {"entries": [1]}), ([[1]], [1], {"entries": [-1]}),
                              ([[1]], [1], {"modulus": 1}), ([[1]], [1], {"threads": -1}),
                              (numpy.zeros((1, 1, 1), int), [1], {})]:
            self.assertRaises(ValueError, lacuna.solve, a, b, **options)
        for a in [None, 3, [1], [["1"]], [[None]], [[1j]], sympy.Matrix([[sympy.sqrt(2)]])]:
            self.assertRaises(TypeError, lacuna.solve, a, [1])
        self.assertRaises(TypeError, lacuna.rank, [[1]], modulus=2.5)

    def test_factors_follow_their_columns(self):
        matrix, b = sparse_system(60, 2)
        a = matrix.toarray().tolist()
        factored = lacuna.FactoredMatrix(a)
        factored.replace_column(3, range(60))
        for i, row in enumerate(a):
            row[3] = i
        self.assertRaises(lacuna.NoSolutionError, factored.replace_column, 4, range(60))
        self.assertEqual(times(a, factored.solve(b)), b)
        self.assertEqual(times(zip(*a), factored.solve(b, transpose=True)), b)

    def test_threads_do_not_disturb_each_other(self):
        systems = [sparse_system(300, seed) for seed in range(4)]
        with ThreadPoolExecutor(4) as pool:
            together = list(pool.map(lambda system: lacuna.solve(*system), systems))
        self.assertEqual(together, [lacuna.solve(*system) for system in systems])

    def test_another_thread_runs_and_can_interrupt(self):
        a, b = sparse_system(12_000, 3)
        timer = threading.Timer(0.3, os.kill, (os.getpid(), signal.SIGINT))
        previous = signal.signal(signal.SIGINT, signal.default_int_handler)
        self.addCleanup(signal.signal, signal.SIGINT, previous)
        with self.assertRaises(KeyboardInterrupt):
            timer.start()
            lacuna.solve(a, b)


class SymbolsTest(unittest.TestCase):
    d = sympy.Symbol("an odd name")

    def assert_same(self, ours, theirs):
        theirs = sympy.Matrix(theirs)
        self.assertEqual((sympy.Matrix(ours) - theirs).applyfunc(sympy.cancel), 0 * theirs)

    def test_results_are_those_of_sympy(self):
        d = self.d
        a = sympy.Matrix([[d - 4, 1 / d, 0], [2, (d - 3) ** 2 / 7, d], [1, 0, (1 - d) ** -2]])
        b = sympy.Matrix([1, d, sympy.Rational(1, 3)])
        self.assert_same(lacuna.solve(a, b), a.LUsolve(b))
        self.assert_same(lacuna.solve(a, [1, d, Fraction(1, 3)], transpose=True), a.T.LUsolve(b))
        self.assert_same(lacuna.solve(a.tolist(), sympy.eye(3), entries=[2]), a.inv()[2, :])
        self.assert_same([lacuna.det(a, prove=True)], [a.det()])
        wide = a.row_join(b)
        form, pivots = lacuna.rref(wide)
        self.assertEqual(pivots, [0, 1, 2])
        self.assert_same(form, sympy.eye(3).row_join(a.LUsolve(b)))
        (vector,) = lacuna.nullspace(wide)
        self.assert_same(vector, (-a.LUsolve(b)).col_join(sympy.ones(1)))
        self.assertTrue(all(isinstance(x, sympy.Expr) for row in form for x in row))

    def test_numbers_of_any_kind_mix_with_symbols(self):
        d = self.d
        self.assertEqual(lacuna.solve(scipy.sparse.eye(2, dtype=int), [d, 10**5000]), [d, 10**5000])
        self.assertEqual(lacuna.solve([[d]], [0.5], floats="binary"), [1 / (2 * d)])
        self.assertEqual(lacuna.det([[d, 3], [1, 1]], modulus=5, prove=True), d + 2)
        with self.assertWarns(lacuna.ProbableResultWarning):
            self.assertEqual(lacuna.rank([[d, 1], [d**2, d]]), 1)

    def test_refuses_what_is_no_rational_function_of_one_symbol(self):
        d = self.d
        self.assertRaisesRegex(ValueError, "one symbol", lacuna.det, [[d * sympy.Symbol("s")]])
        for entry in sympy.sin(d), sympy.sqrt(d), d**d, sympy.pi * d, d * 0.5:
            self.assertRaises(TypeError, lacuna.det, [[entry]])
        self.assertRaises(TypeError, lacuna.rank, iter([[d]]))
        self.assertRaises(TypeError, lacuna.smith, [[d]])
        self.assertRaises(lacuna.NoSolutionError, lacuna.solve, [[d], [d]], [1, 2])
