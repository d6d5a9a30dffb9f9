"""Builds repfarm's wheel (PEP 517), from a checkout or the archive, with nothing to download.

The wheel holds the model helper as the module repfarm, and the client that it passes calls on to.
From the archive it also holds the command, since pip may have unpacked that only for a moment.
"""

from __future__ import annotations

import base64
import hashlib
import re
import zipfile
from pathlib import Path
from typing import Optional

_ROOT = Path(__file__).resolve().parent.parent
_CLIENT = "repfarm_client"


def build_wheel(
    wheel_directory: str,
    config_settings: Optional[dict[str, str]] = None,
    metadata_directory: Optional[str] = None,
) -> str:
    version, files = _from_archive() if (_ROOT / "repfarm.jar").exists() else _from_checkout()
    for source in sorted((_ROOT / "python" / _CLIENT).glob("*.py")):
        files[f"{_CLIENT}/{source.name}"] = source.read_bytes()
    info = f"repfarm-{version}.dist-info"
    files[f"{info}/LICENSE"] = (_ROOT / "LICENSE").read_bytes()
    files[f"{info}/METADATA"] = _lines(
        "Metadata-Version: 2.1",
        "Name: repfarm",
        f"Version: {version}",
        "Summary: Write models for repfarm, run its studies, and get their tables",
        "License: Apache-2.0",
        "Requires-Python: >=3.9",
    )
    files[f"{info}/WHEEL"] = _lines(
        "Wheel-Version: 1.0", "Generator: repfarm", "Root-Is-Purelib: true", "Tag: py3-none-any"
    )
    records = [f"{path},sha256={_hash(content)},{len(content)}" for path, content in files.items()]
    files[f"{info}/RECORD"] = _lines(*records, f"{info}/RECORD,,")
    name = f"repfarm-{version}-py3-none-any.whl"
    with zipfile.ZipFile(Path(wheel_directory, name), "w") as wheel:
        for path, content in files.items():
            wheel.writestr(path, content)
    return name


def _from_archive() -> tuple[str, dict[str, bytes]]:
    worker = next(_ROOT.glob("lib/repfarm-worker-*.jar"))
    with zipfile.ZipFile(worker) as jar:
        names = [name for name in jar.namelist() if re.fullmatch(r"python/\w+\.py", name)]
        files = {Path(name).name: jar.read(name) for name in names}
    for path in [_ROOT / "repfarm.jar", *_ROOT.glob("bin/*"), *_ROOT.glob("lib/*.jar")]:
        files[f"{_CLIENT}/home/{path.relative_to(_ROOT).as_posix()}"] = path.read_bytes()
    return _version(worker.name), files


def _from_checkout() -> tuple[str, dict[str, bytes]]:
    pom = (_ROOT / "pom.xml").read_text(encoding="utf-8")
    helper = _ROOT / "worker/src/main/resources/python"
    files = {path.name: path.read_bytes() for path in sorted(helper.glob("*.py"))}
    files[f"{_CLIENT}/checkout.txt"] = str(_ROOT).encode()
    return _version(pom[pom.index("<version>"):]), files


def _version(text: str) -> str:
    return str(re.findall(r"\d+(?:\.\d+)+", text)[0])


def _lines(*lines: str) -> bytes:
    return "".join(line + "\n" for line in lines).encode()


def _hash(content: bytes) -> str:
    return base64.urlsafe_b64encode(hashlib.sha256(content).digest()).decode().rstrip("=")
