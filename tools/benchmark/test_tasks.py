"""How a row of tasks reports its peers."""

import unittest

from .blackbox import Task
from .tasks import Outcome, Row

_TASK = Task("rank", 100, 65521)


class RowTest(unittest.TestCase):
    def test_the_ratio_is_to_the_best_method_that_ran(self) -> None:
        peers = {"linbox csr": Outcome(failure="exit 1"), "linbox par": Outcome(6, "7")}
        row = Row(_TASK, Outcome(2, "7"), peers)
        self.assertEqual(row.ratio(), 3)
        self.assertEqual(row.describe("linbox"), "csr: exit 1; par: 6 s")
        self.assertEqual(row.describe("flint"), "-")

    def test_a_different_answer_gets_no_time(self) -> None:
        row = Row(_TASK, Outcome(2, "7"), {"linbox csr": Outcome(6, "8")})
        self.assertFalse(row.passed())
        self.assertIsNone(row.ratio())
        self.assertEqual(row.describe("linbox"), "csr: different answer")

    def test_a_peer_at_the_limit_gives_a_bound_and_a_crash_gives_none(self) -> None:
        stopped = {"linbox csr": Outcome(failure="> 30 s", least_seconds=30)}
        self.assertEqual(Row(_TASK, Outcome(2, "7"), stopped).verdict(), "> 15.0×")
        crashed = {"linbox csr": Outcome(failure="exit 1")}
        self.assertEqual(Row(_TASK, Outcome(2, "7"), crashed).verdict(), "-")
