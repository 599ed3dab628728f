"""Random matrices, moduli and complexes, and the text of a matrix in several formats."""

from collections.abc import Callable
from fractions import Fraction
from random import Random

from .oracle import Matrix, product

# Around each width at which lacuna changes its arithmetic.
PRIMES = [2, 3, 7, 251, 65521, 2**31 - 1, 2**31 + 11, 2**32 - 5, 2**32 + 15, 2**61 - 1, 2**63 - 25,
          2**63 + 29, 2**64 - 59, 2**64 + 13, 2**127 - 1]
COMPOSITES = [1, 4, 6, 360, 3**5, 3215031751, 2**100, 6**130, 2**64, (2**61 - 1) * (2**31 - 1)]
_BOUNDARIES = [7, 8, 15, 16, 29, 30, 31, 32, 52, 53, 61, 62, 63, 64, 127, 128]

Entry = Callable[[], Fraction]


def size(random: Random, most: int) -> int:
    """Mostly tiny, where the corner cases are; but past each size at which a method starts."""
    limit = random.choices([4, 10, 26, 60, 220], [30, 35, 29, 5.4, 0.6])[0]
    limit = min(limit, most)
    return random.randint(1 + limit // 3 if limit > 4 else 1, limit)


def entries(random: Random, n: int, integer: bool) -> Entry:
    bits = random.choice(_BOUNDARIES)
    factor = random.choice(PRIMES + [6, 2**20])

    def small() -> int:
        return random.randint(-99, 99)

    def boundary(width: int = bits) -> int:
        return random.choice([-1, 1]) * ((1 << width) + random.randint(-2, 1))

    kinds: list[Callable[[], int]] = [
        lambda: random.randint(-1, 1), small, small, boundary,
        lambda: boundary(random.choice(_BOUNDARIES)) if random.random() < 2 / n else small(),
        lambda: random.randint(-2**bits, 2**bits),
        lambda: random.randint(-3, 3) * random.choice([1, factor]),
    ]
    above = random.choice(kinds if n <= 60 else kinds[:3] + kinds[4:5])
    if integer or random.random() < 0.7:
        return lambda: Fraction(above())
    below: Callable[[], int] = random.choice([
        lambda: random.randint(1, 12), lambda: 10**random.randint(0, 3),
        lambda: abs(boundary()) if random.random() < 2 / n else 1,
        lambda: random.randint(1, 999 if n <= 26 else 9),
    ])
    return lambda: Fraction(above(), below())


def filled(rows: int, cols: int, entry: Entry, keep: Callable[[int, int], bool]) -> Matrix:
    return [[entry() if keep(i, j) else Fraction(0) for j in range(cols)] for i in range(rows)]


def matrix(random: Random, rows: int, cols: int, integer: bool = False) -> Matrix:
    n = max(rows, cols)
    entry = entries(random, n, integer)
    share, width = min(1, random.randint(1, 10) / n), random.randint(1, 9)

    def sparse(i: int, j: int) -> bool:
        return i == j or random.random() < share

    a = filled(rows, cols, entry, random.choice([
        sparse, sparse, lambda i, j: n <= 60 or sparse(i, j), lambda i, j: random.random() < share,
        lambda i, j: i >= j and sparse(i, j), lambda i, j: abs(i - j) <= width,
        lambda i, j: i // width == j // width, lambda i, j: i == j or min(i, j) < 2,
    ]))
    twist = random.choice(["none"] * 4 + ["low rank", "dominant", "symmetric", "repeated", "rows"])
    side = min(rows, cols)
    if twist == "low rank":
        inner = random.randint(max(1, side - 3) if random.random() < 0.5 else 1, side)
        a = product(filled(rows, inner, lambda: Fraction(random.randint(-2, 2)), sparse), a[:inner])
    for i in range(side):
        if twist == "dominant":
            a[i][i] = sum((abs(value) for value in a[i]), Fraction(1))
        elif twist == "rows":
            factor = random.choice([1, 1, 2, 4, 6, 9])
            a[i] = [value * factor for value in a[i]]
        for j in range(side):
            if twist == "symmetric":
                a[i][j] = a[j][i]
            elif twist == "repeated":
                a[i][j] = a[i % width][j % width] * (i // width == j // width)
    if random.random() < 0.5:
        order = random.sample(range(n), n)
        a = [[a[i][j] for j in order if j < cols] for i in order if i < rows]
    return a


def facets(random: Random) -> list[list[int]]:
    count = random.randint(3, 9)
    listed = [random.sample(range(count), random.randint(1, min(count, 4)))
              for _ in range(random.randint(1, 14))]
    if random.random() < 0.3:  # A projective plane, for torsion.
        listed += [[int(digit) for digit in facet]
                   for facet in "012 013 024 035 045 125 134 145 234 235".split()]
    return listed


def text(random: Random, a: Matrix) -> str:
    shape = f"{len(a)} {len(a[0])}"
    rows = [[(j, value) for j, value in enumerate(row) if value] for row in a]
    triplets = [f"{i + 1} {j + 1} {value}" for i, row in enumerate(rows) for j, value in row]
    banner = "%%MatrixMarket matrix {} rational general"
    form = random.choice(["coordinate", "coordinate", "array", "sms", "rows", "brackets"])
    if form == "coordinate":
        random.shuffle(triplets)
        lines = [banner.format(form), f"{shape} {len(triplets)}", *triplets]
    elif form == "array":
        lines = [banner.format(form), shape, *(str(x) for column in zip(*a) for x in column)]
    elif form == "sms":
        lines = [f"{shape} M", *triplets, "0 0 0"]
    elif form == "rows":
        lines = [f"{shape} S", *(f"{len(row)} " + " ".join(f"{j} {x}" for j, x in row)
                                 for row in rows)]
    else:
        lines = ["[", ",\n".join(f"[{', '.join(map(str, row))}]" for row in a), "]"]
    return "\n".join(lines) + "\n"
