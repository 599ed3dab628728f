"""Exact solutions of sparse integer and rational linear systems.

A matrix is a list of rows, a NumPy array, a SciPy sparse matrix or a SymPy matrix. Results are
made of `int` and `Fraction`. Indices count from 0. If a matrix has one SymPy symbol in it, solve,
rank, det, nullspace and rref give SymPy's rational functions of it, which hold for all but finitely
many of its values. These arguments are shared:

    modulus  Work modulo this prime; for solve, det and nullspace, modulo any number.
    floats   What a float means: "binary" for its exact value, "decimal" for its shortest decimal.
             Without it, a float raises TypeError.
    prove    Prove a result that would otherwise come with a ProbableResultWarning.
    threads  0 means every core.
    seed     Fixes the random choices. Without it, those behind a probable result come from the
             operating system.
"""

from collections.abc import Iterable
from typing import Any, Literal, overload

from . import _inputs, _native, _symbols
from ._inputs import Floats, HasSymbols
from ._results import NoSolutionError, Number, ProbableResultWarning, warn_if_probable

__all__ = [
    "FactoredMatrix", "NoSolutionError", "ProbableResultWarning",
    "det", "nullspace", "rank", "rref", "smith", "solve",
]
__version__ = "0.1.0"

_Seed = int | None
_Dense = list[list[Number]]
_Sparse = list[dict[int, Number]]


def _shaped(columns: _Dense, is_vector: bool) -> list[Any]:
    if is_vector:
        return columns[0]
    return [list(row) for row in zip(*columns)]


def _lines(
    count: int, length: int, entries: Iterable[tuple[int, int, Number]], sparse: bool
) -> list[Any]:
    lines: list[Any] = [{} if sparse else [0] * length for _ in range(count)]
    for line, place, value in entries:
        lines[line][place] = value
    return lines


def solve(
    a: object, b: object, *, entries: Iterable[int] | None = None, integer: bool = False,
    min_norm: bool = False, transpose: bool = False, modulus: int | None = None,
    floats: Floats = None, threads: int = 0, seed: _Seed = None,
) -> list[Any]:
    """A proved x with a x = b, for `a` of any shape: a list, or a list of rows if b is a matrix.

    `entries` keeps only those unknowns. Of many solutions, `min_norm` picks the shortest, and
    `integer` one in integers. Raises NoSolutionError if there is none.
    """
    wanted = [] if entries is None else _inputs.indices(entries)
    try:
        targets, is_vector = _inputs.columns(b, floats)
        matrix = _inputs.matrix(a, floats)
    except HasSymbols:
        if integer or min_norm:
            raise
        problem, is_vector = _symbols.Problem(floats), _inputs.is_vector(b)
        left = problem.matrix(a)
        x = problem.answer(
            "solve", _symbols.transposed(left) if transpose else left,
            _native.Options(modulus, True, threads, seed), b=problem.matrix(b, is_vector),
            entries=wanted,
        ).lines(by_columns=True)
    else:
        options = _native.Options(modulus, False, threads, seed)
        x = _native.solve(matrix, targets, options, wanted, integer, min_norm, transpose)
    return _shaped(x, is_vector) if entries is None or wanted else []


def rank(
    a: object, *, modulus: int | None = None, prove: bool = False, floats: Floats = None,
    threads: int = 0, seed: _Seed = None,
) -> int:
    """The rank."""
    options = _native.Options(modulus, prove, threads, seed)
    try:
        value, error_bound = _native.rank(_inputs.matrix(a, floats), options)
    except HasSymbols:
        answer = _symbols.answer("rank", a, floats, options)
        value, error_bound = answer.rank, answer.error_bound
    return warn_if_probable(value, error_bound)


def det(
    a: object, *, modulus: int | None = None, prove: bool = False, floats: Floats = None,
    threads: int = 0, seed: _Seed = None,
) -> Number:
    """The determinant."""
    options = _native.Options(modulus, prove, threads, seed)
    try:
        value, error_bound = _native.det(_inputs.matrix(a, floats), options)
    except HasSymbols:
        answer = _symbols.answer("det", a, floats, options)
        value, error_bound = answer.lines()[0][0], answer.error_bound
    warn_if_probable(None, error_bound)
    return value


