"""Spends little machine time: which peer runs first, for how long, and how often."""

import json
from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path

from .catalog import Peer
from .results import Outcome, Status

_MAX_REPETITIONS = 5
_ENOUGH_SECONDS = 1.0

# A peer that passes this margin over the best one is stopped. It is wide, so that the noise
# of a single run does not stop the true winner.
_SLOWER_FACTOR = 1.5
_SLOWER_SECONDS = 0.02


def repeat(run: Callable[[], Outcome]) -> Outcome:
    """The fastest of several runs, if they are short. Any failure or disagreement stands."""
    finished: list[Outcome] = []
    while len(finished) < _MAX_REPETITIONS and sum(o.seconds for o in finished) < _ENOUGH_SECONDS:
        outcome = run()
        if outcome.status is Status.TIMEOUT and finished:
            break
        if outcome.status is not Status.OK:
            return outcome
        finished.append(outcome)
    fastest = min(finished, key=lambda outcome: outcome.seconds)
    return replace(fastest, samples=tuple(outcome.seconds for outcome in finished))


def cutoff(best_seconds: float) -> float:
    """The solve time past which a peer is clearly slower than the best one."""
    return _SLOWER_FACTOR * best_seconds + _SLOWER_SECONDS


def in_order(peers: Sequence[Peer], favourites: Sequence[str | None]) -> list[Peer]:
    ranking = [*favourites, *(peer.name for peer in peers)]
    return sorted(peers, key=lambda peer: ranking.index(peer.name))


class Winners:
    """The peer that last won on each system, kept in a file. It only affects the order."""

    def __init__(self, path: Path) -> None:
        self._path = path
        self._names: dict[str, str] = {}
        try:
            self._names.update(json.loads(path.read_text()))
        except (OSError, ValueError):
            pass

    def get(self, system: str) -> str | None:
        return self._names.get(system)

    def record(self, system: str, peer: str) -> None:
        self._names[system] = peer
        self._path.write_text(json.dumps(self._names, indent=1))
