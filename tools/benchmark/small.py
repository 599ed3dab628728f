"""The small suite: many tiny systems through the C interface, against FLINT's."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from .catalog import FLINT
from .tasks import Contender, TaskSuite

_NAME = "small"


@dataclass(frozen=True)
class Task:
    """The arguments that peers/small/task.h describes."""

    size: int
    largest_numerator: int
    largest_denominator: int = 1
    system: None = None

    @property
    def name(self) -> str:
        return f"1000-of-{self.size}-to-{self.largest_numerator}-over-{self.largest_denominator}"

    def contenders(self) -> Sequence[Contender]:
        return (Contender("flint", replace(FLINT, name=f"{_NAME}/flint")),)

    def arguments(self, method: str, threads: int) -> Sequence[object]:
        return [self.size, self.largest_numerator, self.largest_denominator]


SUITE = TaskSuite(
    _NAME,
    ("flint",),
    (Task(10, 7), Task(10, 100), Task(10, 10**9), Task(10, 100, 100), Task(20, 100)),
)
