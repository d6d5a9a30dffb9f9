"""Reads a function's signature from its file without running any of it."""

from __future__ import annotations

import ast
import collections
from typing import Any, Callable, Iterator, Optional

from repfarm_signature import no_such_function

_ARITHMETIC = (
    *(ast.Constant, ast.Tuple, ast.List, ast.Dict, ast.Name, ast.Load),
    *(ast.UnaryOp, ast.USub, ast.UAdd, ast.BinOp, ast.Add, ast.Sub, ast.Mult, ast.Div),
)

# Any other name in an annotation may be an enumeration, whose members only running would show.
_PLAIN_TYPES = {"int", "float", "str", "bool", "list", "tuple", "dict", "Any", "Optional", "Union"}

_DEFINITIONS = (ast.FunctionDef, ast.AsyncFunctionDef, ast.ClassDef)
_UNKNOWN = object()


def _value(expression: ast.expr, constants: dict[str, Any]) -> Any:
    """That of mere arithmetic on literals and constants."""
    if not all(isinstance(node, _ARITHMETIC) for node in ast.walk(expression)):
        return _UNKNOWN
    try:
        code = compile(ast.Expression(expression), "", "eval")
        return eval(code, {"__builtins__": {}}, constants)
    except Exception:
        return _UNKNOWN


def _outside_definitions(node: ast.AST) -> Iterator[ast.AST]:
    yield node
    if not isinstance(node, _DEFINITIONS):
        for child in ast.iter_child_nodes(node):
            yield from _outside_definitions(child)


def _bindings(module: ast.Module) -> collections.Counter[str]:
    """How often the file binds each of its global names. A star counts as a name."""
    declared = (node for node in ast.walk(module) if isinstance(node, ast.Global))
    names = collections.Counter(name for node in declared for name in node.names)
    for node in _outside_definitions(module):
        if isinstance(node, ast.Name) and not isinstance(node.ctx, ast.Load):
            names[node.id] += 1
        elif isinstance(node, ast.alias):
            names[node.asname or node.name] += 1
        elif isinstance(node, _DEFINITIONS):
            names[node.name] += 1
    return names


def _constants(module: ast.Module, bindings: collections.Counter[str]) -> dict[str, Any]:
    constants: dict[str, Any] = {}
    for statement in [] if "*" in bindings else module.body:
        if isinstance(statement, (ast.Assign, ast.AnnAssign)) and statement.value:
            target = statement.targets[0] if isinstance(statement, ast.Assign) else statement.target
            value = _value(statement.value, constants)
            fixed = isinstance(value, (int, float, str, tuple))
            if isinstance(target, ast.Name) and bindings[target.id] == 1 and fixed:
                constants[target.id] = value
    return constants


def _plainly_typed(argument: ast.arg) -> bool:
    parts = ast.walk(argument.annotation) if argument.annotation else iter(())
    names = {getattr(part, "id", "int") for part in parts}
    return argument.arg == "rng" or names <= _PLAIN_TYPES


def stand_in(file: str, name: str) -> tuple[Optional[Callable[..., Any]], bool]:
    """A function of the same signature if one can be made, and whether it lacks nothing."""
    with open(file, "rb") as source:
        module = ast.parse(source.read(), file)
    bindings = _bindings(module)
    defined = {s.name: s for s in module.body if isinstance(s, ast.FunctionDef)}
    if name.partition(".")[0] not in bindings and "*" not in bindings:
        raise no_such_function(file, name, list(defined))
    definition = defined.get(name)
    if definition is None or definition.decorator_list or bindings[name] > 1:
        return None, False
    constants = _constants(module, bindings)
    taken = definition.args
    whole = all(map(_plainly_typed, taken.posonlyargs + taken.args + taken.kwonlyargs))

    def known(default: ast.expr) -> ast.expr:
        nonlocal whole
        if _value(default, constants) is not _UNKNOWN:
            return default
        whole = False
        return ast.Constant(None)

    taken.defaults = [known(default) for default in taken.defaults]
    taken.kw_defaults = [default and known(default) for default in taken.kw_defaults]
    scope = {**dict.fromkeys(bindings.keys() & {"repfarm"}), **constants}
    # This only defines it. With this file's `from __future__` inherited, annotations stay text.
    exec(compile(ast.fix_missing_locations(ast.Module([definition], [])), file, "exec"), scope)
    return scope[name], whole
