"""Finds the prose in templates and parser functions."""

from wikipost.wikitext.document import Markup, Piece
from wikipost.wikitext.extraction.walker import Walker
from wikipost.wikitext.inline import Item
from wikipost.wikitext.names import keyed_parameters, rename, template_name, valued_parameters
from wikipost.wikitext.segmenting import join_pieces
from wikipost.wikitext.syntax import Template, WikiLink
from wikipost.wikitext.templates.kinds import kind_of
from wikipost.wikitext.templates.plan import Fitted, Reading, TemplatePlan
from wikipost.wikitext.templates.prose import read_template

WRAPPER = "wrapper"
"""The key of the items that open and close a template around words of a sentence."""


def template(walker: Walker, node: Template) -> list[Piece]:
    return _around(walker, node, *_read(walker, node), None)[0]


def wrapped_words(walker: Walker, node: Template) -> list[Item] | None:
    """The words that a template only styles, inside a pair that stands for the template."""
    plan, reading = _read(walker, node)
    value = valued_parameters(node).get(reading.wraps or "")
    if value is None or "\n" in value.text:
        return None
    has_link = any(isinstance(inner, WikiLink) for inner in value.nodes.values())
    if not has_link and not any(map(str.isalpha, value.text)):
        return None
    before, after = map(join_pieces, _around(walker, node, plan, reading, reading.wraps))
    markup = Markup("style", "{{" + node.name.text.strip() + "}}", before, after)
    return [
        Item("open", before, markup=markup, key=WRAPPER),
        *walker.items(value),
        Item("close", after, markup=markup, key=WRAPPER),
    ]


def _read(walker: Walker, node: Template) -> tuple[TemplatePlan, Reading]:
    if isinstance(node, Fitted):
        return TemplatePlan(), node.reading
    name = template_name(node, walker.dialect)
    if name is not None:
        plan = walker.adapter.template(name, list(valued_parameters(node)))
        return plan, read_template(node, name, kind_of(name, walker.dialect.code), plan.prose)
    is_note = node.name.text.strip().lower() == "#tag:ref" and "group" in valued_parameters(node)
    return TemplatePlan(), Reading("note", {"1": "note"}) if is_note else Reading()


def _around(
    walker: Walker, node: Template, plan: TemplatePlan, reading: Reading, gap: str | None
) -> tuple[list[Piece], list[Piece]]:
    """The template's pieces before and after the value of the parameter `gap`."""
    if isinstance(node, Fitted) or template_name(node, walker.dialect):
        pieces: list[Piece] = ["{{", str(rename(node.name, plan.name))]
    else:
        first, *others = walker.data(node.name) or [""]
        pieces = ["{{", walker.adapter.magic_word(str(first)), *others]
    parameters = keyed_parameters(node)
    skipped = dict(parameters).get(gap) if gap else None
    # Naming one unnamed parameter would renumber the others, so then all get names.
    numbered = any(p.name is None and key in plan.parameters for key, p in parameters)
    cut = None
    with walker.citation(reading.kind == "citation"):
        for key, parameter in parameters:
            new_name = plan.parameters.get(key)
            if parameter.name is not None:
                pieces.append(f"|{rename(parameter.name, new_name)}=")
            else:
                pieces.append(f"|{new_name or key}=" if numbered else "|")
            if parameter is skipped:
                cut = len(pieces)
            elif context := reading.contexts.get(key):
                pieces += walker.blocks(parameter.value, context, "=" * (parameter.name is None))
            else:
                pieces += walker.data(parameter.value)
    pieces.append("}}")
    return (pieces, []) if cut is None else (pieces[:cut], pieces[cut:])
