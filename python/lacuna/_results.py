"""What lacuna returns and raises, beyond plain numbers."""

import math
import warnings
from collections.abc import Sequence
from fractions import Fraction
from typing import TypeVar

Number = int | Fraction
_T = TypeVar("_T")


class NoSolutionError(ValueError):
    """The system has no solution, or a matrix to be factored is singular.

    For a system, `certificate` is a y with y A = 0 and y b != 0. If only integer solutions are
    lacking, y A is integral, and y b is a fraction with the `least_denominator` of any solution.
    """

    def __init__(
        self, message: str, certificate: Sequence[Number] = (), least_denominator: int | None = None
    ) -> None:
        super().__init__(message)
        self.certificate = list(certificate)
        self.least_denominator = least_denominator


class ProbableResultWarning(UserWarning):
    """A result is not proved. The message gives its error bound."""


def warn_if_probable(value: _T, error_bound: float) -> _T:
    if error_bound > 0:
        bound = f"2^{math.log2(error_bound):.0f}"
        message = f"this result is wrong with probability at most {bound}; prove=True proves it"
        warnings.warn(message, ProbableResultWarning, stacklevel=3)
    return value
