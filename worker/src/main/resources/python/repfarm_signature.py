"""Reads what a function takes, and turns a design's values into its arguments."""

from __future__ import annotations

import ast
import enum
import inspect
import json
import math
import textwrap
from typing import Any, Callable, Literal, Optional, get_args, get_origin

Parameter = inspect.Parameter

# These take the seed too, unless the study gives them a value.
_OTHER_SEEDS = ("random_seed", "rng_seed", "random_state")
_ANNOTATED = {"int": "integer", "float": "number", "str": "text", "bool": "flag"}
_INTROSPECTION = {"locals", "vars", "eval", "exec", "currentframe", "_getframe"}


class Unusable(Exception):
    """The function cannot be called as the study asks."""


def no_such_function(file: str, name: str, own: list[str]) -> Unusable:
    import difflib

    close = difflib.get_close_matches(name, own, 1)
    hint = f"Did you mean '{close[0]}'?" if close else f"It has: {', '.join(own) or 'none'}."
    return Unusable(f"{file} has no function '{name}'. {hint}")


def _as_json(value: Any) -> Any:
    """The value as a study would give it, or None if a study could not."""
    if isinstance(value, enum.Enum):
        return value.name
    if type(value).__module__ == "numpy" and hasattr(value, "tolist"):
        value = value.tolist()
    if isinstance(value, float) and not math.isfinite(value):
        return None
    if isinstance(value, (bool, int, float, str)):
        return value
    if type(value) in (list, tuple):
        items = [_as_json(item) for item in value]
        return None if None in items or len(items) > 1000 else items
    if type(value) is dict and all(isinstance(key, str) for key in value):
        values = _as_json(list(value.values()))
        return None if values is None else dict(zip(value, values))
    return None


def _enumeration(parameter: Parameter) -> Any:
    kinds = (type(parameter.default), parameter.annotation)
    return next((kind for kind in kinds if isinstance(kind, enum.EnumMeta)), None)


def _choices(parameter: Parameter) -> list[str]:
    if _enumeration(parameter):
        return list(_enumeration(parameter).__members__)
    listed = get_args(parameter.annotation) if get_origin(parameter.annotation) is Literal else ()
    return list(listed) if all(isinstance(choice, str) for choice in listed) else []


def _kind(parameter: Parameter, default: Any) -> str:
    annotated = getattr(parameter.annotation, "__name__", parameter.annotation)
    if isinstance(annotated, str) and annotated in _ANNOTATED:
        return _ANNOTATED[annotated]
    if isinstance(default, list) and all(type(item) in (int, float) for item in default):
        return "numbers"
    kinds = {bool: "flag", int: "number", float: "number", str: "text"}
    return "text" if _choices(parameter) else kinds.get(type(default), "any")


def _converted(parameter: Parameter, value: Any) -> Any:
    """JSON has fewer types than Python, so the default shows which one is meant."""
    default = parameter.default
    if _enumeration(parameter):
        members = _enumeration(parameter)
        return members[value] if value in members.__members__ else members(value)
    kind = _kind(parameter, None)
    if type(value) is int and (isinstance(default, float) or kind == "number"):
        return float(value)
    if type(value) is float and value.is_integer() and (type(default) is int or kind == "integer"):
        return int(value)
    if isinstance(value, list) and type(default) is tuple:
        return tuple(value)
    if isinstance(value, list) and type(default).__name__ == "ndarray":
        import numpy

        return numpy.array(value, float if default.dtype.kind == "f" else None)
    if isinstance(value, dict) and isinstance(default, dict):
        keys = {str(key): key for key in default}
        return {keys.get(key, key): item for key, item in value.items()}
    return value


def _definition(function: Any) -> Optional[ast.AST]:
    """The function's syntax, unless a decorator or its own introspection may read arguments."""
    if not inspect.isfunction(function) or hasattr(function, "__wrapped__"):
        return None
    if _INTROSPECTION & set(function.__code__.co_names):
        return None
    try:
        return ast.parse(textwrap.dedent(inspect.getsource(function)))
    except (OSError, SyntaxError):
        return None


def _keys_read(definition: ast.AST, mapping: str) -> Optional[set[str]]:
    """The keys looked up in **kwargs, or None if it is used in any other way."""
    keys = set()
    uses = 0
    for node in ast.walk(definition):
        uses += isinstance(node, ast.Name) and node.id == mapping
        owner = key = None
        if isinstance(node, ast.Subscript):
            owner, key = node.value, node.slice
        elif isinstance(node, ast.Call) and isinstance(node.func, ast.Attribute) and node.args:
            if node.func.attr in ("get", "pop", "setdefault"):
                owner, key = node.func.value, node.args[0]
        elif isinstance(node, ast.Compare) and isinstance(node.ops[0], (ast.In, ast.NotIn)):
            owner, key = node.comparators[0], node.left
        if isinstance(owner, ast.Name) and owner.id == mapping and isinstance(key, ast.Constant):
            keys.add(str(key.value))
            uses -= 1
    return None if uses else keys


