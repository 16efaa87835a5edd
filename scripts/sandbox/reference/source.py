"""Finds definitions in the source, without importing it.

Signatures read this way are as they were written, and so the same under every version of Python.
"""

import ast
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import zip_longest
from pathlib import Path

ROOT = Path(__file__).parents[3]


@dataclass(frozen=True)
class Definition:
    """A class, a function or an assignment. An assignment's `doc` is the string that follows it."""

    module: str
    name: str
    node: ast.stmt
    doc: str | None


@cache
def parse(module: str) -> ast.Module:
    """A module from outside the project reads as empty."""
    path = ROOT.joinpath(*module.split("."))
    files = [file for file in (path / "__init__.py", path.with_suffix(".py")) if file.is_file()]
    return ast.parse(files[0].read_text("utf-8") if files else "")


def definitions(module: str, body: Sequence[ast.stmt]) -> Iterator[Definition]:
    for node, following in zip_longest(body, body[1:]):
        match node:
            case ast.ClassDef() | ast.FunctionDef() | ast.AsyncFunctionDef():
                yield Definition(module, node.name, node, ast.get_docstring(node))
            case ast.Assign(targets=[ast.Name(name)]) | ast.AnnAssign(target=ast.Name(name)):
                rest = ast.Module([following] if following else [], [])
                yield Definition(module, name, node, ast.get_docstring(rest))


def find(module: str, name: str) -> Definition | None:
    """Follows imports. None if the name is defined outside the project."""
    for definition in definitions(module, parse(module).body):
        if definition.name == name:
            return definition
    for node in ast.walk(parse(module)):
        if isinstance(node, ast.ImportFrom) and node.module:
            for alias in node.names:
                if (alias.asname or alias.name) == name:
                    return find(node.module, alias.name)
    return None


def exported(module: str) -> list[Definition]:
    """What the module's `__all__` names."""
    declared = find(module, "__all__")
    assert declared and isinstance(declared.node, ast.Assign), f"{module} declares no __all__"
    found = {name: find(module, name) for name in ast.literal_eval(declared.node.value)}
    assert all(found.values()), f"{module} exports a name that the project does not define"
    return list(filter(None, found.values()))


def public_modules() -> list[str]:
    """Every module of the project's packages that declares `__all__`."""
    return sorted(
        ".".join(file.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__")
        for package in ("omegat_bridge", "rbmt", "spe_training", "wikipost")
        for file in (ROOT / package).rglob("*.py")
        if "\n__all__ = " in file.read_text("utf-8")
    )
