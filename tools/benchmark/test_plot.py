import unittest
from xml.etree import ElementTree

from .plot import curves, draw, exponent
from .results import Outcome, Result, Status


class PlotTest(unittest.TestCase):
    def test_recovers_a_planted_exponent_and_escapes_names(self):
        results = [Result("s", "x", n, {"a<b": Outcome(Status.OK, 1e-9 * n**2.5)})
                   for n in (4000, 1000, 2000)]
        self.assertAlmostEqual(exponent(curves(results)["a<b"]), 2.5)
        self.assertIn("a<b, slope 2.50", ElementTree.fromstring(draw(results)).itertext())
