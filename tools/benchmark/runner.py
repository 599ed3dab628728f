"""Runs a suite: each variant of lacuna, then the peers, on each system."""

import sys
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from . import schedule
from .answers import Agreement
from .catalog import Peer
from .contenders import Contest
from .machine import BenchError
from .problem import prepare
from .process import Launcher
from .results import Outcome, Result, Status
from .suites import Generated, Suite, System
from .table import format_outcome

# The share of free memory past which a dense peer is skipped. The rest is for large entries and
# for the solution, which the estimate leaves out.
_DENSE_SHARE = 0.5


@dataclass(frozen=True)
class Runner:
    launcher: Launcher
    lacuna: Path
    peers: Mapping[Peer, Path]  # Each peer's driver.
    winners: schedule.Winners
    limit: float
    stop_slower_peers: bool

    def run(self, suite: Suite) -> Iterator[Result]:
        family_winners: dict[str, str] = {}
        for system in suite.systems:
            family = system.family if isinstance(system, Generated) else system.name
            hints = [self.winners.get(system.name), family_winners.get(family), *suite.favourites]
            result = self._run_system(suite, system, schedule.in_order(list(self.peers), hints))
            if best := result.best_peer():
                family_winners[family] = best
                self.winners.record(system.name, best)
            yield result

    def _run_system(self, suite: Suite, system: System, peers: Sequence[Peer]) -> Result:
        try:
            problem = prepare(system, self.lacuna, self.launcher.scratch)
        except BenchError as error:
            failure = Outcome(Status.FAILED, note=str(error))
            return Result(suite.name, system.name, 0, {v.name: failure for v in suite.variants})
        contest = Contest(self.launcher, problem, Agreement())
        result = Result(suite.name, system.name, problem.size)
        for variant in suite.variants:
            outcome = schedule.repeat(partial(contest.run_lacuna, self.lacuna, variant, self.limit))
            result.lacuna[variant.name] = outcome
            _log(system, f"lacuna {variant.name}", outcome)
        for peer in peers if suite.with_peers else ():
            if not (peer.dense_bytes and suite.sparse_peers_only):
                result.peers[peer.name] = self._run_peer(contest, peer, result)
                _log(system, peer.name, result.peers[peer.name])
        return result

    def _run_peer(self, contest: Contest, peer: Peer, so_far: Result) -> Outcome:
        needed = peer.dense_bytes * so_far.size**2
        if needed > _DENSE_SHARE * self.launcher.memory_limit:
            return Outcome(Status.SKIPPED, note=f"dense storage needs about {needed / 1e9:.0f} GB")
        limit = self.limit
        if self.stop_slower_peers and (best := so_far.best_peer()):
            limit = min(limit, schedule.cutoff(so_far.peers[best].seconds))
        outcome = schedule.repeat(partial(contest.run_peer, self.peers[peer], peer.method, limit))
        if outcome.status is Status.TIMEOUT and limit < self.limit:
            return replace(outcome, status=Status.SLOWER)
        return outcome


def _log(system: System, contender: str, outcome: Outcome) -> None:
    print(f"{system.name}: {contender}: {format_outcome(outcome)}", file=sys.stderr)
