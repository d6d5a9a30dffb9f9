"""Serves a plain Python function as a model. repfarm starts this in the model's folder:

    serve FILE NAME [SEED_ARGUMENT]       answers requests
    describe FILE NAME [SEED_ARGUMENT]    prints the signature
    outline FILE NAME [SEED_ARGUMENT]     the same, without running the file
    versions PACKAGE...                   prints the versions of those that are installed
"""

from __future__ import annotations

import functools
import importlib
import importlib.machinery
import importlib.util
import json
import os
import random
import sys
import types
from typing import Any, Callable, Iterator, Optional

import repfarm
from repfarm_signature import Signature, Unusable, no_such_function


def _extend_path(*folders: str) -> None:
    """The model's folders follow the standard library, which a queue.py would otherwise hide."""
    installed = (i for i, entry in enumerate(sys.path) if entry.endswith("-packages"))
    place = next(installed, len(sys.path))
    sys.path[place:place] = folders


def _module(file: str) -> types.ModuleType:
    path = os.path.abspath(file)
    root, name = os.path.split(os.path.splitext(path)[0])
    while root != os.getcwd() and os.path.exists(os.path.join(root, "__init__.py")):
        root, package = os.path.split(root)
        name = f"{package}.{name}"
    _extend_path(root, os.getcwd(), os.path.dirname(path))
    sys.argv = [file]
    in_package = root != os.path.dirname(path)
    if in_package:
        return importlib.import_module(name.removesuffix(".__init__"))
    rival = "." in name or name in sys.modules or importlib.util.find_spec(name)
    if rival and getattr(rival, "origin", None) != path:
        name = "model_" + name.replace(".", "_")
    loader = importlib.machinery.SourceFileLoader(name, path)
    spec: Any = importlib.util.spec_from_file_location(name, path, loader=loader)
    sys.modules[name] = module = importlib.util.module_from_spec(spec)
    loader.exec_module(module)
    return module


def _function(file: str, name: str) -> Callable[..., Any]:
    os.environ.setdefault("MPLBACKEND", "agg")  # A plot's window would wait for ever.
    random.seed(0)  # What the file draws as it loads must be the same in every process.
    module = _module(file)
    found: Any = module
    for part in name.split("."):
        found = getattr(found, part, None)
    if callable(found):
        function: Callable[..., Any] = found
        return function
    own = [
        key
        for key, value in vars(module).items()
        if isinstance(value, types.FunctionType) and value.__module__ == module.__name__
    ]
    raise no_such_function(file, name, own)


def _is_time(key: Any) -> bool:
    return not isinstance(key, (str, bool)) and hasattr(key, "__float__")


def _fields(value: Any) -> Optional[list[tuple[Any, Any]]]:
    """The named parts of a value, or None if it has none, as a number or a curve."""
    if hasattr(value, "columns") and hasattr(value, "iloc"):
        if len(value) == 1:
            return [(column, value[column].iloc[0]) for column in value.columns]
        if len(value.columns) == 1 and not any(map(_is_time, value.index)):
            return list(value.iloc[:, 0].items())
        return None
    if hasattr(value, "_asdict"):
        return list(value._asdict().items())
    if hasattr(value, "__dataclass_fields__"):
        import dataclasses

        return [(field.name, getattr(value, field.name)) for field in dataclasses.fields(value)]
    if isinstance(value, types.SimpleNamespace):
        return list(vars(value).items())
    if hasattr(value, "items"):
        items = list(value.items())
        return None if all(_is_time(key) for key, _ in items) else items
    return None


def _flattened(name: str, value: Any) -> Iterator[tuple[str, Any]]:
    fields = None if type(value) is float else _fields(value)
    if fields is None:
        yield name or "value", value
        return
    for key, part in fields:
        label = ".".join(map(str, key)) if isinstance(key, tuple) else str(key)
        yield from _flattened(f"{name}.{label}" if name else label, part)


