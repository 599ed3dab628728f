"""What was measured, and the ratios that follow from it."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from statistics import geometric_mean


class Status(StrEnum):
    OK = "ok"
    SLOWER = "slower"  # Stopped, as another peer had been clearly faster.
    TIMEOUT = "timeout"
    FAILED = "failed"
    DISAGREES = "disagrees"
    SKIPPED = "skipped"
    NOT_APPLICABLE = "n/a"


@dataclass(frozen=True)
class Outcome:
    """How one contender fared on one system."""

    status: Status
    # From the matrix in memory to the answer in lowest terms, which lacuna has also written.
    # If SLOWER or TIMEOUT, the time at which it was stopped.
    seconds: float = 0
    wall_seconds: float = 0
    peak_bytes: int = 0
    note: str = ""
    samples: tuple[float, ...] = ()  # The time of every repetition.
    stats: dict[str, object] = field(default_factory=dict)  # What lacuna's --stats wrote.


@dataclass(frozen=True)
class Ratio:
    """The best peer's solve time over lacuna's whole run, writing included."""

    value: float
    is_lower_bound: bool = False


@dataclass
class Result:
    """One system's outcomes, by variant of lacuna and by peer."""

    suite: str
    system: str
    size: int
    lacuna: dict[str, Outcome] = field(default_factory=dict)
    peers: dict[str, Outcome] = field(default_factory=dict)

    def best_peer(self) -> str | None:
        """The fastest peer that finished with the agreed answer."""
        finished = [name for name, peer in self.peers.items() if peer.status is Status.OK]
        return min(finished, key=lambda name: self.peers[name].seconds) if finished else None

    def ratio(self, variant: str) -> Ratio | None:
        """A lower bound if peers only timed out. None if a failure leaves nothing to compare."""
        ours = self.lacuna[variant]
        if ours.status is not Status.OK or ours.seconds <= 0:
            return None
        if best := self.best_peer():
            return Ratio(self.peers[best].seconds / ours.seconds)
        if any(peer.status is Status.DISAGREES for peer in self.peers.values()):
            return None
        limits = [peer.seconds for peer in self.peers.values() if peer.status is Status.TIMEOUT]
        return Ratio(min(limits) / ours.seconds, is_lower_bound=True) if limits else None

    def passed(self) -> bool:
        """Whether every variant of lacuna finished, and nothing disagreed."""
        return all(ours.status is Status.OK for ours in self.lacuna.values()) and not any(
            peer.status is Status.DISAGREES for peer in self.peers.values()
        )


def mean_ratio(ratios: Sequence[Ratio]) -> Ratio:
    """The geometric mean of one or more ratios."""
    mean = geometric_mean(ratio.value for ratio in ratios)
    return Ratio(mean, any(ratio.is_lower_bound for ratio in ratios))
