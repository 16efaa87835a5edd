"""Builds nodes of wikitext, each with the text that it stands for."""

from collections.abc import Iterable
from dataclasses import replace

from wikipost.wikitext.fitting.records import Parts
from wikipost.wikitext.syntax import Extension, Fragment, Opaque, Parameter, Template, WikiLink
from wikipost.wikitext.templates.plan import Fitted, Reading


def text(literal: str) -> Fragment:
    return Fragment(literal, {})


def stripped(fragment: Fragment) -> Fragment:
    start = len(fragment.text) - len(fragment.text.lstrip())
    return fragment.slice(start, max(start, len(fragment.text.rstrip())))


def joined(fragments: Iterable[Fragment], separator: str) -> Parts:
    return [part for each in fragments for part in (separator, *stripped(each).parts())][1:]


def with_parameters(name: Fragment, parameters: Iterable[Parameter]) -> Template:
    listed = tuple(parameters)
    written = (f"|{p.value}" if p.name is None else f"|{p.name}={p.value}" for p in listed)
    return Template("{{" + str(name) + "".join(written) + "}}", name, listed)


def fitted(name: Fragment, parameters: Iterable[Parameter], reading: Reading) -> Fitted:
    node = with_parameters(name, parameters)
    return Fitted(node.raw, node.name, node.parameters, reading)


def call(name: str, values: Iterable[str] = (), reading: Reading | None = None) -> Fitted:
    """A call of the target's template with unnamed parameters."""
    parameters = (
        Parameter(text(str(number)) if "=" in value else None, text(value))
        for number, value in enumerate(values, 1)
    )
    return fitted(text(name), parameters, reading or Reading())


def element(name: str, opening: str, body: Fragment, closing: str) -> Extension:
    return Extension(f"{opening}{body}{closing}", name, opening, body, closing)


def with_body(node: Extension, body: Fragment) -> Extension:
    return replace(node, raw=f"{node.open}{body}{node.close}", body=body)


def link(target: Fragment, label: Fragment | None) -> WikiLink:
    return WikiLink(f"[[{target}]]" if label is None else f"[[{target}|{label}]]", target, label)


def citation(body: Fragment) -> Extension:
    """Wikitext whose links are still to be adapted, but whose words are not to be translated."""
    return element("reference", "", body, "")


def final(wikitext: str) -> Opaque:
    """Wikitext that is written as it is."""
    return Opaque(wikitext, "code")
