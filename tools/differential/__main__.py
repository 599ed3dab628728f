"""Compares the program with an independent oracle, on cases that a seed and a number fix."""

import argparse
import sys

from .campaign import run


def main() -> int:
    parser = argparse.ArgumentParser(prog="tools/campaign", description=__doc__)
    parser.add_argument("program", help=argparse.SUPPRESS)
    parser.add_argument("--cases", type=int, default=100_000, help="how many (%(default)s)")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--first", type=int, default=0, help="the number of the first")
    arguments = parser.parse_args()
    numbers = range(arguments.first, arguments.first + arguments.cases)
    covered, failures = run(arguments.program, arguments.seed, numbers)
    for name, count in sorted(covered.items()):
        print(f"{count:8} {name}")
    print(f"{len(numbers) - failures} passed, {failures} failed")
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