@overload
def nullspace(
    a: object, *, sparse: Literal[False] = False, integer: bool = False, modulus: int | None = None,
    floats: Floats = None, threads: int = 0, seed: _Seed = None,
) -> _Dense: ...


@overload
def nullspace(
    a: object, *, sparse: Literal[True], integer: bool = False, modulus: int | None = None,
    floats: Floats = None, threads: int = 0, seed: _Seed = None,
) -> _Sparse: ...


def nullspace(
    a: object, *, sparse: bool = False, integer: bool = False, modulus: int | None = None,
    floats: Floats = None, threads: int = 0, seed: _Seed = None,
) -> list[Any]:
    """A proved basis of the solutions of a x = 0, as a list of vectors of integers.

    With `integer` it generates all integer solutions. With `sparse` each vector is a dict of its
    nonzeros. With a symbol, each is 1 in its free column.
    """
    options = _native.Options(modulus, False, threads, seed)
    try:
        (length, count), basis = _native.nullspace(_inputs.matrix(a, floats), options, integer)
    except HasSymbols:
        if integer:
            raise
        options = _native.Options(modulus, True, threads, seed)
        answer = _symbols.answer("nullspace", a, floats, options)
        return answer.lines(by_columns=True, sparse=sparse)
    return _lines(count, length, ((j, i, value) for (i, j), value in basis.items()), sparse)


@overload
def rref(
    a: object, *, sparse: Literal[False] = False, column_order: Iterable[int] = (),
    modulus: int | None = None, floats: Floats = None, threads: int = 0, seed: _Seed = None,
) -> tuple[_Dense, list[int]]: ...


@overload
def rref(
    a: object, *, sparse: Literal[True], column_order: Iterable[int] = (),
    modulus: int | None = None, floats: Floats = None, threads: int = 0, seed: _Seed = None,
) -> tuple[_Sparse, list[int]]: ...


def rref(
    a: object, *, sparse: bool = False, column_order: Iterable[int] = (),
    modulus: int | None = None, floats: Floats = None, threads: int = 0, seed: _Seed = None,
) -> tuple[list[Any], list[int]]:
    """The nonzero rows of the reduced echelon form, proved, and their pivot columns.

    The columns of `column_order` are eliminated first. With `sparse` each row is a dict of its
    nonzeros.
    """
    options = _native.Options(modulus, False, threads, seed)
    order = _inputs.indices(column_order)
    try:
        ((count, length), form), pivots = _native.rref(_inputs.matrix(a, floats), options, order)
    except HasSymbols:
        options = _native.Options(modulus, True, threads, seed)
        answer = _symbols.answer("rref", a, floats, options, order)
        return answer.lines(sparse=sparse), answer.pivots
    return _lines(count, length, ((i, j, value) for (i, j), value in form.items()), sparse), pivots


def smith(
    a: object, *, prove: bool = False, floats: Floats = None, threads: int = 0, seed: _Seed = None
) -> list[int]:
    """The nonzero invariant factors of an integer matrix, each dividing the next."""
    options = _native.Options(None, prove, threads, seed)
    factors = warn_if_probable(*_native.smith(_inputs.matrix(a, floats), options))
    return [factor for factor, multiplicity in factors for _ in range(multiplicity)]


class FactoredMatrix:
    """A regular matrix that keeps its factors between solves, such as a simplex basis.

    Whatever would make it singular raises NoSolutionError, and changes nothing.
    """

    def __init__(self, a: object, *, floats: Floats = None, threads: int = 0) -> None:
        self._floats = floats
        self._factors = _native.Factors(_inputs.matrix(a, floats), threads)

    def solve(self, b: object, *, transpose: bool = False) -> list[Any]:
        """As lacuna.solve."""
        targets, is_vector = _inputs.columns(b, self._floats)
        return _shaped(self._factors.solve(targets, transpose), is_vector)

    def replace_column(self, column: int, values: object) -> None:
        """Puts the vector `values` in place of that column, and updates the factors."""
        replacement, _ = _inputs.columns(values, self._floats)
        self._factors.replace_column(_inputs.indices([column])[0], replacement)
