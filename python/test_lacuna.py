"""The Python package, against SymPy and plain fractions. It must be on the path."""

import os
import random
import signal
import threading
import unittest
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal
from fractions import Fraction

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

    def test_wrong_arguments_raise(self):
        for a, b, options in [([[1, 2], [3]], [1, 1], {}), ([[1]], [1, 2], {}),
                              ([[1]], [1], {"entries": [1]}), ([[1]], [1], {"entries": [-1]}),
                              ([[1]], [1], {"modulus": 6}), ([[1]], [1], {"threads": -1}),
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
