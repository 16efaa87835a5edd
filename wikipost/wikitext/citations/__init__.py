"""Carries a citation from one edition's template into another's, through neutral fields."""

import re
from collections.abc import Mapping, Sequence

from wikipost.wikitext.citations import short
from wikipost.wikitext.citations.descriptions import describe, describe_anywhere, edition
from wikipost.wikitext.citations.fields import IDENTIFIERS, Field
from wikipost.wikitext.citations.full import convert_full
from wikipost.wikitext.citations.pointers import convert_archive, convert_identifier
from wikipost.wikitext.citations.reading import read
from wikipost.wikitext.citations.records import Converted as Converted
from wikipost.wikitext.citations.records import KnownTemplate as KnownTemplate
from wikipost.wikitext.citations.vocabulary import Vocabulary
from wikipost.wikitext.dialect import normalise_title

_CITING = re.compile(
    r"(cite|cita|citar|citeer|cytuj|kilde|kjelde|ref)[ -].+|internetquelle|literatur", re.I
)


def is_citation(template: KnownTemplate, source_code: str) -> bool:
    """Whether `convert` should be given this template's calls."""
    vocabulary = Vocabulary(template, source_code, None)
    if vocabulary.has_citoid_map or describe(template.name, source_code):
        return True
    # "Cita requerida" and "Ref-de" are named alike, but cite nothing.
    if not _CITING.fullmatch(normalise_title(template.name)):
        return False
    return bool(describe_anywhere(template.name, source_code)) or Field("title") in vocabulary.slots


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
    """
    description = describe_anywhere(source.name, source_code)
    ours = Vocabulary(source, source_code, description)
    citation = read(ours, parameters, source_code)
    theirs = counterpart and Vocabulary(
        counterpart, target_code, describe(counterpart.name, target_code)
    )
    others = [
        Vocabulary(template, target_code, describe(name, target_code))
        for name, template in available.items()
    ]
    kind = description.kind if description else "any"
    if kind in IDENTIFIERS:
        return convert_identifier(citation, kind, theirs)
    if kind == "archive":
        return convert_archive(citation, target_code)
    if kind in short.KINDS:
        return short.convert_short(citation, kind, target_code, theirs, others, renamings)
    return convert_full(citation, ours, target_code, theirs, others, renamings)