class Signature:
    """Tells a function's parameters from the arguments that repfarm supplies."""

    def __init__(self, function: Callable[..., Any], seed_argument: Optional[str]) -> None:
        listed = inspect.signature(function).parameters.values()
        documented = inspect.getdoc(function) if inspect.isroutine(function) else None
        self._help = (documented or "").split("\n\n")[0].replace("\n", " ")
        self._named = {p.name: p for p in listed if p.kind not in (p.VAR_POSITIONAL, p.VAR_KEYWORD)}
        self._rest = next((p.name for p in listed if p.kind == p.VAR_KEYWORD), None)
        if seed_argument and seed_argument not in self._named and not self._rest:
            raise Unusable(
                f"The function has no argument '{seed_argument}' for the seed."
                f" It takes: {', '.join(self._named) or 'nothing'}."
            )
        # For each argument that is no parameter, which of "seed", "rng" and "run" it gets.
        self.supplied = {name: name for name in ("seed", "rng") if name in self._named}
        if "run" in self._named and self._wants_run(function):
            self.supplied["run"] = "run"
        if seed_argument:
            self.supplied.pop("seed", None)
            self.supplied[seed_argument] = "seed"
        unseeded = not self.supplied
        self.spare_seeds = [name for name in _OTHER_SEEDS if unseeded and name in self._named]
        self._parameters = {n: p for n, p in self._named.items() if n not in self.supplied}
        self._defaults = {name: _as_json(p.default) for name, p in self._parameters.items()}
        self.positional = [p for p in listed if p.kind == p.POSITIONAL_ONLY]
        self._unused, self._rest_read = self._reading(_definition(function))

    def _wants_run(self, function: Any) -> bool:
        """In a model that knows nothing of repfarm, `run` is more likely the run's number."""
        annotation = str(self._named["run"].annotation)
        return "Run" in annotation or "repfarm" in getattr(function, "__globals__", ())

    def _reading(self, definition: Optional[ast.AST]) -> tuple[set[str], Optional[set[str]]]:
        if definition is None:
            return set(), None
        nodes = list(ast.walk(definition))
        used = {n.id for n in nodes if isinstance(n, ast.Name) and isinstance(n.ctx, ast.Load)}
        used |= {getattr(n.target, "id", "") for n in nodes if isinstance(n, ast.AugAssign)}
        return self._parameters.keys() - used, _keys_read(definition, self._rest or "")

    def described(self) -> dict[str, Any]:
        parameters = [
            {
                "name": name,
                "type": "integer" if name in self.spare_seeds else _kind(p, self._defaults[name]),
                "default": None if name in self.spare_seeds else self._defaults[name],
                "required": self._required(p),
                "choices": _choices(p),
                "unused": name in self._unused,
            }
            for name, p in self._parameters.items()
        ]
        return {
            "help": self._help,
            "parameters": parameters,
            "supplied": list(self.supplied),
            "open": bool(self._rest) or "run" in self.supplied.values(),
        }

    def _required(self, parameter: Parameter) -> bool:
        return parameter.default is parameter.empty and parameter.name not in self.spare_seeds

    def arguments(self, given: dict[str, Any]) -> dict[str, Any]:
        """Leaves out a value that is the default, which may hold more than JSON can show."""
        arguments = {}
        for name, value in given.items():
            if name in self._parameters:
                # A default that can be changed in place would carry over between replications.
                shared = isinstance(value, (list, dict))
                if shared or name in self.spare_seeds or not _same(value, self._defaults[name]):
                    arguments[name] = _converted(self._parameters[name], value)
            elif self._rest and name not in self.supplied:
                arguments[name] = value
            elif "run" not in self.supplied.values():
                raise Unusable(
                    f"The model has no parameter '{name}'."
                    f" It takes: {', '.join(self._parameters) or 'none'}."
                )
        for name, parameter in self._parameters.items():
            if name not in given and self._required(parameter):
                raise Unusable(f"The parameter '{name}' has no default. Give it a value.")
        return arguments

    def reads(self, name: str) -> bool:
        """False only where the source shows that the function makes no use of it."""
        if name in self._parameters:
            return name not in self._unused
        return bool(self._rest) and (self._rest_read is None or name in self._rest_read)


def _same(value: Any, default: Any) -> bool:
    return bool(value == default) and json.dumps(value) == json.dumps(default)
