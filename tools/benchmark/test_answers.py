import random
import unittest

from .answers import CHECK_PRIME, Agreement, read_answer, reduce_fraction


class ReduceFractionTest(unittest.TestCase):
    def test_matches_integer_arithmetic_across_piece_boundaries(self) -> None:
        generator = random.Random(1)
        for digits in (1, 18, 299, 300, 301, 600, 601, 4000):
            with self.subTest(digits=digits):
                p, q = (generator.randrange(10 ** (digits - 1), 10**digits) for _ in range(2))
                self.assertEqual(reduce_fraction(b"%d\n" % p), p % CHECK_PRIME)
                self.assertEqual((reduce_fraction(b"-%d/%d" % (p, q)) * q + p) % CHECK_PRIME, 0)

    def test_takes_more_digits_than_int_does(self) -> None:
        self.assertEqual(reduce_fraction(b"1" + b"0" * 10**6), pow(10, 10**6, CHECK_PRIME))

    def test_refuses_what_is_no_fraction(self) -> None:
        for text in (b"", b"1/", b"1/0", b"1/-2", b"--1", b"0.5", b"1 2", b"1_0"):
            with self.subTest(text=text), self.assertRaises(ValueError):
                reduce_fraction(text)

    def test_refuses_a_truncated_answer(self) -> None:
        with self.assertRaises(ValueError):
            read_answer([b"1\n"], [1, 2])


class AgreementTest(unittest.TestCase):
    def test_compares_the_entries_that_answers_share(self) -> None:
        agreement = Agreement()
        self.assertIsNone(agreement.check(read_answer([b"1/2"], [2])))
        self.assertIsNone(agreement.check(read_answer([b"7", b"2/4"], [1, 2])))
        self.assertEqual(agreement.check(read_answer([b"-7", b"1/2"], [1, 2])), 1)

    def test_adopts_nothing_from_a_contradicting_answer(self) -> None:
        agreement = Agreement()
        agreement.check({2: 5})
        self.assertEqual(agreement.check({1: 9, 2: 6}), 2)
        self.assertIsNone(agreement.check({1: 8, 2: 5}))
