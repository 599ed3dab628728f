"""What counts as a cliff."""

import unittest

from .cliffs import Growth, Sample, select


class GrowthTest(unittest.TestCase):
    def test_growth_is_weighed_against_the_input_and_the_answer(self) -> None:
        small = Sample(0.1, 20e6, 1000)
        self.assertEqual(Growth("", small, Sample(1.5, 200e6, 10_000)).flags(), [])
        self.assertEqual(Growth("", small, Sample(10, 200e6, 10_000)).flags(), ["time"])
        self.assertEqual(Growth("", small, Sample(1, 2e9, 10_000)).flags(), ["memory"])
        self.assertEqual(Growth("", small, Sample(10, 2e9, 100_000)).flags(), [])

    def test_a_run_that_did_not_end_is_flagged(self) -> None:
        stopped = Sample(0, 0, 1, "> 5 s")
        self.assertEqual(Growth("", Sample(1, 1, 1), stopped).flags(), ["> 5 s"])

    def test_each_task_has_a_name_of_its_own(self) -> None:
        names = [name for name, _, _ in select(["*"])]
        self.assertEqual(len(names), len(set(names)))
        self.assertIn("det-modulus-arrow", names)
