"""Writes the pages of the model-written stand-in templates that `wikis` describes."""

import json
import re
import tomllib
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

FOLDER = Path(__file__).resolve().with_name("wikis")
SOURCES = ("es", "fr", "ru", "no")
TARGETS = ("ca", "be", "nn")
NOTICE = "A model-written stand-in."

_BODIES = {
    "citation": '<cite class="citation">{{#invoke:Stand-in|citation}}</cite>',
    "infobox": '<table class="infobox">{{#invoke:Stand-in|rows}}</table>',
    "box": '<table class="wikitable">{{#invoke:Stand-in|rows}}</table>',
    "banner": '<div class="ambox metadata">$name</div>',
    "hatnote": '<div class="hatnote">$name: [[{{{1|{{PAGENAME}}}}}]]</div>',
    "navbox": '<div class="navbox">$name</div>',
    "sister": '<div class="sistersitebox">$name: {{{1|{{PAGENAME}}}}}</div>',
    "other": "{{#invoke:Stand-in|values}}",
}


@dataclass(frozen=True)
class Parameter:
    names: tuple[str, ...]
    field: str
    required: bool

    @property
    def value(self) -> str:
        return "".join("{{{" + name + "|" for name in self.names) + "}}}" * len(self.names)


@dataclass(frozen=True)
class Template:
    name: str
    kind: str = "other"
    en: str = ""
    item: str = ""
    redirects: tuple[str, ...] = ()
    body: str = ""
    takes: str = ""
    data: bool = False

    @property
    def key(self) -> str:
        """What its counterparts share."""
        return self.en or self.item.replace("$name", self.name)

    def parameters(self) -> Iterator[Parameter]:
        for entry in filter(None, map(str.strip, self.takes.split(","))):
            field, _, names = entry.rstrip("!").rpartition(":")
            for numbers in (("", "1"), "2", "3", "4") if "#" in names else (("",),):
                spelt = [name.replace("#", n) for n in numbers for name in names.split("/")]
                yield Parameter(tuple(spelt), field, entry.endswith("!"))


@cache
def description(code: str) -> dict[str, Any]:
    return tomllib.loads((FOLDER / f"{code}.toml").read_text("utf-8"))


@cache
def templates(code: str) -> tuple[Template, ...]:
    if code == "en":
        linked = {t.en: t.kind for other in SOURCES + TARGETS for t in templates(other) if t.en}
        return tuple(Template(name, kind, en=name) for name, kind in linked.items())
    return tuple(
        Template(name, kind, **fields | {"redirects": tuple(fields.get("redirects", ()))})
        for kind in _BODIES
        for names, fields in description(code).get(kind, {}).items()
        for name in names.split(", ")
    )


def template_pages(code: str, used: set[str] | None, real: Mapping[str, Any]) -> dict[str, str]:
    """The pages for the names in `used`, or for all. `real` is recorded TemplateData, by title."""
    known = {name: each for each in templates(code) for name in (each.name, *each.redirects)}
    recorded = {title.split(":", 1)[1]: data for title, data in real.items()}
    categories = {} if code == "en" else description(code)["categories"]
    pages = {}
    for name in sorted(known if used is None else used):
        template = known.get(name, Template(name))
        notes = NOTICE + _links(code, template)
        if data := recorded.get(template.name) or (template.data and _template_data(template)):
            data = {key: value for key, value in data.items() if key not in ("title", "ns")}
            notes += f"<templatedata>{json.dumps(_as_written(data))}</templatedata>"
        if category := categories.get(template.kind):
            notes += f"[[Category:{category}]]"
            pages[f"Category:{category}"] = NOTICE
        body = _body(code, template).replace("$name", template.name)
        pages[f"Template:{template.name}"] = (
            f"<includeonly>{body}</includeonly><noinclude>{notes}</noinclude>"
        )
        for redirect in template.redirects:
            pages[f"Template:{redirect}"] = f"#REDIRECT [[Template:{template.name}]]"
    return pages


def _links(code: str, template: Template) -> str:
    prefixes = {"es": "Plantilla", "ca": "Plantilla", "fr": "Modèle", "en": "Template"}
    prefixes |= {"ru": "Шаблон", "be": "Шаблон", "no": "Mal", "nn": "Mal"}
    return "".join(
        f"[[{other}:{prefix}:{each.name}]]"
        for other, prefix in prefixes.items()
        for each in templates(other)
        if other != code and template.key and each.key == template.key
    )


def _as_written(data: Any) -> Any:
    """The API fills in nulls that the tag does not accept."""
    if not isinstance(data, dict):
        return data
    return {key: _as_written(value) for key, value in data.items() if value is not None}


def _template_data(template: Template) -> dict[str, Any]:
    params: dict[str, Any] = {}
    fields: dict[str, list[str]] = {}
    for parameter in template.parameters():
        name, *aliases = parameter.names
        label = name.replace("_", " ").capitalize()
        params[name] = {"label": label, "aliases": aliases, "required": parameter.required}
        if parameter.field:
            fields.setdefault(parameter.field, []).append(name)
    authors = list(zip(fields.pop("first", []), fields.pop("last", []), strict=True))
    citoid: dict[str, Any] = {
        field: names if field in ("ISBN", "ISSN") else names[0] for field, names in fields.items()
    }
    citoid |= {"author": authors} if authors else {}
    return {"description": NOTICE, "params": params} | (
        {"maps": {"citoid": citoid}} if citoid else {}
    )


def _body(code: str, template: Template) -> str:
    """A target's template shows only the parameters that it takes. A source's shows all."""
    if template.body or code not in TARGETS or not template.takes:
        return template.body or _BODIES[template.kind]
    if template.kind == "citation":
        return _citation(template)
    rows = ""
    for parameter in template.parameters():
        row = f"<tr><th>{parameter.names[0]}</th><td>$value</td></tr>"
        if template.kind == "infobox":
            claim = "{{#invoke:Wikidades|claim|property=P1|value=" + parameter.value + "}}"
            rows += row.replace("$value", claim)
        else:
            rows += _if(parameter.value, row.replace("$value", parameter.value))
    return '<table class="infobox"><caption>{{PAGENAME}}</caption>' + rows + "</table>"


def _citation(template: Template) -> str:
    parameters = list(template.parameters())
    url = next(parameter.value for parameter in parameters if parameter.field == "url")
    shown = ""
    for parameter in parameters:
        name, value = parameter.names[0], parameter.value
        if parameter.field == "title":
            text = f"«{_if(url, f'[{url} {value}]', value)}». "
        elif re.search("(arxiu|archive|arkiv_)url", name):
            text = f"[{value} ↗] "
        elif parameter.field == "url" or name in ("ref", "deadlink", "enllaçautor"):
            text = ""
        else:
            text = f"{value}. "
        missing = f'<span class="error citation-error">$name: missing parameter {name}</span> '
        shown += _if(value, text + "<nowiki/>", missing * parameter.required)
    names = "|".join(name for parameter in parameters for name in parameter.names)
    check = "{{#invoke:Check for unknown parameters|check|$name|" + names + "}}"
    return f'<cite class="citation" style="font-style:normal">{shown}</cite>{check}'


def _if(test: str, then: str, otherwise: str = "") -> str:
    return "{{#if:" + "|".join((test, then, otherwise)) + "}}"
