"""Prints one suite's results as Markdown."""

import math
from collections.abc import Iterator, Sequence

from .results import Outcome, Ratio, Result, Status, mean_ratio

_LACUNA_COLUMNS = (
    "system", "n", "lacuna", "method", "steps", "whole run", "solve alone", "memory",
    "process/run", "% set-up, steps, reconstruction, proof, writing",
)
_PEER_COLUMNS = ("best peer", "its solve", "its memory", "ratio")
_TROUBLE = (Status.FAILED, Status.DISAGREES, Status.SKIPPED)


def _rounded(value: float) -> str:
    """Three significant digits, or the whole number if it has more."""
    decimals = 2 - math.floor(math.log10(value)) if value > 0 else 0
    return f"{value:.{max(decimals, 0)}f}"


def _seconds(seconds: float) -> str:
    return f"{_rounded(seconds * 1e3)} ms" if seconds < 1 else f"{_rounded(seconds)} s"


def _memory(outcome: Outcome) -> str:
    return f"{_rounded(outcome.peak_bytes / 1e6)} MB"


def _ratio(ratio: Ratio | None) -> str:
    if ratio is None:
        return ""
    return f"{'> ' if ratio.is_lower_bound else ''}{_rounded(ratio.value)}×"


def format_outcome(outcome: Outcome) -> str:
    """The time, or why there is none."""
    if outcome.status is Status.OK:
        return _seconds(outcome.seconds)
    if outcome.status is Status.TIMEOUT:
        return f"> {outcome.seconds:g} s"
    return outcome.status.value


def _markdown(header: Sequence[str], rows: Sequence[Sequence[str]]) -> str:
    widths = [max(map(len, column)) for column in zip(header, *rows, strict=True)]
    lines = [header, ["-" * width for width in widths], *rows]
    return "\n".join(f"| {' | '.join(map(str.ljust, line, widths))} |" for line in lines)


def _part_seconds(outcome: Outcome, group: str) -> dict[str, float]:
    parts = outcome.stats.get(group)
    return parts if isinstance(parts, dict) else {}


def _phase_shares(outcome: Outcome) -> str:
    phases = _part_seconds(outcome, "phases")
    if not phases or outcome.seconds == 0:
        return ""
    times = [*phases.values(), _part_seconds(outcome, "seconds").get("write", 0)]
    return ", ".join(f"{100 * seconds / outcome.seconds:.0f}" for seconds in times)


def _lacuna_cells(result: Result, variant: str) -> list[str]:
    ours = result.lacuna[variant]
    label = [result.system, str(result.size or ""), variant]
    if ours.status is not Status.OK:
        return [*label, "", "", format_outcome(ours), "", "", "", ""]
    solve = _part_seconds(ours, "seconds").get("solve")
    times = [format_outcome(ours), "" if solve is None else _seconds(solve)]
    process = _rounded(ours.wall_seconds / ours.seconds) if ours.seconds > 0 else ""
    plan = [str(ours.stats.get(key, "")) for key in ("method", "steps")]
    return [*label, *plan, *times, _memory(ours), process, _phase_shares(ours)]


def _best_peer_cells(result: Result, variant: str) -> list[str]:
    ratio = _ratio(result.ratio(variant))
    if best := result.best_peer():
        return [best, format_outcome(result.peers[best]), _memory(result.peers[best]), ratio]
    stopped = (peer for peer in result.peers.values() if peer.status is Status.TIMEOUT)
    return ["none", next(map(format_outcome, stopped), ""), "", ratio]


def _comparison(results: Sequence[Result], with_peers: bool) -> str:
    rows = [
        _lacuna_cells(result, variant) + (_best_peer_cells(result, variant) if with_peers else [])
        for result in results
        for variant in result.lacuna
    ]
    return _markdown(_LACUNA_COLUMNS + (_PEER_COLUMNS if with_peers else ()), rows)


def _means(results: Sequence[Result]) -> Iterator[str]:
    for variant in results[0].lacuna:
        if ratios := [ratio for result in results if (ratio := result.ratio(variant))]:
            yield (
                f"Geometric mean of the ratios, {variant}: {_ratio(mean_ratio(ratios))}"
                f" ({len(ratios)} of {len(results)} systems)."
            )


def _totals(results: Sequence[Result]) -> Iterator[str]:
    for variant in results[0].lacuna if len(results) > 1 else ():
        parts = [_part_seconds(result.lacuna[variant], "seconds") for result in results]
        solve, write = (sum(part.get(key, 0) for part in parts) for key in ("solve", "write"))
        if solve > 0:
            yield f"In all, {variant}: solving {_seconds(solve)}, writing {_seconds(write)}."


def _critical_paths(results: Sequence[Result]) -> Iterator[str]:
    for result in results:
        for variant, outcome in result.lacuna.items():
            if isinstance(work := outcome.stats.get("work_seconds"), float):
                yield (f"{result.system}, {variant}: the run's work of {_seconds(work)} is"
                       f" {_rounded(work / outcome.seconds)} times its critical path.")


def _every_peer(results: Sequence[Result], names: Sequence[str]) -> str:
    rows = [
        [result.system]
        + [format_outcome(result.peers[name]) if name in result.peers else "" for name in names]
        for result in results
    ]
    return _markdown(["system", *names], rows)


def _notes(results: Sequence[Result]) -> Iterator[str]:
    for result in results:
        ours = {f"lacuna {variant}": outcome for variant, outcome in result.lacuna.items()}
        for name, outcome in (ours | result.peers).items():
            if outcome.status in _TROUBLE:
                yield f"- {result.system}, {name}, {outcome.status.value}: {outcome.note}"


def render_suite(name: str, results: Sequence[Result]) -> str:
    """Requires: at least one result."""
    peers = sorted({peer for result in results for peer in result.peers})
    blocks = [f"## {name}", _comparison(results, bool(peers)), *_means(results), *_totals(results)]
    blocks += _critical_paths(results)
    if peers:
        blocks.append(_every_peer(results, peers))
    blocks.append("\n".join(_notes(results)))
    return "\n\n".join(filter(None, blocks))
