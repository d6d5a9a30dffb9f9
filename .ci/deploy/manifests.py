"""Holds a folder's manifests against the types of the Kubernetes client, with no cluster."""

import re
import sys
from pathlib import Path
from typing import Any, Iterator

import yaml
from kubernetes.client import models  # type: ignore[import]

# The client's "object" is a number or a name, as a port may be.
PLAIN: dict[str, tuple[type, ...]] = {
    "str": (str,),
    "int": (int,),
    "bool": (bool,),
    "object": (int, str),
}


def faults(value: Any, kind: str, place: str) -> Iterator[str]:
    """Unknown keys, missing keys and values of the wrong type."""
    if kind in PLAIN:
        if type(value) not in PLAIN[kind]:
            yield f"{place}: {value!r} is no {kind}"
    elif items := re.fullmatch(r"list\[(.*)]", kind):
        for index, item in enumerate(value):
            yield from faults(item, items[1], f"{place}[{index}]")
    elif entries := re.fullmatch(r"dict\(str, (.*)\)", kind):
        for key, item in value.items():
            yield from faults(item, entries[1], f"{place}.{key}")
    else:
        yield from object_faults(value, getattr(models, kind), place)


def object_faults(value: dict[str, Any], model: Any, place: str) -> Iterator[str]:
    fields = {key: field for field, key in model.attribute_map.items()}
    for key, item in value.items():
        if key in fields:
            yield from faults(item, model.openapi_types[fields[key]], f"{place}.{key}")
        else:
            yield f"{place}: unknown key {key}"
    try:
        model(**{fields[key]: item for key, item in value.items() if key in fields})
    except ValueError as missing:
        yield f"{place}: {missing}"


def main(folder: Path) -> None:
    kustomization = yaml.safe_load((folder / "kustomization.yaml").read_text())
    names = kustomization["resources"] + [each["path"] for each in kustomization.get("patches", [])]
    found = [
        fault
        for name in names
        if not (folder / name).is_dir()
        for manifest in yaml.safe_load_all((folder / name).read_text())
        for fault in faults(manifest, "V1" + manifest["kind"], f"{name}: {manifest['kind']}")
    ]
    if found:
        sys.exit("\n".join(found))


if __name__ == "__main__":
    main(Path(sys.argv[1]))
