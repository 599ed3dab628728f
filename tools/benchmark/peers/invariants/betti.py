#!/usr/bin/python3
"""GUDHI's Betti numbers modulo 2, from facets in memory. task.h describes the arguments."""

import sys
import time
from array import array
from pathlib import Path

import gudhi  # type: ignore[import]
import numpy


def main(path: str) -> None:
    by_size: dict[int, array[int]] = {}
    with Path(path).open() as lines:
        for facet in map(str.split, lines):
            by_size.setdefault(len(facet), array("i")).extend(map(int, facet))
    start = time.perf_counter()
    tree = gudhi.SimplexTree()
    for size, vertices in by_size.items():
        facets = numpy.frombuffer(vertices, dtype=numpy.intc).reshape(-1, size)
        tree.insert_batch(facets.T, numpy.zeros(len(facets)))
    tree.compute_persistence(homology_coeff_field=2, persistence_dim_max=True)
    numbers = tree.betti_numbers()
    print(time.perf_counter() - start, sum(b * 1009**k for k, b in enumerate(numbers)) % 2**64)


if __name__ == "__main__":
    main(sys.argv[4])
