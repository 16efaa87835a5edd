"""Writes what a template showed without the template, for a wiki that has no counterpart."""

import re

from wikipost.wikitext.dialect import FILE
from wikipost.wikitext.fitting import tree, visible
from wikipost.wikitext.fitting.records import Context, Parts, Place, TemplateMatch
from wikipost.wikitext.names import file_name, valued_parameters
from wikipost.wikitext.syntax import Extension, Fragment, HtmlTag, Template, WikiLink, parse, walk
from wikipost.wikitext.templates.kinds import holds
from wikipost.wikitext.templates.prose import COLOUR, is_code, is_running_text

_IMAGE = re.compile(r".+\.(jpe?g|png|svg|gif|tiff?|webp)", re.I)
_LAYOUT = re.compile(r"[\d.]+\s*(px|em|%)?|left|right|center|none")
_LANGUAGE_MARK = re.compile(r"[\0']*\([\0']*[a-z]{2,3}[\0']*\)[\0']*")
_MOST_PARAMETERS_OF_A_PICTURE = 10
_Values = dict[str, Fragment]


def without_template(context: Context, node: Template, match: TemplateMatch, place: Place) -> Parts:
    """The result may still hold templates, which have yet to be fitted."""
    values = valued_parameters(node)
    expansion = context.facts.expansions.get(node.raw)
    if match.kind in ("infobox", "work", "navigation"):
        return []
    if set_off := _set_off(values, match.kind, place):
        return set_off
    if expansion and not place.is_nested and (markup := visible.table_markup(expansion)):
        return list(parse(markup, context.facts.source.extension_tags).parts())
    is_box = visible.is_box(expansion) if expansion else "\n" in node.raw and len(values) > 3
    if not place.is_nested and (picture := _picture(context, values)):
        return picture
    if not is_box and (place.in_line or match.kind in ("inline", "foreign", "date")):
        return _in_sentence(context, node, match, place)
    prose = [value for value in _content(values) if is_running_text(value)]
    is_list = any(re.search(r"^\s*[*#]", value.text, re.M) for value in prose)
    return tree.joined(prose, "\n") if is_list or not is_box else []


def _content(values: _Values) -> list[Fragment]:
    """The values that a template shows, as far as their names tell."""
    return [
        value
        for key, value in values.items()
        if (key.isdigit() or holds("content", key)) and not is_code(value.text.strip())
    ]


def _set_off(values: _Values, kind: str, place: Place) -> Parts:
    """A legend, a quotation or a list, in plain markup."""
    content = [value for value in _content(values) if not _LAYOUT.fullmatch(value.text.strip())]
    colour = values["1"].text.strip() if "1" in values else ""
    if content and kind != "inline" and COLOUR.fullmatch(colour):
        swatch = tree.final(f'<span style="color:{colour}">■</span>')
        return [swatch, " ", *tree.joined(content[:1], ""), HtmlTag("<br>", "br", False)]
    if kind == "quotation" and content:
        credits = content[1:] + [v for key, v in values.items() if holds("credit", key)]
        credit: Parts = [HtmlTag("<br>", "br", False), "— ", *tree.joined(credits, ", ")]
        quoted = [*tree.joined(content[:1], ""), *(credit if credits else ())]
        if place.is_nested or place.in_reference:
            return quoted
        tags = [HtmlTag(f"<{'/' * end}blockquote>", "blockquote", bool(end)) for end in (0, 1)]
        return [tags[0], *quoted, tags[1]]
    if kind != "wrapper":
        return []
    content = content or [value for value in values.values() if is_running_text(value)]
    if any(value.text.lstrip().startswith(("*", "#")) for value in content):
        return ["\n" * place.in_line, *tree.joined(content, "\n")]
    return tree.joined(content, ", " if place.in_line else "\n\n")


def _picture(context: Context, values: _Values) -> Parts:
    """A template that frames pictures gives way to plain ones."""
    source = context.facts.source
    files = {k: v.text.strip() for k, v in values.items() if _IMAGE.fullmatch(v.text.strip())}
    if len(values) > _MOST_PARAMETERS_OF_A_PICTURE * len(files):
        return []
    parts: Parts = []
    for key, file in files.items():
        number = re.sub(r"\D", "", key) if len(files) > 1 else ""
        captions = (
            value
            for other, value in values.items()
            if other not in files
            and other.endswith(number)
            and (holds("caption", other) or (other.isdigit() and len(value.text.split()) > 1))
        )
        caption = next((["|", *tree.stripped(value).parts()] for value in captions), [])
        title = tree.text(source.qualify(FILE, file_name(file, source)))
        parts.append(tree.link(title, Fragment.of(["thumb", *caption])))
    return parts


def _in_sentence(context: Context, node: Template, match: TemplateMatch, place: Place) -> Parts:
    values = valued_parameters(node)
    content = _content(values)
    expansion = context.facts.expansions.get(node.raw)
    if match.kind == "foreign link" and content:
        label = next((values[key] for key in values if holds("content", key)), None)
        return [tree.link(tree.stripped(content[0]), label and tree.stripped(label))]
    if expansion is None:
        shown = Fragment.of(_guess(match, content, place))
    else:
        shown = visible.visible_text(expansion, context.facts.source)
    if match.kind == "foreign" and content and " lang=" not in str(shown):
        shown = _marked_as_foreign(context, shown, match, content)
    if _LANGUAGE_MARK.fullmatch(shown.text.strip()):
        return [tree.final(str(shown))]
    kept = {each.raw for each in walk(shown)}
    references = (n for v in values.values() for n in v.nodes.values() if isinstance(n, Extension))
    return [*shown.parts(), *(each for each in references if each.raw not in kept)]


def _guess(match: TemplateMatch, content: list[Fragment], place: Place) -> Parts:
    """For a template that the source wiki could not expand."""
    name = match.source.name
    if match.kind == "flag":
        return []
    if match.kind == "foreign":
        return tree.joined(content[-1:], "")
    if match.kind == "date" and all(value.text.strip().isdigit() for value in content[:2]):
        return tree.joined((value for value in content if value.text.strip().isdigit()), "-")
    # Some templates are named by what they show, as {{1er}} is, or by the work that they cite.
    is_shown = bool(re.match(r"\d|[IVX]+e?\b", name)) or (place.in_reference and bool(content))
    return tree.joined([tree.text(name)] * is_shown + content, " ")


def _marked_as_foreign(
    context: Context, shown: Fragment, match: TemplateMatch, content: list[Fragment]
) -> Fragment:
    named = re.search(r"[ -]([a-z]{2,3})\Z", match.source.name)
    code = named[1] if named else content[0].text.strip()
    words = str(content[-1]).strip()
    if not re.fullmatch(r"[a-zA-Z-]{2,12}", code) or any(
        isinstance(node, WikiLink) and words in node.raw for node in shown.nodes.values()
    ):
        return shown
    before, found, after = str(shown).rpartition(words)
    marked = f'{before}<span lang="{code}">{words}</span>{after}'
    return parse(marked, context.facts.source.extension_tags) if found else shown
