"""Runs lacuna or a peer once on a problem, and checks its answer."""

import json
import os
import shutil
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from .answers import Agreement, read_answer
from .problem import Problem
from .process import Launcher
from .results import Outcome, Status
from .suites import Variant

_NOT_APPLICABLE = 77  # As in peers/driver.h.


def _mpirun(binary: Path, ranks: int) -> list[str | Path]:
    as_root = ["--allow-run-as-root"] if os.geteuid() == 0 else []
    program = binary.parent / "mpi" / "lacuna-mpi"
    launcher = shutil.which("mpirun") or "mpirun"
    return [launcher, *as_root, "--oversubscribe", "--bind-to", "none", "-n", str(ranks), program]


@dataclass(frozen=True)
class Contest:
    """The runs on one problem, whose answers must all agree."""

    launcher: Launcher
    problem: Problem
    agreement: Agreement

    def run_lacuna(self, binary: Path, variant: Variant, limit: float) -> Outcome:
        output, stats_file = self._fresh("answer.txt"), self._fresh("stats.json")
        switches = ("critical-path",) if variant.critical_path else variant.switches
        program = binary.with_name("experiment") if switches else binary
        command = [*_mpirun(binary, variant.ranks)] if variant.ranks else [program]
        command += [*switches, "solve", self.problem.matrix, self.problem.rhs]
        command += [*variant.flags, "--threads", str(variant.threads or self.launcher.threads)]
        command += ["--stats", stats_file, "-o", output]
        if variant.checkpoint_seconds:
            saved = self.launcher.scratch / "checkpoint"
            shutil.rmtree(saved, ignore_errors=True)
            command += ["--checkpoint", saved, f"--checkpoint-every={variant.checkpoint_seconds}"]
        if variant.entries:
            command += ["--entries", ",".join(map(str, variant.entries))]
        ended = self.launcher.run(command, self.problem.wall_limit(limit))
        if ended.timed_out:
            return Outcome(Status.TIMEOUT, limit)
        if ended.code != 0:
            return Outcome(Status.FAILED, note=ended.describe())
        try:
            stats = json.loads(stats_file.read_text())
            seconds = float(stats["seconds"]["solve"]) + float(stats["seconds"]["write"])
            if variant.critical_path:
                stats["work_seconds"] = seconds
                seconds -= float(ended.last_words)
            if seconds > limit:  # A peer would have been stopped.
                return Outcome(Status.TIMEOUT, limit)
            outcome = Outcome(Status.OK, seconds, ended.wall_seconds, ended.peak_bytes, stats=stats)
            with output.open("rb") as lines:
                return self._check(outcome, lines, variant.entries)
        except (OSError, ValueError, KeyError, TypeError) as error:
            return Outcome(Status.FAILED, note=f"bad output: {error}")

    def run_peer(self, binary: Path, method: str, limit: float) -> Outcome:
        output = self._fresh("answer.txt")
        problem, threads = self.problem, self.launcher.threads
        command = [binary, method, problem.matrix, problem.rhs, threads, limit, output]
        ended = self.launcher.run(command, problem.wall_limit(limit))
        if ended.timed_out:
            if not output.exists():
                return Outcome(Status.FAILED, note="out of time before its solve began")
            return Outcome(Status.TIMEOUT, limit)
        if ended.code == _NOT_APPLICABLE:
            return Outcome(Status.NOT_APPLICABLE)
        if ended.code != 0:
            return Outcome(Status.FAILED, note=ended.describe())
        try:
            with output.open("rb") as lines:
                seconds = float(lines.readline())
                outcome = Outcome(Status.OK, seconds, ended.wall_seconds, ended.peak_bytes)
                return self._check(outcome, lines)
        except (OSError, ValueError) as error:
            return Outcome(Status.FAILED, note=f"bad output: {error}")

    def _fresh(self, name: str) -> Path:
        path = self.launcher.scratch / name
        path.unlink(missing_ok=True)
        return path

    def _check(
        self, outcome: Outcome, lines: Iterable[bytes], entries: Sequence[int] = ()
    ) -> Outcome:
        answer = read_answer(lines, entries or range(1, self.problem.size + 1))
        position = self.agreement.check(answer)
        if position is None:
            return outcome
        note = f"entry {position} differs from an earlier run's"
        return replace(outcome, status=Status.DISAGREES, note=note)
