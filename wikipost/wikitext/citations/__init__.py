"""Carries a citation from one edition's template into another's, through neutral fields."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from wikipost.wikitext.citations import short
from wikipost.wikitext.citations.descriptions import CITING, describe, describe_anywhere, edition
from wikipost.wikitext.citations.fields import IDENTIFIERS, Field
from wikipost.wikitext.citations.full import convert_full
from wikipost.wikitext.citations.markup import tidy
from wikipost.wikitext.citations.pointers import convert_archive, convert_identifier
from wikipost.wikitext.citations.reading import read
from wikipost.wikitext.citations.records import Converted as Converted
from wikipost.wikitext.citations.records import KnownTemplate as KnownTemplate
from wikipost.wikitext.citations.vocabulary import Vocabulary
from wikipost.wikitext.dialect import normalise_title


def is_citation(template: KnownTemplate, source_code: str) -> bool:
    """Whether `convert` should be given this template's calls."""
    vocabulary = Vocabulary(template, source_code, None)
    if vocabulary.has_citoid_map:
        return True
    name = normalise_title(template.name).lower()
    if description := describe_anywhere(name, source_code):
        return description.kind != "other"
    # "Cita requerida" and "Ref-de" are named like citations, but have no title.
    return name.startswith("cite ") or bool(
        CITING.match(name) and Field("title") in vocabulary.slots
    )


def wanted_templates(target_code: str) -> tuple[str, ...]:
    """The target's own citation templates, which the caller looks up."""
    described = edition(target_code).templates.values()
    return tuple(dict.fromkeys(template.name for template in described if template.takes))


def convert(
    source: KnownTemplate,
    parameters: Sequence[tuple[str, str]],
    source_code: str,
    target_code: str,
    counterpart: KnownTemplate | None,
    available: Mapping[str, KnownTemplate],
    renamings: Mapping[str, str],
) -> Converted:
    """One call of `source`, for the target edition.

    Unnamed parameters come under their numbers. `available` holds those of `wanted_templates`
    that the target wiki has. `renamings` come from the campaign's mapping file, and win.
    An empty one leaves its parameter out.
    """
    description = describe_anywhere(source.name, source_code)
    ours = Vocabulary(source, source_code, description)
    removed = tuple(name for name, value in parameters if renamings.get(name) == "" and tidy(value))
    citation = read(ours, (pair for pair in parameters if pair[0] not in removed), source_code)
    # Leaving a parameter out does not vouch for the counterpart, as renaming one does.
    renamings = {old: new for old, new in renamings.items() if new}
    theirs = None
    if counterpart:
        theirs = Vocabulary(counterpart, target_code, describe(counterpart.name, target_code))
    others = [
        Vocabulary(template, target_code, describe(name, target_code))
        for name, template in available.items()
    ]
    kind = description.kind if description else "any"
    if kind in IDENTIFIERS:
        converted = convert_identifier(citation, kind, theirs)
    elif kind == "archive":
        converted = convert_archive(citation, target_code)
    elif kind in short.KINDS:
        converted = short.convert_short(citation, kind, target_code, theirs, others, renamings)
    else:
        converted = convert_full(citation, ours, target_code, theirs, others, renamings)
    return replace(converted, left_out=removed + converted.left_out)
