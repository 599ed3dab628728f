"""Schoolbook linear algebra on Python's integers. A modulus of 0 means the rationals."""

import math
from collections.abc import Sequence
from fractions import Fraction
from itertools import combinations

Row = list[Fraction]
Matrix = list[Row]  # Never without a row, so that it shows its width.


def residue(value: Fraction, modulus: int) -> Fraction:
    if modulus == 0:
        return value
    return Fraction(value.numerator * pow(value.denominator, -1, modulus) % modulus)


def transposed(a: Matrix) -> Matrix:
    return [list(column) for column in zip(*a)]


def scaled(row: Sequence[Fraction]) -> tuple[list[int], int]:
    """Integers, and the least denominator that they stand over."""
    below = math.lcm(*(value.denominator for value in row))
    return [value.numerator * (below // value.denominator) for value in row], below


def product(a: Matrix, b: Matrix, modulus: int = 0) -> Matrix:
    columns = [scaled(column) for column in zip(*b)]
    return [
        [residue(Fraction(sum(x * y for x, y in zip(row, column) if x), above * below), modulus)
         for column, below in columns]
        for row, above in map(scaled, a)
    ]


def _eliminate(a: Matrix, modulus: int) -> tuple[list[list[int]], list[int], Fraction]:
    """Gauss-Jordan without fractions: the pivot rows, their columns, and their minor."""
    rows, scale = [], 1
    for row in a:
        integers, below = scaled([residue(value, modulus) for value in row])
        rows.append(integers)
        scale *= below
    pivots: list[int] = []
    last, sign = 1, 1
    for j in range(len(a[0])):
        k = len(pivots)
        found = next((i for i in range(k, len(rows)) if rows[i][j]), None)
        if found is None:
            continue
        if found != k:
            rows[k], rows[found], sign = rows[found], rows[k], -sign
        pivot = rows[k][j]
        if modulus:
            inverse = pow(pivot, -1, modulus)
            rows[k] = [x * inverse % modulus for x in rows[k]]
        for i, row_i in enumerate(rows):
            factor = row_i[j]
            if i != k and not modulus:
                rows[i] = [(x * pivot - factor * y) // last for x, y in zip(row_i, rows[k])]
            elif i != k and factor:
                rows[i] = [(x - factor * y) % modulus for x, y in zip(row_i, rows[k])]
        last = last * pivot % modulus if modulus else pivot
        pivots.append(j)
    return rows[:len(pivots)], pivots, residue(Fraction(sign * last, scale), modulus)


def rref(a: Matrix, modulus: int) -> tuple[list[Row], list[int]]:
    rows, pivots, _ = _eliminate(a, modulus)
    return [[Fraction(x, row[j]) for x in row] for row, j in zip(rows, pivots)], pivots


def rank(a: Matrix, modulus: int) -> int:
    return len(_eliminate(a, modulus)[1])


def determinant(a: Matrix, modulus: int) -> Fraction:
    _, pivots, minor = _eliminate(a, modulus)
    return minor if len(pivots) == len(a) else Fraction(0)


def characteristic_polynomial(a: Matrix, modulus: int) -> Row:
    """By Berkowitz's recurrence on the leading blocks, constant first."""
    n = len(a)
    flat, below = scaled([value for row in a for value in row])
    m = [flat[i * n:(i + 1) * n] for i in range(n)]
    f = [1]
    for k in range(n):
        column, terms = [m[i][k] for i in range(k)], [1, -m[k][k]]
        for _ in range(k):
            terms.append(-sum(x * y for x, y in zip(m[k], column)))
            column = [sum(x * y for x, y in zip(m[i], column)) for i in range(k)]
        f = [sum(f[j] * terms[i - j] for j in range(min(i, k) + 1)) for i in range(k + 2)]
    return [residue(Fraction(f[i], below**i), modulus) for i in range(n, -1, -1)]


def minimal_polynomial(a: Matrix, modulus: int) -> Row:
    """From the first power of `a` that depends on those before it."""
    n = len(a)
    powers = [[[Fraction(i == j) for j in range(n)] for i in range(n)]]
    for _ in range(n):
        powers.append(product(powers[-1], a, modulus))
    form, pivots = rref([[power[i][j] for power in powers] for i in range(n) for j in range(n)],
                        modulus)
    return [residue(-row[len(pivots)], modulus) for row in form] + [Fraction(1)]


def _clear_first_column(m: list[list[int]], modulus: int) -> None:
    for i in range(1, len(m)):
        x, y = m[0][0], m[i][0]
        if y == 0:
            continue
        g = math.gcd(x, y)
        t = 0 if x == g else 1 if x == 0 else pow(y // g, -1, x // g)
        s = (g - t * y) // x if x else 0
        m[0], m[i] = ([(s * u + t * v) % modulus for u, v in zip(m[0], m[i])],
                      [(x // g * v - y // g * u) % modulus for u, v in zip(m[0], m[i])])


def invariant_factors(a: Matrix) -> list[int]:
    """Diagonalises modulo a largest minor, which each factor divides."""
    _, pivots, minor = _eliminate(a, 0)
    modulus = abs(minor.numerator)
    m = [[int(value) % modulus for value in row] for row in a]
    diagonal = []
    while m and m[0]:
        while any(row[0] for row in m[1:]) or any(m[0][1:]):
            _clear_first_column(m, modulus)
            m = [list(column) for column in zip(*m)]
        diagonal.append(math.gcd(m[0][0], modulus))
        m = [row[1:] for row in m[1:]]
    for i, j in combinations(range(len(diagonal)), 2):
        x, y = diagonal[i], diagonal[j]
        diagonal[i], diagonal[j] = math.gcd(x, y), math.lcm(x, y)
    return diagonal[:len(pivots)]


def hermite_form(a: Matrix) -> Matrix:
    """Adds a row at a time, by Euclid's algorithm on whole rows."""
    form: dict[int, list[int]] = {}
    for given in a:
        row = [int(value) for value in given]
        for j in range(len(row)):
            top = form.get(j, [0] * len(row))
            while row[j]:
                times = top[j] // row[j]
                top, row = row, [x - times * y for x, y in zip(top, row)]
            if top[j]:
                form[j] = top if top[j] > 0 else [-x for x in top]
        for i, j in combinations(sorted(form), 2):
            times = form[i][j] // form[j][j]
            form[i] = [x - times * y for x, y in zip(form[i], form[j])]
    return [[Fraction(x) for x in form[j]] for j in sorted(form)]


def gram_schmidt(a: Matrix) -> tuple[list[Row], Row]:
    """Each row's coefficients on the orthogonal vectors before it, and their squared lengths."""
    orthogonal: list[Row] = []
    coefficients: list[Row] = []
    squares: Row = []
    for row in a:
        own = [product([row], transposed([v]))[0][0] / s for v, s in zip(orthogonal, squares)]
        orthogonal.append([x - sum(c * v[j] for c, v in zip(own, orthogonal))
                           for j, x in enumerate(row)])
        coefficients.append(own)
        squares.append(sum((x * x for x in orthogonal[-1]), Fraction(0)))
    return coefficients, squares


def homology(facets: list[list[int]], modulus: int) -> list[tuple[int, list[int]]]:
    """The Betti number and the torsion in each dimension."""
    faces = [sorted({face for facet in facets for face in combinations(sorted(facet), size)})
             for size in range(1, max(map(len, facets)) + 1)]
    images: list[list[int]] = [[]]
    for lower, upper in zip(faces, faces[1:]):
        place = {face: i for i, face in enumerate(lower)}
        boundary = [[Fraction(0)] * len(lower) for _ in upper]
        for row, face in zip(boundary, upper):
            for k in range(len(face)):
                row[place[face[:k] + face[k + 1:]]] = Fraction((-1)**k)
        images.append([1] * rank(boundary, modulus) if modulus else invariant_factors(boundary))
    images.append([])
    return [(len(level) - len(images[k]) - len(images[k + 1]), [x for x in images[k + 1] if x > 1])
            for k, level in enumerate(faces)]
