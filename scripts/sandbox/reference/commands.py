"""The command reference.

It reads what each command declares. typer's own `--help` and `utils docs` are worded differently
from one version of typer to the next, so a test could not compare their output with a file.
"""

import inspect
from collections.abc import Iterator
from enum import Enum, EnumType
from pathlib import Path
from typing import Any, get_args, get_type_hints

import typer

from sandbox.reference.markdown import prose, table

_INTRODUCTION = """\
# Commands

Every command takes `--help`. Results go to standard output, and progress and notes go to standard
error. A command exits with status 1 if it fails, and with 2 if its arguments are wrong. Later
releases keep these commands and their options."""
_PLACEHOLDERS = {int: "N", float: "NUMBER", Path: "PATH"}


def commands_page(app: typer.Typer) -> str:
    commands = dict(_commands(typer.main.get_command(app), ()))
    index = (
        (f"[`{name}`](#{name.replace(' ', '-')})", prose(command.help.partition("\n\n")[0]))
        for name, command in commands.items()
    )
    sections = (part for name, command in commands.items() for part in _section(name, command))
    return "\n\n".join([_INTRODUCTION, table(("Command", "What it does"), index), *sections])


def _commands(command: Any, words: tuple[str, ...]) -> Iterator[tuple[str, Any]]:
    """Commands are typed as Any because some versions of typer use click and others do not."""
    if hasattr(command, "commands"):
        for word, subcommand in command.commands.items():
            yield from _commands(subcommand, (*words, word))
    else:
        yield " ".join(words), command


def _section(name: str, command: Any) -> Iterator[str]:
    function = inspect.unwrap(command.callback)
    hints = get_type_hints(function, include_extras=True)
    declared = inspect.signature(function).parameters
    usage, rows = ["wikipost", name], []
    for parameter in command.params:
        hint, default = hints[parameter.name], declared[parameter.name].default
        spelling = _spelling(parameter, hint)
        if parameter.required:
            usage.append(spelling)
        elif parameter.param_type_name == "argument":
            usage.append(f"[{spelling}]")
        help_text = _declared(hint, "help")
        meaning = " ".join(filter(None, (prose(help_text), _choices(hint, help_text))))
        rows.append((f"`{spelling}`", _default(parameter, default), meaning))
    if any(each.param_type_name == "option" and not each.required for each in command.params):
        usage.append("[OPTIONS]")
    yield f"## {name}"
    yield "    " + " ".join(usage)
    yield prose(command.help)
    if rows:
        yield table(("Argument or option", "Default", "Meaning"), rows)


def _declared(hint: Any, name: str) -> str:
    """A text as it was given to `typer.Option` or `typer.Argument`, before click could alter it."""
    return (getattr(hint.__metadata__[0], name) or "") if hasattr(hint, "__metadata__") else ""


def _spelling(parameter: Any, hint: Any) -> str:
    metavar = _declared(hint, "metavar")
    if parameter.param_type_name == "argument":
        name = metavar.strip("[].") or str(parameter.name).upper()
        return f"{name}..." if parameter.nargs == -1 else name
    flags = " / ".join((*parameter.opts, *parameter.secondary_opts))
    if parameter.is_flag:
        return flags
    usual = (_PLACEHOLDERS[kind] for kind in _types(hint) if kind in _PLACEHOLDERS)
    return f"{flags} {metavar or next(usual, parameter.opts[0].lstrip('-').upper())}"


def _types(hint: Any) -> Iterator[Any]:
    yield hint
    for inner in get_args(hint):
        yield from _types(inner)


def _choices(hint: Any, help_text: str) -> str:
    """Empty if the help text already names them all."""
    enums: list[Any] = [kind for kind in _types(hint) if isinstance(kind, EnumType)]
    values = [member.value for kind in enums for member in kind]
    if all(value in help_text for value in values):
        return ""
    return "One of " + ", ".join(f"`{value}`" for value in values) + "."


def _default(parameter: Any, default: object) -> str:
    if parameter.required:
        return "required"
    if isinstance(parameter.show_default, str):
        return parameter.show_default
    if default is True:
        return "on"
    if default is None or default is False or default == "":
        return ""
    return f"`{default.value if isinstance(default, Enum) else default}`"
