"""Run repfarm's studies from Python or a notebook. `import repfarm` offers all of this.

    import repfarm

    study = repfarm.run("clinic.yaml")
    print(study.verdict)
    study.estimates
"""

from __future__ import annotations

import contextlib
import json
import os
import tempfile
import warnings
from typing import Any, Iterator, Mapping, Optional, Union

from .command import Error, ask
from .tables import Tables

__all__ = ["Error", "Tables", "result", "run", "submit"]

_Path = Union[str, "os.PathLike[str]"]
_Study = Union[_Path, Mapping[str, Any]]


def run(
    study: _Study,
    *,
    seed: Optional[int] = None,
    threads: Optional[int] = None,
    data: Optional[_Path] = None,
) -> Tables:
    """Runs a study on this machine: a study file, or a dict with its keys."""
    place = _place(data, None)
    # An address in the environment must not lead the export away from where the study ran.
    variables = {"REPFARM_URL": ""}
    with _as_file(study) as file:
        options = _options(seed=seed, threads=threads)
        found = ask(["run", "--json", *options, *place, "--", file], variables)
    return _tables(found, place, variables)


def submit(
    study: _Study,
    *,
    url: Optional[str] = None,
    token: Optional[str] = None,
    seed: Optional[int] = None,
    priority: Optional[int] = None,
    deadline: Optional[str] = None,
    data: Optional[_Path] = None,
) -> Tables:
    """Sends a study to a coordinator, and waits for its end. Interrupting leaves it running."""
    place = _place(data, url)
    variables = _credentials(token)
    with _as_file(study) as file:
        options = _options(seed=seed, priority=priority, deadline=deadline)
        found = ask(["submit", "--wait", "--json", *options, *place, "--", file], variables)
    return _tables(found, place, variables)


def result(
    study_id: Union[int, str],
    *,
    wait: bool = False,
    url: Optional[str] = None,
    token: Optional[str] = None,
    data: Optional[_Path] = None,
) -> Tables:
    """The tables of a stored study: what it has so far, unless this is to wait for its end."""
    place = _place(data, url)
    variables = _credentials(token)
    waiting = ["--wait"] if wait else []
    found = ask(["result", "--json", *waiting, *place, "--", str(study_id)], variables)
    return _tables(found, place, variables)


def _tables(found: dict[str, Any], place: list[str], variables: dict[str, str]) -> Tables:
    for warning in found["warnings"]:
        warnings.warn(f"{warning['message']} [{warning['code']}]", stacklevel=3)
    return Tables(found, place, variables)


def _options(**values: object) -> list[str]:
    return [f"--{name}={value}" for name, value in values.items() if value is not None]


def _place(data: Optional[_Path], url: Optional[str]) -> list[str]:
    return _options(data=None if data is None else os.path.abspath(data), url=url)


def _credentials(token: Optional[str]) -> dict[str, str]:
    """In the environment, since other users can read a command's arguments."""
    return {} if token is None else {"REPFARM_TOKEN": token}


@contextlib.contextmanager
def _as_file(study: _Study) -> Iterator[str]:
    """A dict is written to the working folder for a while, so that its paths start there."""
    if not isinstance(study, Mapping):
        yield os.fspath(study)
        return
    text = json.dumps({"name": "study", **study}, default=_plain, ensure_ascii=False, indent=1)
    handle, file = tempfile.mkstemp(prefix="study-", suffix=".json", dir=".")
    try:
        with open(handle, "w", encoding="utf-8") as out:
            out.write(text)
        yield os.path.basename(file)
    finally:
        os.remove(file)


def _plain(value: Any) -> Any:
    """What JSON lacks: NumPy's numbers and arrays, ranges and paths."""
    if hasattr(value, "tolist"):
        return value.tolist()
    if isinstance(value, range):
        return list(value)
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    cure = ' Save it in a file, and give {"python": "file.py:name"}.' if callable(value) else ""
    raise Error(f"A study cannot hold a {type(value).__name__}.{cure}")
