"""Reads a volunteer's translations from the TMX that OmegaT saved."""

import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

from omegat_bridge import Tmx, TmxUnit, read_tmx, saved_memory
from rbmt import Language, Pair
from spe_training.io import decode
from wikipost.corpus.languages import find_sides, language_of
from wikipost.errors import WikipostError
from wikipost.preparation.prepared import Prepared

LEAVE_OUT = "<omit>"
"""What an OmegaT user types in the place of a translation, to leave the segment out."""


@dataclass(frozen=True)
class SavedTranslation:
    """A translation. `place` is the id of the one unit that it is for, or empty for any."""

    source: str
    text: str
    place: str
    author: str
    changed: datetime | None

    @property
    def is_left_out(self) -> bool:
        """OmegaT's "Set empty translation" leaves a segment out too."""
        return self.text.strip() in ("", LEAVE_OUT)


def read_translations(path: Path, pair: Pair | None) -> tuple[Pair, list[SavedTranslation]]:
    """A file's translations for `pair`, or for the one pair that it holds."""
    tmx = read_tmx(path, decode)
    pair = pair or _only_pair(path, tmx)
    entries = []
    for unit in tmx.units:
        sides = find_sides(tuple(variant.language for variant in unit.variants), pair)
        source, target = (None if at is None else unit.variants[at] for at in sides)
        if source and target and source.text.strip() and (target.text.strip() or target.changed):
            texts = (unicodedata.normalize("NFC", side.text) for side in (source, target))
            entries.append(
                SavedTranslation(
                    next(texts), next(texts), _place(unit), target.author, target.changed
                )
            )
    if tmx.units and not entries:
        found = ", ".join(map(str, _languages(tmx))) or "no known language"
        raise WikipostError(f"{path} holds no {pair} translations; it has {found}")
    # Of two translations for one place, OmegaT keeps the later in the file.
    return pair, list({(entry.source, entry.place): entry for entry in entries}.values())


def require_memory(folder: Path) -> Path:
    if path := saved_memory(folder):
        return path
    raise WikipostError(f"{folder} has no translations yet: save the project in OmegaT")


def by_segment(
    prepared: Prepared, entries: Iterable[SavedTranslation]
) -> dict[int, SavedTranslation]:
    """The translation of each segment that has one, by index. As in OmegaT, its own place wins."""
    found = {(entry.source.strip(), entry.place): entry for entry in entries}
    chosen = {}
    for index, number in prepared.numbers().items():
        source = unicodedata.normalize("NFC", str(prepared.document.segments[index].source))
        if entry := found.get((source, str(number))) or found.get((source, "")):
            chosen[index] = entry
    return chosen


def _place(unit: TmxUnit) -> str:
    properties = unit.properties
    if "file" not in properties:
        return ""
    return properties.get("id") or f"{properties.get('prev', '')}\n{properties.get('next', '')}"


def _languages(tmx: Tmx) -> list[Language]:
    codes = {variant.language for unit in tmx.units for variant in unit.variants}
    return sorted({language for code in codes if (language := language_of(code))})


def _only_pair(path: Path, tmx: Tmx) -> Pair:
    if not tmx.units:
        raise WikipostError(f"{path} holds no translations")
    languages = _languages(tmx)
    source = language_of(tmx.source_language)
    targets = [language for language in languages if source and language.code != source.code]
    if source and len({language.code for language in targets}) == 1:
        return Pair(source, targets[0])
    found = ", ".join(map(str, languages)) or "no known language"
    raise WikipostError(f"{path} does not name one pair (it has {found}): give --pair")
