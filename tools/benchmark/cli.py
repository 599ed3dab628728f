"""The command line of tools/bench."""

import argparse
import json
import math
import subprocess
import sys
import tempfile
from collections.abc import Sequence
from dataclasses import asdict, replace
from fnmatch import fnmatchcase
from pathlib import Path

from . import blackbox, cliffs, install, invariants, machine, moduli, plot, polymatrix, problem
from . import parameters, small, structure
from .catalog import PEERS
from .machine import BenchError
from .process import Launcher
from .results import Result
from .runner import Runner
from .schedule import Winners
from .suites import Generated, Suite, Workload, all_suites
from .table import render_suite
from .tasks import Row, TaskRunner, TaskSuite, render

_REPOSITORY = Path(__file__).resolve().parents[2]
_DATA = _REPOSITORY.parent / "shared" / "data" / "systems"
_WORKLOADS = _REPOSITORY.parent / "shared" / "workloads"
_TASK_SUITES = (
    polymatrix.SUITE, blackbox.SUITE, invariants.SUITE, moduli.SUITE, small.SUITE, structure.SUITE,
    parameters.SUITE,
)
_LIMITS = "limits"
_LIMIT_SECONDS = 120
_QUICK_LIMIT_SECONDS = 5

_DESCRIPTION = """Runs lacuna and its peers on the same systems and cores, checks that the answers
agree, and prints the time, peak memory and the ratio to the best peer as Markdown. lacuna's time
includes writing its answer in lowest terms; a peer's ends with its solve. A short run is
repeated in fresh processes, and the fastest counts. The first use installs the peers, by apt and by
micromamba from conda-forge."""
_EPILOG = """Exit codes: 0 done; 1 lacuna failed or timed out, or answers disagree; 2 bad usage or
a failed set-up."""


def _parse(arguments: Sequence[str]) -> argparse.Namespace:
    parser = argparse.ArgumentParser("tools/bench", description=_DESCRIPTION, epilog=_EPILOG)
    add = parser.add_argument
    names = [suite.name for suite in all_suites(_DATA)] + [suite.name for suite in _TASK_SUITES]
    names += [cliffs.NAME, _LIMITS]
    add("suites", nargs="*", metavar="SUITE", help=f"{', '.join(names)} (default: all)")
    add("--only", nargs="+", metavar="NAME", help="these systems only: random-900, 'hilbert-*'")
    add("--quick", action="store_true", help="a subset that takes under a minute")
    add("--limit", type=float, metavar="SECONDS",
        help=f"for one solve (default: {_LIMIT_SECONDS}, or {_QUICK_LIMIT_SECONDS} with --quick)")
    add("--threads", type=int, default=2, metavar="T", help="threads and cores (default: 2)")
    peers = parser.add_mutually_exclusive_group().add_argument
    peers("--all-peers", action="store_true",
          help="run each peer to the limit, even once it is clearly slower than another")
    peers("--no-peers", action="store_true", help="run lacuna alone")
    add("--json", type=Path, metavar="FILE", help="save every measurement")
    add("--plot", type=Path, metavar="FILE.svg", help="draw the time against n, log-log")
    add("--data", type=Path, default=_DATA, metavar="DIR",
        help="NAME.mtx and NAME.rhs for the systems suite (default: ../shared/data/systems)")
    add("--workloads", type=Path, default=_WORKLOADS, metavar="DIR",
        help="the generators of users' matrices (default: ../shared/workloads)")
    add("--lacuna", type=Path, metavar="PATH", help="the binary (default: built by tools/run)")
    add("--cache", type=Path, default=install.default_cache(), metavar="DIR",
        help="for the peers (default: $LACUNA_BENCH_CACHE, or lacuna/bench in the XDG cache)")
    options = parser.parse_args(arguments)
    if options.limit is None:
        options.limit = _QUICK_LIMIT_SECONDS if options.quick else _LIMIT_SECONDS
    if not 0 < options.limit < math.inf or options.threads < 1:
        parser.error("--limit and --threads must be positive numbers")
    if unknown := [name for name in options.suites if name not in names]:
        parser.error(f"no suite named {unknown[0]}; there are {', '.join(names)}")
    return options


def _select_tasks(options: argparse.Namespace) -> list[TaskSuite]:
    """--quick keeps a suite of tasks only if it is named."""
    selected = []
    for suite in _TASK_SUITES:
        if suite.name not in options.suites and (options.suites or options.quick):
            continue
        tasks = tuple(
            task
            for task in suite.tasks
            if any(fnmatchcase(task.name, pattern) for pattern in options.only or ["*"])
        )
        if tasks:
            selected.append(replace(suite, tasks=tasks))
    return selected


def _cliff_patterns(options: argparse.Namespace) -> list[str]:
    if cliffs.NAME not in options.suites and (options.suites or options.quick):
        return []
    return list(options.only or ["*"])


def _report_cliffs(options: argparse.Namespace, launcher: Launcher, lacuna: Path) -> list[object]:
    if not options.workloads.is_dir():
        print(f"Skipped `{cliffs.NAME}`: no generators in {options.workloads}.")
        return []
    print(f"\n{cliffs.HEADER}")
    rows: list[object] = []
    for growth in cliffs.run(
        _cliff_patterns(options), launcher, lacuna, options.limit,
        lambda workload: problem.write_workload(workload, options.workloads, launcher.scratch),
    ):
        print(growth.describe(), flush=True)
        rows.append(asdict(growth) | {"flags": growth.flags()})
    return rows


