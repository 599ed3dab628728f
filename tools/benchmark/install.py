"""Installs the peers' packages and builds the drivers, in a cache directory."""

import hashlib
import os
import re
import shutil
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path

from . import machine
from .catalog import CONDA_PACKAGES, DEBIAN_PACKAGES, Driver
from .machine import BenchError

_SOURCES = Path(__file__).resolve().parent / "peers"


def default_cache() -> Path:
    if chosen := os.environ.get("LACUNA_BENCH_CACHE"):
        return Path(chosen)
    return Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "lacuna" / "bench"


def call(command: Sequence[str | Path]) -> None:
    """Runs a set-up command, keeping its output off the report."""
    words = [str(word) for word in command]
    if shutil.which(words[0]) is None:
        raise BenchError(f"{words[0]} is needed and was not found")
    if subprocess.run(words, stdout=sys.stderr, check=False).returncode != 0:
        raise BenchError(f"`{' '.join(words)}` did not succeed")


def _debian_versions() -> dict[str, str]:
    """The peers' Debian packages that are installed."""
    if shutil.which("dpkg-query") is None:
        raise BenchError("the peers need Debian's packages; --no-peers runs without them")
    fields = "${db:Status-Status} ${Package} ${Version}\n"
    listing = subprocess.run(
        ["dpkg-query", "-W", "-f", fields, *DEBIAN_PACKAGES],
        capture_output=True, text=True, check=False,
    )
    rows = (line.split() for line in listing.stdout.splitlines())
    return {row[1]: row[2] for row in rows if row[0] == "installed"}


def _is_current(stamp: Path, wanted: str) -> bool:
    return stamp.exists() and stamp.read_text() == wanted


class Cache:
    """Holds a conda environment, and the drivers built against it."""

    def __init__(self, root: Path) -> None:
        self.root = root.resolve()
        self._conda = self.root / "conda"
        self.root.mkdir(parents=True, exist_ok=True)

    def install_peers(self) -> None:
        if missing := sorted(set(DEBIAN_PACKAGES) - _debian_versions().keys()):
            apt = ["apt-get"] if os.geteuid() == 0 else ["sudo", "apt-get"]
            call([*apt, "update"])
            call([*apt, "install", "-y", "--no-install-recommends", *missing])
        stamp, wanted = self._conda / "lacuna.stamp", " ".join(CONDA_PACKAGES)
        if not _is_current(stamp, wanted):
            verb = "install" if (self._conda / "conda-meta").exists() else "create"
            channel = ["--override-channels", "-c", "conda-forge"]
            call(["micromamba", verb, "-q", "-y", "-p", self._conda, *channel, *CONDA_PACKAGES])
            stamp.write_text(wanted)

    def versions(self) -> dict[str, str]:
        """The version of each package that the peers use."""
        records = (path.stem.rsplit("-", 2) for path in self._conda.glob("conda-meta/*.json"))
        return {name: version for name, version, _ in sorted(records)} | _debian_versions()

    def build(self, driver: Driver) -> Path:
        """Returns the driver's binary, compiling it if anything that it is made from changed."""
        if driver.is_script:
            return _SOURCES / f"{driver.name}.py"
        source = _SOURCES / f"{driver.name}.cc"
        binary = self.root / "bin" / driver.name
        command = self._compile_command(driver, source, binary)
        inputs = [path.read_text() for path in (source, *sorted(source.parent.glob("*.h")))]
        shared = sorted(set(re.findall(r'#include "(\.\./.+)"', "".join(inputs))))
        inputs += [(source.parent / header).read_text() for header in shared]
        inputs += [*driver.flags, *driver.libraries, str(driver.conda_headers)]
        inputs += [str(self.root), machine.processor_features()]
        if driver.libraries:
            inputs.append(str(self.versions()))
        digest = hashlib.sha256("\0".join(inputs).encode()).hexdigest()
        stamp = binary.with_suffix(".stamp")
        if not (binary.exists() and _is_current(stamp, digest)):
            print(f"building {source.name}", file=sys.stderr)
            binary.parent.mkdir(parents=True, exist_ok=True)
            stamp.unlink(missing_ok=True)
            call(command)
            stamp.write_text(digest)
        return binary

    def _compile_command(self, driver: Driver, source: Path, binary: Path) -> list[str]:
        command = ["nice", "g++", "-std=c++17", "-pthread", "-Wall", "-Wextra", "-Werror"]
        command += [*driver.flags, str(source), "-o", str(binary)]
        if driver.conda_headers:
            for folder in ("include", "include/suitesparse"):
                command += ["-isystem", str(self._conda / folder)]
        if driver.libraries:
            # An old-style RPATH also serves the libraries' own dependencies, and it
            # outranks LD_LIBRARY_PATH.
            lib = self._conda / "lib"
            command += [f"-L{lib}", f"-Wl,--disable-new-dtags,--no-as-needed,-rpath,{lib}"]
            command += [f"-l{name}" for name in driver.libraries]
        return command


def bazel_build(repository: Path, target: str) -> None:
    """Builds with the Bazel and the flags that tools/run uses."""
    script = 'source "$1" && run_bazel build "$2"'
    call(["bash", "-c", script, "-", repository / "tools" / "environment.sh", target])
