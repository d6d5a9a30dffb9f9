"""Finds the repfarm command, and runs it."""

from __future__ import annotations

import json
import os
import shutil
import signal
import subprocess
from pathlib import Path
from typing import Any, Mapping, Optional, Sequence

_HERE = Path(__file__).parent
_WINDOWS = os.name == "nt"
# A study that stopped at a limit still has a valid result.
_ANSWERED = (0, 3)


class Error(Exception):
    """repfarm refused a study, or the study failed. A failed study's result is in `result`."""

    def __init__(self, message: str, result: Optional[dict[str, Any]] = None) -> None:
        super().__init__(message)
        self.result = result


def _launcher() -> list[str]:
    """The one that the user named, or that this package came with, or that is on the PATH."""
    named = os.environ.get("REPFARM_COMMAND")
    if named:
        return [named]
    own = _HERE / "home" / "bin" / ("repfarm.cmd" if _WINDOWS else "repfarm")
    checkout = _HERE / "checkout.txt"
    if checkout.exists() and not _WINDOWS:
        own = Path(checkout.read_text(encoding="utf-8"), "repfarm")
    if own.is_file():
        return [str(own)] if _WINDOWS else ["sh", str(own)]
    found = shutil.which("repfarm")
    if found is None:
        raise Error("The repfarm command was not found. Put it on the PATH, or in REPFARM_COMMAND.")
    return [found]


def ask(arguments: Sequence[str], variables: Mapping[str, str]) -> Any:
    """What the command prints, read as JSON. The variables are added to its environment."""
    launcher = _launcher()
    try:
        process = subprocess.Popen(
            [*launcher, *arguments],
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            env={**os.environ, **variables},
        )
    except OSError as fault:
        raise Error(f"Cannot start {launcher[-1]}: {fault.strerror}.") from None
    try:
        out, err = process.communicate()
    except KeyboardInterrupt:
        _stop(process)
        raise
    if process.returncode in _ANSWERED and out:
        return json.loads(out)
    raise _failure(out, err.decode(errors="replace"), process.returncode)


def _stop(process: subprocess.Popen[bytes]) -> None:
    """Lets a run pause its study. A terminal or notebook has usually told it to already."""
    try:
        process.communicate(timeout=2)
    except subprocess.TimeoutExpired:
        process.send_signal(signal.SIGTERM)
        process.communicate()


def _failure(out: bytes, err: str, code: int) -> Error:
    try:
        result = json.loads(out)
    except ValueError:
        said = err.rpartition("repfarm: ")[2].strip()
        return Error(said or f"repfarm ended with code {code}.")
    log = (result.get("failure") or {}).get("log", "")
    return Error(f"{result['verdict']}\n{log}".strip(), result)
