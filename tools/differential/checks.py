"""A check for each command. It draws an input, runs the program, and raises Mismatch."""

import math
import re
from collections import Counter
from collections.abc import Callable
from fractions import Fraction

from . import inputs, oracle
from .case import Case, expect, market, table
from .oracle import Matrix, Row, product, transposed

METHODS = ["auto", "rational", "sparse-lu", "dense", "block", "numeric", "wiedemann"]
# Past this size, exact elimination is too slow in Python. A rank or a determinant is then compared
# modulo a prime that neither lacuna nor the inputs know of.
_MAX_EXACT = 30
_OTHER_PRIME = 987654321098765432109883


def _draw(case: Case, most: int, square: float, integer: bool = False) -> Matrix:
    """Writes the file `a`. `square` is the share of square ones."""
    rows = inputs.size(case.random, most)
    cols = rows if case.chance(square) else max(1, rows + case.random.randint(-rows // 2, 5))
    a = inputs.matrix(case.random, rows, cols, integer)
    case.write("a", a)
    return a


def _transposed_maybe(case: Case, a: Matrix) -> Matrix:
    return transposed(a) if case.maybe(0.1, "--transpose") else a


def _comparing_modulus(case: Case, a: Matrix) -> int:
    return case.modulus or (_OTHER_PRIME if len(a) > _MAX_EXACT else 0)


def _rank(case: Case, a: Matrix) -> int:
    return oracle.rank(a, _comparing_modulus(case, a))


def _is_zero(a: list[Row]) -> bool:
    return not any(map(any, a))


def _is_integer(a: list[Row]) -> bool:
    return all(value.denominator == 1 for row in a for value in row)


def _squeeze(case: Case) -> None:
    """Less memory brings in other methods."""
    case.maybe(0.08, "--memory", str(2**case.random.randint(12, 21)))


def _save(case: Case) -> None:
    case.maybe(0.02, "--checkpoint", "saved", "--checkpoint-every", "0")


def _right_hand_side(case: Case, a: Matrix) -> Matrix:
    count = case.random.choice([1, 1, 1, 2, 5])
    if case.chance(0.15):
        place = case.random.randrange(len(a))
        return [[Fraction(i == place)] for i in range(len(a))]
    consistent = case.chance(0.4)
    length = len(a[0]) if consistent else len(a)
    entry = inputs.entries(case.random, length, False)
    drawn = inputs.filled(length, count, entry, lambda *_: True)
    return product(a, drawn) if consistent else drawn


def _check_certificate(case: Case, a: Matrix, b: Matrix, integer: bool) -> None:
    y = transposed(table(case.read("y")))
    with_a, with_b = product(y, a, case.modulus), product(y, b, case.modulus)
    holds = _is_integer if integer else _is_zero
    expect(holds(with_a) and not holds(with_b), "a false certificate")


def solve(case: Case) -> None:
    a = _transposed_maybe(case, _draw(case, 220, square=0.75))
    b = _right_hand_side(case, a)
    case.write("b", b)
    case.draw_modulus(a, b, refuses_composites=False)
    method = case.random.choice(
        [name for name in METHODS if not (case.modulus and name in ("rational", "numeric"))])
    case.maybe(0.3 * (method == "block"), "--block-size", str(case.random.randint(1, 40)))
    shortest = case.maybe(0.1 * (not case.modulus and len(a) <= _MAX_EXACT), "--min-norm")
    _squeeze(case)
    _save(case)
    code, text = case.run("solve", "a", "b", "--method", method, "--certificate", "y", codes=(0, 1))
    if code == 1:
        return _check_certificate(case, a, b, integer=False)
    x, p = table(text), case.modulus
    target = [[oracle.residue(value, p) for value in row] for row in b]
    expect(len(x) == len(a[0]) and product(a, x, p) == target, "no solution")
    expect(x == [[oracle.residue(value, p) for value in row] for row in x], "not reduced")
    rank = _rank(case, a)
    expect(("not unique" in case.notes) == (rank < len(x)), "a false word on uniqueness")
    expect(not shortest or _rank(case, a + transposed(x)) == rank, "not the least norm")
    if rank == len(x) and case.chance(0.3):
        wanted = case.random.choices(range(len(x)), k=case.random.randint(1, 3))
        again = case.output(*case.runs[0], "--entries", ",".join(str(j + 1) for j in wanted))
        expect(table(again) == [x[j] for j in wanted], "other entries")


def solve_integer(case: Case) -> None:
    a = _draw(case, 26, square=0.3, integer=case.chance(0.8))
    b = _right_hand_side(case, a)
    case.write("b", b)
    code, text = case.run("solve", "a", "b", "--integer", "--certificate", "y", codes=(0, 1))
    if code == 1:
        return _check_certificate(case, a, b, integer=True)
    expect(_is_integer(table(text)) and product(a, table(text)) == b, "no integer solution")
    expect(("not unique" in case.notes) == (_rank(case, a) < len(a[0])), "false on uniqueness")


def inverse(case: Case) -> None:
    a = _transposed_maybe(case, _draw(case, 26, square=1))
    if case.chance(0.2):
        case.draw_composite(a)
    else:
        case.draw_modulus(a, refuses_composites=False)
    rows = list(range(len(a)))
    if case.chance(0.4):
        rows = case.random.choices(rows, k=case.random.randint(1, 3))
        case.maybe(1, "--entries", ",".join(str(i + 1) for i in rows))
    _save(case)
    code, text = case.run("inverse", "a", codes=(0, 1))
    determinant = oracle.residue(oracle.determinant(a, 0), case.modulus).numerator
    exists = math.gcd(determinant, case.modulus) == 1 if case.modulus else determinant != 0
    expect(exists == (code == 0), "a false word on whether there is one")
    units = [[Fraction(i == j) for j in range(len(a))] for i in rows]
    expect(not exists or product(table(text), a, case.modulus) == units, "no inverse")


def verify(case: Case) -> None:
    a = _draw(case, 60, square=0.5)
    x = inputs.matrix(case.random, len(a[0]), case.random.randint(1, 3))
    b = product(a, x)
    if case.chance(0.5):
        case.random.choice(x)[0] += case.random.choice([1, 2**64, *inputs.PRIMES])
    case.write("b", b)
    case.write("x", x)
    case.draw_modulus(a, b, x, refuses_composites=False)
    code, _ = case.run("verify", "a", "b", "x", codes=(0, 1))
    reduced = [[oracle.residue(value, case.modulus) for value in row] for row in b]
    expect((code == 0) == (product(a, x, case.modulus) == reduced), "a false verdict")


def _invariant(case: Case, command: str, a: Matrix) -> Row:
    case.draw_modulus(a, refuses_composites=command != "det")
    case.maybe(0.3, "--prove")
    _squeeze(case)
    return [value for value, in table(case.output(command, "a"))]


def rank(case: Case) -> None:
    a = _draw(case, 220, square=0.4)
    expect(_invariant(case, "rank", a) == [_rank(case, a)], "another rank")


def det(case: Case) -> None:
    a = _draw(case, 220, square=1)
    _save(case)
    value, = _invariant(case, "det", a)
    p = _comparing_modulus(case, a)
    expect((value if case.modulus else oracle.residue(value, p)) == oracle.determinant(a, p),
           "another determinant")


def minpoly(case: Case) -> None:
    a = _draw(case, 10, square=1)
    expect(_invariant(case, "minpoly", a) == oracle.minimal_polynomial(a, case.modulus),
           "another polynomial")


def charpoly(case: Case) -> None:
    a = _draw(case, 26, square=1)
    expect(_invariant(case, "charpoly", a) == oracle.characteristic_polynomial(a, case.modulus),
           "another polynomial")


def _echelon(case: Case, command: str) -> tuple[list[Row], list[Row], list[int], list[int]]:
    """The output; and the oracle's form, pivot columns and free columns."""
    # Past some thousand entries a modulus has other ways, and the oracle is quick enough.
    large = case.chance(0.3)
    a = _transposed_maybe(case, _draw(case, 140 if large else 40, square=0.2))
    case.draw_modulus(a, share=1 if large else 0.45, refuses_composites=command == "rref")
    order = list(range(len(a[0])))
    if case.maybe(0.3, "--column-order", "order"):
        first = case.random.sample(order, case.random.randint(1, len(order)))
        (case.folder / "order").write_text(" ".join(str(j + 1) for j in first))
        order = first + [j for j in order if j not in first]
    _squeeze(case)
    listed = case.maybe(0.6, "--pivots", "pivots")
    found = market(case.output(command, "a"))
    form, places = oracle.rref([[row[j] for j in order] for row in a], case.modulus)
    pivots = [order[k] for k in places]
    if listed:
        columns, rows = ([int(word) - 1 for word in line.split()[1:]]
                         for line in case.read("pivots").splitlines())
        expect(columns == pivots, "other pivots")
        expect(len(rows) == len(pivots), "another number of rows")
        expect(not rows or _rank(case, [a[i] for i in rows]) == len(rows), "dependent rows")
    form = [[row[order.index(j)] for j in range(len(order))] for row in form]
    return found, form, pivots, [j for j in order if j not in pivots]


def _as_integers(row: Row) -> Row:
    return [Fraction(value) for value in oracle.scaled(row)[0]]


def rref(case: Case) -> None:
    cleared = case.maybe(0.2, "--clear-denominators")
    found, form, _, _ = _echelon(case, "rref")
    expect(found == (list(map(_as_integers, form)) if cleared else form), "another form")


def nullspace(case: Case) -> None:
    found, form, pivots, free = _echelon(case, "nullspace")
    basis = []
    for j in free:
        x = [Fraction(k == j) for k in range(len(pivots) + len(free))]
        for row, pivot in zip(form, pivots):
            x[pivot] = oracle.residue(-row[j], case.modulus)
        basis.append(_as_integers(x))
    expect(transposed(found) == basis, "another basis")


def nullspace_count(case: Case) -> None:
    a = _transposed_maybe(case, _draw(case, 120, square=0.2))
    case.draw_modulus(a, share=0.7, refuses_composites=False)
    count = case.random.choice([1, 2, 7, 70])
    _squeeze(case)
    _save(case)
    basis = market(case.output("nullspace", "a", "--count", str(count)))
    count = min(count, len(a[0]) - _rank(case, a))
    expect(len(basis[0]) == count, "another number of vectors")
    expect(count == 0 or _is_zero(product(a, basis, case.modulus)), "not in the kernel")
    expect(count == 0 or _rank(case, basis) == count, "dependent vectors")


def _image_size(a: Matrix, modulus: int) -> int:
    """Of the span of the columns, or equally of the rows."""
    residues = [[oracle.residue(value, modulus) for value in row] for row in a]
    return math.prod(modulus // math.gcd(int(factor), modulus)
                     for factor in oracle.invariant_factors(residues)) if a[0] else 1


def composite(case: Case) -> None:
    """The commands that take a modulus that is not a prime."""
    command = case.random.choice(["solve", "nullspace", "det"])
    a = _draw(case, 14, square=1 if command == "det" else 0.4, integer=case.chance(0.9))
    b = _right_hand_side(case, a)
    case.write("b", b)
    case.draw_composite(*([a, b] if command == "solve" else [a]))
    m = case.modulus
    if command == "det":
        (value,), = table(case.output("det", "a"))
        return expect(value == oracle.residue(oracle.determinant(a, 0), m), "another determinant")
    if command == "nullspace":
        basis = market(case.output("nullspace", "a"))
        expect(not basis[0] or _is_zero(product(a, basis, m)), "not in the kernel")
        return expect(_image_size(basis, m) * _image_size(a, m) == m**len(a[0]), "not all of it")
    code, text = case.run("solve", "a", "b", "--certificate", "y", codes=(0, 1))
    if code == 1:
        return _check_certificate(case, a, b, integer=False)
    target = [[oracle.residue(value, m) for value in row] for row in b]
    expect(product(a, table(text), m) == target, "no solution")
    many = _image_size(a, m) < m**len(a[0])
    expect(("not unique" in case.notes) == many, "false on uniqueness")


def nullspace_integer(case: Case) -> None:
    a = _draw(case, 16, square=0.2)
    reduced = case.maybe(0.5, "--reduce")
    basis = market(case.output("nullspace", "a", "--integer"))
    count = len(a[0]) - _rank(case, a)
    expect(len(basis[0]) == count and _is_integer(basis), "no basis")
    expect(count == 0 or _is_zero(product(a, basis)), "not in the kernel")
    expect(count == 0 or oracle.invariant_factors(basis) == [1] * count, "not all solutions")
    if not reduced or count == 0:
        return
    # Vectors with no place in common are reduced apart, so only these neighbours count.
    coefficients, squares = oracle.gram_schmidt(transposed(basis))
    expect(all(abs(c) < 0.52 for row in coefficients for c in row), "not reduced in size")
    expect(all(squares[k] > (Fraction(98, 100) - row[-1]**2) * squares[k - 1]
               for k, row in enumerate(coefficients) if row and row[-1]), "not reduced")
    b = product(a, inputs.matrix(case.random, len(a[0]), 1, integer=True))
    case.write("b", b)
    x = table(case.output("solve", "a", "b", "--integer", "--reduce"))
    expect(_is_integer(x) and product(a, x) == b, "no integer solution")
    nearest = oracle.gram_schmidt(transposed(basis) + transposed(x))[0][-1]
    expect(all(abs(c) < 0.52 for c in nearest), "a long solution")


def hermite(case: Case) -> None:
    a = _transposed_maybe(case, _draw(case, 30, square=0.3, integer=True))
    transform = case.maybe(0.4, "--transforms", "t")
    _save(case)
    _squeeze(case)
    form = market(case.output("hermite", "a"))
    expect(form == oracle.hermite_form(a), "another form")
    if transform:
        u = market(case.read("t.U.mtx"))
        zeros = [[Fraction(0)] * len(a[0])] * (len(a) - len(form))
        expect(product(u, a) == form + zeros and _is_integer(u), "a false transform")
        expect(abs(oracle.determinant(u, 0)) == 1, "not unimodular")


def smith(case: Case) -> None:
    a = _draw(case, 30, square=0.5, integer=True)
    case.maybe(0.3, "--prove")
    transforms = case.maybe(0.3 * (len(a) <= 12), "--transforms", "t")
    generators = case.maybe(0.4 * (not transforms), "--generators", "g")
    factors = oracle.invariant_factors(a)
    expect(table(case.output("smith", "a")) == [list(pair) for pair in Counter(factors).items()],
           "another form")
    if generators:
        g = market(case.read("g"))
        multiples = [[order * value for value in row]
                     for order, row in zip((x for x in factors if x > 1), g, strict=True)]
        expect(oracle.hermite_form(a + multiples) == oracle.hermite_form(a), "other orders")
        expect(oracle.invariant_factors(a + g) == [1] * len(factors), "not all of the torsion")
    if transforms:
        u, v = market(case.read("t.U.mtx")), market(case.read("t.V.mtx"))
        diagonal = [[factors[i] if i == j < len(factors) else 0 for j in range(len(v))]
                    for i in range(len(u))]
        expect(product(product(u, a), v) == diagonal and _is_integer(u + v), "false transforms")
        expect(abs(oracle.determinant(u, 0) * oracle.determinant(v, 0)) == 1, "not unimodular")


def _is_cycle(line: str, modulus: int) -> bool:
    boundary: Counter[tuple[str, ...]] = Counter()
    terms = re.findall(r"(-?\d+) \[([^]]*)]", line)
    for weight, face in terms:
        vertices = tuple(face.split())
        for k in range(len(vertices) if len(vertices) > 1 else 0):
            boundary[vertices[:k] + vertices[k + 1:]] += (-1)**k * int(weight)
    return bool(terms) and all(math.gcd(value, modulus) == modulus for value in boundary.values())


def homology(case: Case) -> None:
    facets = inputs.facets(case.random)
    plain = "".join(" ".join(map(str, facet)) + "\n" for facet in facets)
    (case.folder / "a").write_text(plain if case.chance(0.5) else f"k_#1 = {facets}")
    case.draw_modulus()
    case.maybe(0.3, "--prove")
    generators = case.maybe(0.3, "--generators", "cycles")
    text = case.output("homology", "a")
    groups = oracle.homology(facets, case.modulus)
    for k, (line, (betti, torsion)) in enumerate(zip(text.splitlines(), groups, strict=True)):
        parts = [f"Z^{betti}".removesuffix("^1")] * (betti > 0) + [f"Z/{n}" for n in torsion]
        expect(line == (f"b{k} = {betti}" if case.modulus else f"H{k} = {' + '.join(parts) or 0}"),
               "another group")
    if generators:
        cycles = case.read("cycles").splitlines()
        expect(len(cycles) == sum(betti + len(torsion) for betti, torsion in groups) and
               all(_is_cycle(line, case.modulus) for line in cycles), "false generators")


def convert(case: Case) -> None:
    a = _draw(case, 26, square=0.5)
    if case.maybe(0.3, "--clear-denominators"):
        a = list(map(_as_integers, a))
    case.run("convert", "a", "--to", case.random.choice(["mtx", "sms"]), "-o", "b")
    expect(market(case.output("convert", "b")) == a, "another matrix")


def info(case: Case) -> None:
    a = _draw(case, 60, square=0.8)
    lines = case.output("info", "a", "--method", case.random.choice(METHODS)).splitlines()
    count = sum(value != 0 for row in a for value in row)
    expect(lines[:3] == [f"rows: {len(a)}", f"columns: {len(a[0])}", f"nonzeros: {count}"] and
           lines[4] == f"symmetric: {'yes' if a == transposed(a) else 'no'}", "a false account")


def generate(case: Case) -> None:
    """Its families that have a formula, and the solver on each."""
    n = inputs.size(case.random, 40)
    formulas: dict[str, Callable[[int, int], Fraction]] = {
        "hilbert": lambda i, j: Fraction(1, i + j - 1),
        "lehmer": lambda i, j: Fraction(min(i, j), max(i, j)),
    }
    family = case.random.choice([*formulas, "random", "dense", "dominant", "trefethen"])
    case.run("generate", family, str(n), "-o", "a")
    a = market(case.read("a"))
    expect(family not in formulas or a == [[formulas[family](i + 1, j + 1) for j in range(n)]
                                           for i in range(n)], "another matrix")
    code, text = case.run("solve", "a", "--certificate", "y", codes=(0, 1))
    ones = [[Fraction(1)]] * n
    if code == 1:
        return _check_certificate(case, a, ones, integer=False)
    expect(product(a, table(text)) == ones, "no solution")


# Each as often as it is listed.
CHECKS: list[Callable[[Case], None]] = [
    *[solve] * 9, *[rank, det, rref, nullspace, smith, composite] * 2, solve_integer, verify,
    nullspace_count, minpoly, charpoly, nullspace_integer, homology, convert, info, generate,
    hermite, inverse,
]
