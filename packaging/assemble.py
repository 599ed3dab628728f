"""Turns Bazel's outputs into the files that tools/package delivers:  assemble.py DIR"""

import base64
import hashlib
import json
import os
import platform
import shutil
import subprocess
import sys
import sysconfig
import tarfile
import tempfile
import zipfile
from dataclasses import dataclass
from pathlib import Path

import manual

_ROOT = Path(__file__).resolve().parents[1]
_BINARY = _ROOT / "bazel-bin" / "tools" / "lacuna"
_SUMMARY = "Exact solutions of large sparse integer and rational linear systems"
_DEBIAN_DEPENDS = (
    "libabsl-dev, libbtf1, libc6, libfplll8, libgmp-dev, libklu1, libmpfr6, libstdc++6, zlib1g"
)


def _output(*command: str | Path) -> str:
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout


def _write(path: Path, text: str) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text)


def _copy(source: Path, target: Path) -> None:
    target.parent.mkdir(parents=True, exist_ok=True)
    shutil.copyfile(source, target)


@dataclass(frozen=True)
class Build:
    version: str
    archives: list[Path]
    flags: list[str]
    headers: list[str]

    @staticmethod
    def load() -> "Build":
        listing = json.loads((_ROOT / "bazel-bin" / "packaging" / "libraries.json").read_text())
        return Build(
            _output(_BINARY, "--version").split()[1],
            [_ROOT / path for path in listing["archives"]],
            list(dict.fromkeys(listing["flags"])),
            sorted(set(listing["headers"])),
        )

    def link(self, target: Path, *inputs: str | Path) -> None:
        target.parent.mkdir(parents=True, exist_ok=True)
        _output("g++", "-shared", "-s", "-o", target, *inputs, *self.flags)


def _stage(build: Build, prefix: Path) -> None:
    """Lays out bin, include, lib and share. No file in them names the prefix."""
    _copy(_BINARY, prefix / "bin" / "lacuna")
    (prefix / "bin" / "lacuna").chmod(0o755)
    _output("strip", prefix / "bin" / "lacuna")
    for header in build.headers:
        _copy(_ROOT / header, prefix / "include" / "lacuna" / header.removeprefix("compat/"))
    library = prefix / "lib" / "liblacuna.so.0"
    build.link(
        library, f"-Wl,-soname,{library.name},--no-undefined,--exclude-libs,libblis.a",
        "-Wl,--whole-archive", *build.archives, "-Wl,--no-whole-archive",
    )
    library.with_suffix("").symlink_to(library.name)
    for name, folder in [
        ("lacuna.pc", "pkgconfig"),
        ("lacuna-config.cmake", "cmake/lacuna"),
        ("lacuna-config-version.cmake", "cmake/lacuna"),
    ]:
        text = (_ROOT / "packaging" / name).read_text().replace("@VERSION@", build.version)
        _write(prefix / "lib" / folder / name, text)
    share = prefix / "share"
    help_text = _output(_BINARY, "--help")
    _write(share / "man" / "man1" / "lacuna.1", manual.page(help_text, build.version))
    _write(share / "bash-completion" / "completions" / "lacuna", manual.completion(help_text))
    for path in [_ROOT / "README.md", *(_ROOT / "docs").iterdir()]:
        _copy(path, share / "doc" / "lacuna" / path.relative_to(_ROOT))
    _write(share / "doc" / "lacuna" / "copyright", _licences())


def _licences() -> str:
    text = (_ROOT / "LICENSE").read_text()
    linked = {"BLIS": "libblis-pthread-dev", "fplll": "libfplll-dev", "xxHash": "libxxhash-dev"}
    for name, package in linked.items():
        terms = Path("/usr/share/doc", package, "copyright")
        if terms.exists():
            text += f"\n{name} is linked in, under these terms:\n\n{terms.read_text()}"
    return text


def _archive(build: Build, prefix: Path, folder: Path) -> Path:
    path = folder / f"lacuna-{build.version}-linux-{platform.machine()}.tar.gz"
    with tarfile.open(path, "w:gz") as archive:
        archive.add(prefix, f"lacuna-{build.version}")
    return path


def _debian_package(build: Build, tree: Path, folder: Path) -> Path:
    architecture = _output("dpkg", "--print-architecture").strip()
    _write(
        tree / "DEBIAN" / "control",
        f"Package: lacuna\nVersion: {build.version}\nArchitecture: {architecture}\n"
        f"Maintainer: The lacuna developers\nSection: math\nDepends: {_DEBIAN_DEPENDS}\n"
        f"Description: {_SUMMARY}\n The program, and the library for C and C++.\n",
    )
    _write(tree / "DEBIAN" / "triggers", "activate-noawait ldconfig\n")
    path = folder / f"lacuna_{build.version}_{architecture}.deb"
    _output("dpkg-deb", "--root-owner-group", "-Zgzip", "--build", tree, path)
    return path


def _wheel(build: Build, scratch: Path, folder: Path) -> Path:
    (scratch / "lacuna").symlink_to(_ROOT)
    native = scratch / f"_native{sysconfig.get_config_var('EXT_SUFFIX')}"
    build.link(
        native, "-std=c++20", "-O2", "-DNDEBUG", "-fPIC", "-fvisibility=hidden", "-Wall", "-Wextra",
        "-Werror", f"-I{scratch}", "-isystem", sysconfig.get_path("include"),
        *sorted((_ROOT / "python").glob("*.cc")),
        "-Wl,--exclude-libs,ALL,--start-group", *build.archives, "-Wl,--end-group",
    )
    python = f"cp{sys.version_info.major}{sys.version_info.minor}"
    tag = f"{python}-{python}-linux_{platform.machine()}"
    info = f"lacuna-{build.version}.dist-info"
    sources = [path for path in (_ROOT / "python" / "lacuna").iterdir() if path.is_file()]
    files = {f"lacuna/{path.name}": path.read_bytes() for path in [*sorted(sources), native]}
    for name, text in {
        "LICENSE": _licences(),
        "METADATA": f"Metadata-Version: 2.1\nName: lacuna\nVersion: {build.version}\n"
                    f"Summary: {_SUMMARY}\nLicense: MIT\nRequires-Python: >=3.10\n",
        "WHEEL": f"Wheel-Version: 1.0\nGenerator: lacuna\nRoot-Is-Purelib: false\nTag: {tag}\n",
    }.items():
        files[f"{info}/{name}"] = text.encode()
    record = ""
    path = folder / f"lacuna-{build.version}-{tag}.whl"
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as wheel:
        for name, content in files.items():
            wheel.writestr(name, content)
            digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=")
            record += f"{name},sha256={digest.decode()},{len(content)}\n"
        wheel.writestr(f"{info}/RECORD", f"{record}{info}/RECORD,,\n")
    return path


def main(folder: Path) -> None:
    os.umask(0o022)
    folder.mkdir(parents=True, exist_ok=True)
    build = Build.load()
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        _stage(build, scratch / "tree" / "usr")
        print(_archive(build, scratch / "tree" / "usr", folder))
        print(_debian_package(build, scratch / "tree", folder))
        print(_wheel(build, scratch, folder))


if __name__ == "__main__":
    main(Path(sys.argv[1]))
