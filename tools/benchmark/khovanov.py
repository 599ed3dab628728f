"""A differential of Khovanov's complex, as Matrix Market with a row for each generator.

usage: khovanov.py CROSSINGS SEED [DEGREE]

The link is the closure of a random braid on four strands. The default degree is the one with
the most generators. 14 crossings give about 10^5 of them.
"""

import itertools
import random
import sys
from collections.abc import Iterator, Sequence

_STRANDS = 4

Braid = Sequence[tuple[int, bool]]  # Each crossing's left strand, and whether it is positive.


def _circles(braid: Braid, state: int) -> list[int]:
    """Numbers the circle through each arc, where a state has a bit for each crossing."""
    parent = list(range(len(braid) * _STRANDS))

    def root(arc: int) -> int:
        while parent[arc] != arc:
            arc = parent[arc]
        return arc

    for k, (left, positive) in enumerate(braid):
        above, below = k * _STRANDS, (k + 1) % len(braid) * _STRANDS
        joins = [(above + s, below + s) for s in range(_STRANDS)]
        if bool(state >> k & 1) == positive:
            joins[left:left + 2] = [(level + left, level + left + 1) for level in (above, below)]
        for first, second in joins:
            parent[root(first)] = root(second)
    numbers: dict[int, int] = {}
    return [numbers.setdefault(root(arc), len(numbers)) for arc in range(len(parent))]


def _edge(source: list[int], target: list[int]) -> Iterator[tuple[int, int]]:
    """Merges two circles or splits one. A generator has a bit for each circle labelled x."""
    images = [{t for s, t in zip(source, target) if s == c} for c in range(max(source) + 1)]
    for labels in range(1 << len(images)):
        choices = []
        for circle, image in enumerate(images):
            bits = [1 << t for t in image]
            choices.append([sum(bits)] if labels >> circle & 1 else bits if bits[1:] else [0])
        for choice in itertools.product(*choices):
            # Where two circles labelled x merge, their bits clash, and x^2 = 0.
            if sum(choice).bit_count() == sum(bits.bit_count() for bits in choice):
                yield labels, sum(choice)


def differential(crossings: int, seed: int, degree: int | None = None) -> str:
    rng = random.Random(seed)
    lefts = [k % (_STRANDS - 1) for k in range(crossings)]
    braid = [(left, (left % 2 == 0) == (rng.random() < 0.8)) for left in lefts]
    circles = [_circles(braid, state) for state in range(1 << crossings)]
    sizes, first = [0] * (crossings + 2), []
    for state, arcs in enumerate(circles):
        first.append(sizes[state.bit_count()] + 1)
        sizes[state.bit_count()] += 2 << max(arcs)
    if degree is None:
        degree = sizes.index(max(sizes))
    lines = []
    for state, k in itertools.product(range(1 << crossings), range(crossings)):
        if state.bit_count() == degree and not state >> k & 1:
            target, sign = state | 1 << k, (-1) ** (state % (1 << k)).bit_count()
            for i, j in _edge(circles[state], circles[target]):
                lines.append(f"{first[state] + i} {first[target] + j} {sign}\n")
    size = f"{sizes[degree]} {sizes[degree + 1]} {len(lines)}\n"
    return "%%MatrixMarket matrix coordinate integer general\n" + size + "".join(lines)


if __name__ == "__main__":
    if len(sys.argv) not in (3, 4):
        sys.exit(__doc__)
    sys.stdout.write(differential(*map(int, sys.argv[1:])))
