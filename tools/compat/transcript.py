"""Shell commands, each after `$ `, with their standard output and any exit code but 0."""

import os
import subprocess
import tempfile
from pathlib import Path


def replayed(transcript: str, program: str) -> str:
    """The transcript with what its commands print now, if `program` is lacuna."""
    text = ""
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "bin").mkdir()
        Path(folder, "bin", "lacuna").symlink_to(Path(program).absolute())
        environment = os.environ | {"PATH": f"{folder}/bin:{os.environ['PATH']}"}
        for line in transcript.splitlines(keepends=True):
            if line.startswith(("$ ", "#")):
                text += line
            if line.startswith("$ "):
                result = subprocess.run(["bash", "-e", "-o", "pipefail", "-c", line[2:]],
                                        cwd=folder, env=environment, stdin=subprocess.DEVNULL,
                                        capture_output=True, text=True)
                text += result.stdout + (f"[exit {result.returncode}]\n" * bool(result.returncode))
    return text
