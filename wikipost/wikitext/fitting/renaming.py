"""Writes a template as its counterpart, with only the parameters that the counterpart takes."""

from collections.abc import Mapping
from dataclasses import replace

from wikipost.wikitext.citations.dates import localise_date
from wikipost.wikitext.dialect import FILE
from wikipost.wikitext.fitting import tree
from wikipost.wikitext.fitting.parameters import (
    match_by_name,
    match_parameters,
    slot,
    without_unwanted,
)
from wikipost.wikitext.fitting.records import Context, Described, Place, TemplateMatch
from wikipost.wikitext.names import (
    file_name,
    keyed_parameters,
    page_title,
    rename,
    valued_parameters,
)
from wikipost.wikitext.syntax import Extension, Fragment, Parameter, Template, WikiLink, walk
from wikipost.wikitext.templates.kinds import holds
from wikipost.wikitext.templates.plan import Fitted, Reading
from wikipost.wikitext.templates.prose import (
    has_common_word,
    is_laid_out_as_box,
    is_running_text,
    read_template,
)

_PROSE_TYPES = {"content", "line", "string", "unbalanced-wikitext", "unknown"}


def fitting_counterpart(node: Template, match: TemplateMatch) -> Described | None:
    """The counterpart, unless it only has the same name and does not take these parameters."""
    target = match.counterpart
    if target is None or not match.is_namesake or target.is_opaque:
        return target
    keys = valued_parameters(node).keys()
    taken = match_by_name(match.source, target, keys) | dict(match.parameters)
    required = {name for name in target.order if slot(target, name).entry.get("required")}
    fits = 3 * len(taken) >= 2 * len(keys) and required <= set(taken.values())
    return target if fits else None


def as_counterpart(
    context: Context, node: Template, match: TemplateMatch, place: Place
) -> Fitted | None:
    """None if there is no counterpart, or if it would not show what the template does."""
    target = fitting_counterpart(node, match)
    if target is None or (node.raw in context.facts.failing and not match.is_chosen):
        return None
    values = without_unwanted(valued_parameters(node), match.parameters)
    names = match_parameters(match.source, target, values, context.facts.words, match.parameters)
    reading = read_template(node, match.source.name, match.kind, _known_prose(match, values))
    is_box = match.kind in ("infobox", "work") or is_laid_out_as_box(node)
    if match.kind == "flag" and not match.is_chosen and _is_unknown_country(context, values):
        return None
    if match.is_chosen:
        names |= {key: key for key in values if key not in names and _is_wanted(key, match, names)}
    elif is_box and target.reads_wikidata:
        names = {
            key: name
            for key, name in names.items()
            if key in match.parameters or match.prose.get(key) or _has_reference(values[key])
        }
    elif is_box:
        if values and not names and not target.is_opaque:
            return None
    elif _loses_words(values, names, reading, match, place):
        return None
    names = {key: name for key, name in names.items() if name}  # A choice may leave one out.
    if left_out := [key for key in valued_parameters(node) if key not in names]:
        is_filled = is_box and target.reads_wikidata
        context.note("wikidata" if is_filled else "values", target.name, ", ".join(left_out))
    written = _write(context, node, match, target, names, reading, place)
    if not is_box and not match.is_chosen:
        context.trials[node.raw] = _trial(written)
    return written


def _is_unknown_country(context: Context, values: Mapping[str, Fragment]) -> bool:
    country = values["1"].text.strip() if "1" in values else ""
    return not country.isupper() and not context.facts.pages.get(
        page_title(country, context.facts.source)
    )


def _is_wanted(key: str, match: TemplateMatch, names: Mapping[str, str]) -> bool:
    """A mapping file may know more of a template than the wiki says."""
    is_unknown = match.counterpart is not None and match.counterpart.is_opaque
    return (is_unknown or key in match.prose) and key not in names.values()


def _known_prose(match: TemplateMatch, values: Mapping[str, Fragment]) -> dict[str, bool]:
    slots = {key: slot(match.source, key) for key in values}
    data = (
        k for k, s in slots.items() if s.type not in _PROSE_TYPES or s.entry.get("suggestedvalues")
    )
    return dict.fromkeys(data, False) | dict(match.prose)


