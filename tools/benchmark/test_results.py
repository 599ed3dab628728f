import unittest

from .results import Outcome, Ratio, Result, Status, mean_ratio
from .table import render_suite

_CRASH = Outcome(Status.FAILED, note="Aborted")
_TIMEOUT = Outcome(Status.TIMEOUT, 10)
_WRONG = Outcome(Status.DISAGREES, 0.1)


def _result(**peers: Outcome) -> Result:
    stats = {"method": "dense", "steps": 7, "seconds": {"solve": 0.4, "write": 0.1}}
    ours = Outcome(Status.OK, 0.5, 1, 2_000_000, stats=stats)
    return Result("suite", "toy", 3, {"auto": ours}, peers)


class RatioTest(unittest.TestCase):
    def test_uses_the_fastest_peer_that_agrees(self) -> None:
        result = _result(a=Outcome(Status.OK, 4), b=Outcome(Status.OK, 2), c=_WRONG, d=_CRASH)
        self.assertEqual(result.best_peer(), "b")
        self.assertEqual(result.ratio("auto"), Ratio(4))

    def test_a_timeout_gives_a_bound_and_a_crash_gives_nothing(self) -> None:
        self.assertEqual(_result(a=_TIMEOUT, b=_CRASH).ratio("auto"), Ratio(20, True))
        self.assertIsNone(_result(b=_CRASH).ratio("auto"))
        self.assertIsNone(_result(a=_TIMEOUT, b=_WRONG).ratio("auto"))

    def test_a_mean_over_a_bound_is_a_bound(self) -> None:
        mean = mean_ratio([Ratio(2), Ratio(8, True)])
        self.assertAlmostEqual(mean.value, 4)
        self.assertTrue(mean.is_lower_bound)

    def test_only_lacuna_or_a_disagreement_fails_the_run(self) -> None:
        self.assertTrue(_result(a=_CRASH, b=_TIMEOUT).passed())
        self.assertFalse(_result(a=_WRONG).passed())
        self.assertFalse(Result("suite", "toy", 3, {"auto": _CRASH}).passed())


class TableTest(unittest.TestCase):
    def _render(self, result: Result) -> str:
        return " ".join(render_suite("suite", [result]).split())

    def test_shows_lacuna_beside_the_best_peer(self) -> None:
        text = self._render(_result(a=Outcome(Status.OK, 2, 3, 30_000_000), b=_CRASH))
        self.assertIn("| toy | 3 | auto | dense | 7 | 500 ms | 400 ms | 2.00 MB | 2.00 | | a |",
                      text)
        self.assertIn("auto: 4.00× (1 of 1 systems)", text)
        self.assertIn("- toy, b, failed: Aborted", text)

    def test_totals_solving_and_writing(self) -> None:
        text = render_suite("suite", [_result(), _result()])
        self.assertIn("In all, auto: solving 800 ms, writing 200 ms.", text)

    def test_marks_bounds(self) -> None:
        self.assertIn("| none | > 10 s | | > 20.0× |", self._render(_result(a=_TIMEOUT)))

    def test_shows_a_failure_in_its_row_and_no_columns_for_absent_peers(self) -> None:
        text = self._render(Result("suite", "toy", 3, {"block": _CRASH}))
        self.assertIn("| toy | 3 | block | | | failed |", text)
        self.assertNotIn("ratio", text)
