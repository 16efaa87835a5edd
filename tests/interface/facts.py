"""Lists the public interface, one fact a line. To pin a release:

PYTHONPATH=. python tests/interface/facts.py > tests/interface/VERSION.txt
"""

import dataclasses
import enum
import inspect
import tempfile
import typing
from importlib import import_module
from pathlib import Path

import typer

from wikipost.cli import app
from wikipost.web.app import PAGES, create_app
from wikipost.workspace import Workspace

PACKAGES = ("omegat_bridge", "rbmt", "spe_training", "wikipost")
# The manual teaches this module, which declares no `__all__`.
TAUGHT = {"omegat_bridge.apy": ("Refusal", "Translator", "apy_routes")}
NEEDS = " needs "
"""In a fact on what a caller must give. A later release may drop such a fact, but not add one."""


def all_facts():
    return {*command_facts(typer.main.get_command(app), "wikipost"), *web_facts(), *python_facts()}


def command_facts(command, name):
    yield name
    for place, argument in enumerate(p for p in command.params if p.param_type_name == "argument"):
        yield f"{name}: argument {place}" + " repeats" * (argument.nargs == -1)
        if argument.required:
            yield f"{name}{NEEDS}argument {place}"
    for option in (p for p in command.params if p.param_type_name == "option"):
        for flag in (*option.opts, *option.secondary_opts):
            yield f"{name}: {flag}" + " VALUE" * (not option.is_flag)
        hint = typing.get_type_hints(inspect.unwrap(command.callback)).get(option.name)
        for choices in (hint, *typing.get_args(hint)):
            if isinstance(choices, enum.EnumType):
                yield from (f"{name}: {option.opts[0]} {choice.value}" for choice in choices)
        if option.required:
            yield f"{name}{NEEDS}{option.opts[0]}"
    for word, subcommand in getattr(command, "commands", {}).items():
        yield from command_facts(subcommand, f"{name} {word}")


def web_facts():
    with tempfile.TemporaryDirectory() as home, Workspace.open(Path(home)) as workspace:
        document = create_app(workspace).openapi()
    for router in PAGES:
        for route in router.routes:
            yield from (f"{method} {route.path} is a page" for method in route.methods)
    requests = set()
    for path, operations in document["paths"].items():
        for method, operation in operations.items():
            route = f"{method.upper()} {path}"
            yield route
            yield f"{route}: is named {operation['operationId']}"
            for each in operation.get("parameters", ()):
                yield f"{route}: {each['in']} {each['name']} {kind(each['schema'])}"
                if each.get("required"):
                    yield f"{route}{NEEDS}{each['name']}"
            for media, body in operation.get("requestBody", {}).get("content", {}).items():
                requests.add(kind(body.get("schema", {})))
                yield f"{route}: takes {media} {kind(body.get('schema', {}))}"
            for status, reply in operation["responses"].items():
                for media, body in reply.get("content", {}).items():
                    yield f"{route}: gives {status} {media} {kind(body.get('schema', {}))}"
    for name, schema in document["components"]["schemas"].items():
        if name.endswith("ValidationError"):  # FastAPI's own.
            continue
        yield f"schema {name}"
        yield from (f"schema {name}: value {value}" for value in schema.get("enum", ()))
        for field, value in schema.get("properties", {}).items():
            yield f"schema {name}: {field} {kind(value)}"
        if name in requests:
            yield from (f"schema {name}{NEEDS}{field}" for field in schema.get("required", ()))


def kind(schema):
    if "$ref" in schema:
        return schema["$ref"].rpartition("/")[2]
    if parts := schema.get("anyOf") or schema.get("allOf"):
        return "|".join(map(kind, parts))
    return f"[{kind(schema['items'])}]" if "items" in schema else schema.get("type", "any")


def python_facts():
    for module_name, names in public_modules().items():
        for name in names:
            path, value = f"{module_name}.{name}", getattr(import_module(module_name), name)
            yield path
            if inspect.isclass(value):
                yield from class_facts(path, value)
            elif inspect.isfunction(value):
                yield from call_facts(path, value)


def public_modules():
    found = dict(TAUGHT)
    for package in PACKAGES:
        folder = Path(import_module(package).__file__).parent
        for file in folder.rglob("*.py"):
            if "\n__all__ = " in file.read_text("utf-8"):
                parts = file.relative_to(folder.parent).with_suffix("").parts
                name = ".".join(parts).removesuffix(".__init__")
                found[name] = import_module(name).__all__
    return found


def class_facts(path, cls):
    ours = [base for base in cls.__mro__ if base.__module__.startswith(PACKAGES)]
    if issubclass(cls, Exception):
        yield from (f"{path}: is a {base.__name__}" for base in cls.__mro__[1:-2])
    if issubclass(cls, enum.Enum):
        yield from (f"{path}.{member.name} = {member.value!r}" for member in cls)
        return
    if dataclasses.is_dataclass(cls):
        yield from (f"{path}.{f.name}" for f in dataclasses.fields(cls) if f.name[0] != "_")
    is_protocol = "Protocol" in (base.__name__ for base in cls.__bases__)
    if not is_protocol and any({"__init__", "_fields"} & vars(base).keys() for base in ours):
        yield from call_facts(path, cls)
    for name in {name for base in ours for name in vars(base) if not name.startswith("_")}:
        yield f"{path}.{name}"
        if inspect.isroutine(member := getattr(cls, name)) and not hasattr(member, "attrname"):
            yield from call_facts(f"{path}.{name}", member)


def call_facts(path, function):
    parameters = (p for p in inspect.signature(function).parameters.values() if p.name != "self")
    for place, parameter in enumerate(parameters):
        position = "by name" if parameter.kind is parameter.KEYWORD_ONLY else f"at {place}"
        yield f"{path}: takes {parameter.name} {position}"
        is_variadic = parameter.kind in (parameter.VAR_POSITIONAL, parameter.VAR_KEYWORD)
        if parameter.default is parameter.empty and not is_variadic:
            yield f"{path}{NEEDS}{parameter.name}"


if __name__ == "__main__":
    print(*sorted(all_facts()), sep="\n")