def _report(run: repfarm.Run, returned: Any) -> None:
    if type(returned) is tuple:
        returned = {f"value_{place}": part for place, part in enumerate(returned, 1)}
    for name, value in _flattened("", returned):
        try:
            run.output(name, value)
        except TypeError:
            if value is returned:
                raise TypeError(
                    f"The function returned a {type(value).__name__}. Return a number, a dict of"
                    " numbers and curves, a dataclass, a Series, or a data frame of one row."
                ) from None
            run._ignored.append(name)


def _seed_numpy(seed: int) -> bool:
    if "numpy" in sys.modules:
        sys.modules["numpy"].random.seed(seed)
    return "numpy" in sys.modules


def _replicate(function: Callable[..., Any], signature: Signature, run: repfarm.Run) -> None:
    given = run._request["parameters"]
    arguments = signature.arguments(given)
    run._read.update(filter(signature.reads, given))
    for name in signature.spare_seeds:
        arguments.setdefault(name, run.seed)
    for name, what in signature.supplied.items():
        arguments[name] = run.seed if what == "seed" else run.generator() if what == "rng" else run
    leading = [arguments.pop(p.name, p.default) for p in signature.positional]
    returned = function(*leading, **arguments)
    if returned is not None or "run" not in signature.supplied.values():
        _report(run, returned)


def _serve(file: str, name: str, seed_argument: Optional[str] = None) -> None:
    try:
        function = _function(file, name)
        replicate = functools.partial(_replicate, function, Signature(function, seed_argument))
    except ModuleNotFoundError as error:
        # repfarm knows this ending, and does not blame the replication.
        sys.exit(repfarm._traceback(error).strip())
    except Exception as error:
        replicate = functools.partial(_raise, error)

    def model(run: repfarm.Run) -> None:
        if _seed_numpy(run.seed):
            replicate(run)
            return
        request = json.dumps(run._request)
        try:
            replicate(run)
        except Exception:
            if "numpy" not in sys.modules:
                raise
        if _seed_numpy(run.seed):
            # The function has just imported NumPy, too late to seed it, so it starts again.
            vars(run).clear()
            repfarm.Run.__init__(run, json.loads(request))
            random.seed(run.seed)
            replicate(run)

    repfarm.serve(model)


def _raise(error: Exception, run: repfarm.Run) -> None:
    raise error


def _describe(runs: bool, file: str, name: str, seed_argument: Optional[str] = None) -> Any:
    from repfarm_outline import stand_in

    try:
        function, whole = (_function(file, name), True) if runs else stand_in(file, name)
        if function is None:
            return {}
        return {**Signature(function, seed_argument).described(), "whole": whole}
    except Unusable as fault:
        return {"fault": str(fault)}
    except SyntaxError as fault:
        where = os.path.relpath(fault.filename or file)
        return {"fault": f"{where}, line {fault.lineno}: {fault.msg}."}
    except (Exception, SystemExit):
        # A worker may have what is missing here. If not, it will show the whole log.
        return {}


def _installed(package: str) -> Optional[str]:
    """Its version, "" if it states none, or None if it cannot be imported."""
    import importlib.metadata

    module = package.replace("-", "_")
    try:
        importlib.import_module(module)
    except ModuleNotFoundError as error:
        if error.name != module:
            return None
    except Exception:
        return None
    try:
        return repfarm._version(module) or importlib.metadata.version(package)
    except importlib.metadata.PackageNotFoundError:
        return "" if module in sys.modules else None


def main(action: str, *words: str) -> None:
    if action == "serve":
        _serve(*words)
        return
    if action == "versions":
        _extend_path(os.getcwd())
        answer = {**repfarm._environment(), "packages": {p: _installed(p) for p in words}}
    else:
        answer = _describe(action == "describe", *words)
    os.write(1, f"\n{json.dumps({'repfarm': answer})}\n".encode())


if __name__ == "__main__":
    main(*sys.argv[1:])
