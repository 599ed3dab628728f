"""Runs numbered cases on every core, and counts what they covered."""

import os
import sys
import tempfile
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from .case import Case, Mismatch, Settled
from .checks import CHECKS


@dataclass(frozen=True)
class Outcome:
    covered: list[str]
    refused: bool = False
    failure: str = ""


def _covered(case: Case) -> list[str]:
    words = [line[0] for line in case.runs]
    for line in case.runs:
        words += [f"{flag} {value}" for flag, value in zip(line, line[1:])
                  if flag in ("--method", "--modulus", "--threads")]
    return words


def run_case(program: str, seed: int, number: int) -> Outcome:
    sys.set_int_max_str_digits(0)
    with tempfile.TemporaryDirectory() as folder:
        case = Case(program, Path(folder), f"{seed} {number}")
        try:
            CHECKS[number % len(CHECKS)](case)
        except Settled:
            return Outcome([], refused=True)
        except (Mismatch, ValueError, IndexError) as error:  # The last two: malformed output.
            kept = tempfile.mkdtemp(prefix=f"lacuna-case-{number}-")
            for path in Path(folder).iterdir():
                path.rename(Path(kept, path.name))
            line = " ".join(case.runs[-1] if case.runs else [])
            return Outcome([], failure=f"case {number}: {error!r}\n  in {kept}: lacuna {line}")
        return Outcome(_covered(case))


def run(program: str, seed: int, numbers: range) -> tuple[Counter[str], int]:
    """What was covered, and the number of failures, each of which it prints."""
    covered: Counter[str] = Counter()
    failures = 0
    with ProcessPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        for outcome in pool.map(partial(run_case, os.path.abspath(program), seed), numbers,
                                chunksize=20):
            covered.update(outcome.covered + ["(rightly refused)"] * outcome.refused)
            if outcome.failure:
                failures += 1
                print(outcome.failure, flush=True)
    return covered, failures
