"""Matrices with a SymPy symbol in them, whose results are rational functions of it."""

import importlib
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from . import _inputs, _native
from ._inputs import Floats

# SymPy's names can be anything, so the library sees this one.
_NAME = "d"

_Entry = tuple[int, int, str]
_Expressions = tuple[int, int, list[_Entry]]


class Problem:
    """Takes a problem's matrices, and finds the one symbol in them."""

    def __init__(self, floats: Floats) -> None:
        self._floats = floats
        self._symbol: Any = None

    def _text(self, value: Any) -> str:
        """Follows the expression's tree, so that nothing but arithmetic gets through."""
        if getattr(value, "is_Symbol", False):
            if self._symbol not in (None, value):
                raise ValueError(
                    f"rational functions take one symbol, not {self._symbol} and {value}: give "
                    "the others values with subs()"
                )
            self._symbol = value
            return _NAME
        if getattr(value, "is_Poly", False):
            return self._text(value.as_expr())
        if getattr(value, "is_Add", False):
            return f"({'+'.join(map(self._text, value.args))})"
        if getattr(value, "is_Mul", False):
            return f"({'*'.join(map(self._text, value.args))})"
        if getattr(value, "is_Pow", False) and value.exp.is_Integer:
            return f"({self._text(value.base)}^{value.exp})"
        if getattr(value, "free_symbols", None):
            raise TypeError(f"{value!r} is not a rational function")
        above, below = map(_native.decimal, _inputs.pair(value, self._floats))
        return f"({above})" if below == "1" else f"({above}/{below})"

    def _expressions(self, rows: int, cols: int, entries: Iterable[Any]) -> _Expressions:
        return rows, cols, [(i, j, self._text(value)) for (i, j), value in entries]

    def matrix(self, a: Any, is_vector: bool = False) -> _Expressions:
        if hasattr(a, "tocoo"):  # SciPy's.
            coo = a.tocoo()
            places = zip(coo.row.tolist(), coo.col.tolist())
            return self._expressions(coo.shape[0], coo.shape[1], zip(places, coo.data))
        if hasattr(a, "todok"):  # SymPy's.
            return self._expressions(a.shape[0], a.shape[1], a.todok().items())
        # The search for numbers has been through them once.
        if isinstance(a, Iterator) or any(isinstance(line, Iterator) for line in a):
            raise TypeError("a matrix with symbols cannot be an iterator: give lists")
        rows = [[line] if is_vector else list(line) for line in a]
        cols = len(rows[0]) if rows else 0
        if any(len(row) != cols for row in rows):
            raise ValueError("the rows differ in length")
        places_and_values = (((i, j), value) for i, row in enumerate(rows)
                             for j, value in enumerate(row))
        return self._expressions(len(rows), cols, places_and_values)

    def _polynomial(self, coefficients: Sequence[int]) -> Any:
        sympy = importlib.import_module("sympy")  # Only those who give symbols need it.
        return sympy.Add(*(c * self._symbol**k for k, c in enumerate(coefficients)))

    def answer(
        self, job: str, a: _Expressions, options: _native.Options, *,
        b: _Expressions = (0, 0, []), entries: Sequence[int] = (), order: Sequence[int] = (),
    ) -> "Answer":
        shape, functions, rank, pivots, error_bound = _native.generic(
            job, _NAME, a, b, entries, order, options
        )
        values = {place: self._polynomial(above) / self._polynomial(below)
                  for place, (above, below) in functions.items()}
        return Answer(shape, values, self._polynomial([]), rank, pivots, error_bound)


class Answer:
    def __init__(
        self, shape: tuple[int, int], values: dict[tuple[int, int], Any], zero: Any, rank: int,
        pivots: list[int], error_bound: float,
    ) -> None:
        self._shape, self._values, self._zero = shape, values, zero
        self.rank, self.pivots, self.error_bound = rank, pivots, error_bound

    def lines(self, *, by_columns: bool = False, sparse: bool = False) -> list[Any]:
        count, length = self._shape[::-1] if by_columns else self._shape
        lines: list[Any] = [{} if sparse else [self._zero] * length for _ in range(count)]
        for (i, j), value in self._values.items():
            lines[j if by_columns else i][i if by_columns else j] = value
        return lines


def transposed(a: _Expressions) -> _Expressions:
    rows, cols, entries = a
    return cols, rows, [(j, i, text) for i, j, text in entries]


def answer(
    job: str, a: object, floats: Floats, options: _native.Options, order: Sequence[int] = ()
) -> Answer:
    """For a job that takes one matrix."""
    problem = Problem(floats)
    return problem.answer(job, problem.matrix(a), options, order=order)