def _select(options: argparse.Namespace) -> list[Suite]:
    selected = []
    for suite in all_suites(options.data):
        if options.suites and suite.name not in options.suites:
            continue
        if not suite.systems:
            print(f"Skipped `{suite.name}`: no NAME.mtx with NAME.rhs in {options.data}.\n")
        systems = tuple(
            system
            for system in suite.systems
            if (not options.quick or system.name in suite.quick)
            and any(fnmatchcase(system.name, pattern) for pattern in options.only or ["*"])
        )
        if systems:
            selected.append(replace(suite, systems=systems))
    names = [system.name for suite in selected for system in suite.systems]
    names += [task.name for suite in _select_tasks(options) for task in suite.tasks]
    names += [name for name, _, _ in cliffs.select(_cliff_patterns(options))]
    for pattern in options.only or []:
        if not any(fnmatchcase(name, pattern) for name in names):
            raise BenchError(f"no selected system matches {pattern}")
    return selected


def _find_lacuna(chosen: Path | None) -> Path:
    if chosen is None:
        install.call([_REPOSITORY / "tools" / "run", "--version"])
        install.bazel_build(_REPOSITORY, "//tools:experiment")
        chosen = _REPOSITORY / "bazel-bin" / "tools" / "lacuna"
    if not chosen.is_file():
        raise BenchError(f"no binary at {chosen}")
    return chosen.resolve()


def _save(path: Path | None, setting: dict[str, object], results: Sequence[Result]) -> None:
    if path is None:
        return
    rows = []
    for result in results:
        ratios = {name: asdict(ratio) for name in result.lacuna if (ratio := result.ratio(name))}
        rows.append(asdict(result) | {"best_peer": result.best_peer(), "ratios": ratios})
    path.write_text(json.dumps(setting | {"results": rows}, indent=1) + "\n")


def _report_limits() -> None:
    package = "tools/benchmark/peers/limits"
    install.bazel_build(_REPOSITORY, f"//{package}")
    if subprocess.run(_REPOSITORY / "bazel-bin" / package / "limits", check=False).returncode != 0:
        raise BenchError("the limits could not be measured")


def _benchmark(options: argparse.Namespace) -> bool:
    suites = _select(options)
    task_suites = _select_tasks(options)
    if _LIMITS in options.suites or not (options.suites or options.only or options.quick):
        _report_limits()
    has_cliffs = bool(cliffs.select(_cliff_patterns(options)))
    if not (suites or task_suites or has_cliffs):
        return True
    generates = any(task.system for suite in task_suites for task in suite.tasks)
    lacuna = _find_lacuna(options.lacuna) if suites or generates or has_cliffs else Path()
    if any(variant.ranks for suite in suites for variant in suite.variants):
        install.call([_REPOSITORY / "tools" / "build-mpi"])
    cache = install.Cache(options.cache)
    if not options.no_peers and (suites or task_suites):
        cache.install_peers()
    peers = {peer: cache.build(peer.driver) for peer in PEERS if suites and not options.no_peers}
    task_programs = [
        (
            suite,
            suite.build_lacuna(_REPOSITORY),
            {} if options.no_peers else suite.build_peers(cache),
        )
        for suite in task_suites
    ]
    cores = machine.pin_to_cores(options.threads)
    setting: dict[str, object] = {
        "processor": machine.processor(),
        "cores": cores,
        "threads": options.threads,
        "limit_seconds": options.limit,
        "packages": {} if options.no_peers else cache.versions(),
    }
    results: list[Result] = []
    rows: list[Row] = []
    _save(options.json, setting, results)  # Finds a bad path before any time is spent.
    print(f"{machine.processor()}; cores: {len(cores)}; threads: {options.threads}.", flush=True)
    with tempfile.TemporaryDirectory(dir=cache.root) as scratch:
        launcher = Launcher(cache, Path(scratch), options.threads)
        winners = Winners(cache.root / "winners.json")
        runner = Runner(launcher, lacuna, peers, winners, options.limit, not options.all_peers)
        for suite in suites:
            start = len(results)
            for result in runner.run(suite):
                results.append(result)
                _save(options.json, setting, results)
            print(f"\n{render_suite(suite.name, results[start:])}", flush=True)

        def write(system: Generated | Workload) -> Sequence[object]:
            if isinstance(system, Workload):
                return problem.write_workload(system, options.workloads, launcher.scratch), "ones"
            files = problem.prepare(system, lacuna, launcher.scratch)
            return files.matrix, files.rhs

        for task_suite, program, task_peers in task_programs:
            task_runner = TaskRunner(launcher, program, task_peers, options.limit, write,
                                     task_suite.shows_memory)
            start = len(rows)
            for task in task_suite.tasks:
                if isinstance(task.system, Workload) and not options.workloads.is_dir():
                    print(f"Skipped `{task.name}`: no generators in {options.workloads}.")
                    continue
                rows.append(task_runner.run(task))
                setting[task_suite.name] = [asdict(r) | {"ratio": r.ratio()} for r in rows[start:]]
                _save(options.json, setting, results)
            print(f"\n{render(task_suite, rows[start:])}", flush=True)
        if has_cliffs:
            setting[cliffs.NAME] = _report_cliffs(options, launcher, lacuna)
            _save(options.json, setting, results)
    if options.plot is not None:
        options.plot.write_text(plot.draw(results))
    return all(result.passed() for result in results) and all(row.passed() for row in rows)


def main(arguments: Sequence[str]) -> int:
    options = _parse(arguments)
    try:
        return 0 if _benchmark(options) else 1
    except (BenchError, OSError) as error:
        print(f"tools/bench: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
