import unittest

from .catalog import PEERS
from .results import Outcome, Status
from .schedule import in_order, repeat


def _repeat(*runs: float | Status) -> Outcome:
    outcomes = (Outcome(r) if isinstance(r, Status) else Outcome(Status.OK, r) for r in runs)
    return repeat(lambda: next(outcomes))


class ScheduleTest(unittest.TestCase):
    def test_repeats_short_runs_only_and_keeps_the_fastest(self) -> None:
        self.assertEqual(_repeat(0.03, 0.02, 0.01, 0.04, 0.05).seconds, 0.01)
        self.assertEqual(_repeat(3, 2).samples, (3,))

    def test_a_later_crash_stands_but_a_later_timeout_does_not(self) -> None:
        self.assertIs(_repeat(0.1, Status.FAILED).status, Status.FAILED)
        self.assertEqual(_repeat(0.1, Status.TIMEOUT).seconds, 0.1)

    def test_favourites_go_first_and_no_peer_is_lost(self) -> None:
        ordered = in_order(PEERS, [None, "qsopt", "retired", "iml", "qsopt"])
        self.assertEqual([peer.name for peer in ordered[:2]], ["qsopt", "iml"])
        self.assertCountEqual(ordered, PEERS)