def _has_reference(value: Fragment) -> bool:
    return any(isinstance(node, Extension) and node.body.text.strip() for node in walk(value))


def _loses_words(
    values: Mapping[str, Fragment],
    names: Mapping[str, str],
    reading: Reading,
    match: TemplateMatch,
    place: Place,
) -> bool:
    """Whether the counterpart would leave out words, or show them in the source language."""
    if match.prose or match.parameters:
        return False
    if values and not names:
        return True
    for key, value in values.items():
        is_content = key.isdigit() or holds("content", key) or holds("credit", key)
        if key not in names:
            is_shown = is_content or any(map(str.isdigit, value.text))
            if (place.in_line and is_shown) or is_running_text(value):
                return True
            if is_content and key in reading.contexts:
                return True
        elif place.in_line and is_content and match.kind not in ("literal", "flag", "foreign"):
            is_offered = key == reading.wraps or key in reading.contexts
            if has_common_word(value) and (not is_offered or place.in_reference):
                return True
            if key == reading.wraps and any(other.isdigit() for other in values.keys() - {key}):
                return True  # A number and its noun must be translated together.
    return False


def _write(
    context: Context,
    node: Template,
    match: TemplateMatch,
    target: Described,
    names: Mapping[str, str],
    reading: Reading,
    place: Place,
) -> Fitted:
    inside = replace(place, is_nested=True, in_line=True)
    kept = []
    for key, parameter in dict(keyed_parameters(node)).items():
        if key in names:
            value = context.fit(parameter.value, inside)
            if key not in reading.contexts and key not in match.prose:
                value = _as_data(context, key, value, match, slot(target, names[key]).type)
            file = file_name(value.text, context.facts.source)
            if file in context.facts.local_files:
                context.note("file", file)
            elif value.text.strip():
                kept.append((names[key], Parameter(parameter.name, value)))
    name = rename(node.name, target.name)
    contexts = {names[key]: each for key, each in reading.contexts.items() if key in names}
    return tree.fitted(
        name if kept else tree.stripped(name),
        _named(kept),
        Reading(reading.kind, contexts, names.get(reading.wraps or "")),
    )


def _as_data(
    context: Context, key: str, value: Fragment, match: TemplateMatch, wanted: str
) -> Fragment:
    """A value that is not translated may still be a title, a file or a date."""
    facts, text = context.facts, value.text.strip()
    only = next(iter(value.nodes.values()), None) if len(text) == 1 else None
    is_file = isinstance(only, WikiLink) and facts.source.split_title(only.target.text)[0] == FILE
    if isinstance(only, WikiLink) and is_file and wanted == "wiki-file-name":
        name = file_name(only.target.text, facts.source)
        return tree.text(value.text.replace(text, name))
    if value.nodes or holds("original", key) or holds("title", key) or match.kind == "foreign":
        return value
    is_country = match.kind == "flag" and key == "1" and not text.isupper()
    if is_country or "wiki-page-name" in (wanted, slot(match.source, key).type):
        return rename(value, facts.pages.get(page_title(text, facts.source)))
    if match.kind == "infobox" and text in facts.names:
        return rename(value, facts.names[text])
    if any(map(str.isalpha, text)) and any(map(str.isdigit, text)):
        return rename(value, localise_date(text, facts.source.code, facts.target.code))
    return value


def _named(kept: list[tuple[str, Parameter]]) -> list[Parameter]:
    """Each under its new name, or under none where its position says the same."""
    parameters, position = [], 1
    for name, parameter in kept:
        if parameter.name is None and name == str(position) and not _has_equals(parameter.value):
            parameters.append(parameter)
            position += 1
        else:
            parameters.append(
                Parameter(rename(parameter.name or tree.text(""), name), parameter.value)
            )
    return parameters


def _has_equals(value: Fragment) -> bool:
    bare = (n for n in value.nodes.values() if not isinstance(n, Template | WikiLink | Extension))
    return "=" in value.text or any("=" in node.raw for node in bare)


def _trial(node: Template) -> str:
    """The call without the templates inside it, which are tried on their own."""
    plain = (
        Parameter(
            p.name, Fragment.of("1" if isinstance(x, Template) else x for x in p.value.parts())
        )
        for p in node.parameters
    )
    return tree.with_parameters(node.name, plain).raw
