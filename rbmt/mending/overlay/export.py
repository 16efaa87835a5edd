"""Writes changes as patches for a pair's developers, and as terms for a glossary."""

from collections.abc import Iterable, Sequence

from rbmt.mending.changes import Change, Entry, Word
from rbmt.mending.installed import InstalledPair
from rbmt.mending.lexicon import Lexicon
from rbmt.mending.overlay import dix
from rbmt.mending.overlay.additions import entries_of
from rbmt.mending.overlay.lrx import selection_rules
from rbmt.mending.overlay.markup import Element, element
from rbmt.mending.overlay.t1x import transfer_stages
from rbmt.mending.overlay.tag_mapping import map_tags, shorten
from rbmt.mending.readings import QUEUE, Reading, plain


def export_patches(installed: InstalledPair, changes: Sequence[Change]) -> dict[str, bytes]:
    """Files by name. Each compiles alone, and holds only what is to be added to the pair."""
    lexicon = Lexicon(installed)
    entries = entries_of(changes, lexicon)
    mode = installed.mode_file.stem
    source, target = mode.split("-")
    files = {
        f"{source}.dix": _monolingual(entry.source for entry in entries),
        f"{target}.dix": _monolingual(entry.target for entry in entries),
        f"{mode}.dix": _bilingual(entries, lexicon),
        f"{mode}.lrx": selection_rules(changes),
        **{f"{mode}.{name}.t1x": rules for name, rules in transfer_stages(changes).items()},
    }
    return {name: content for name, content in files.items() if content}


def glossary_terms(changes: Iterable[Change]) -> list[tuple[str, str]]:
    """The source and target of each entry, in plain words."""
    entries = (change for change in changes if isinstance(change, Entry))
    return sorted({(plain(entry.source.lemma), plain(entry.target.lemma)) for entry in entries})


def _bilingual(entries: Sequence[Entry], lexicon: Lexicon) -> bytes | None:
    """Lines are marked LR, since nothing has shown that they hold in the other direction."""
    lines = []
    for entry in entries:
        source, target = entry.source, entry.target
        own = lexicon.bilingual.pairs(source.lemma, source.tags[0])
        if any(right.startswith(f"{target.lemma}<{target.tags[0]}>") for _, right in own):
            continue
        pairs = map_tags(entry, lexicon)
        # With only some forms known, a shorter line would also let the others through.
        for left, right in pairs if target.incomplete else shorten(pairs):
            sides = Reading(source.lemma, left), Reading(target.lemma, right)
            lines.append(dix.translation_line(*sides, r="LR"))
    return dix.dictionary(lines) if lines else None


def _monolingual(words: Iterable[Word]) -> bytes | None:
    """A paradigm is spelt out too, so that the file compiles alone."""
    lines: list[Element] = []
    paradigms: dict[str, Element] = {}
    for word in dict.fromkeys(words):
        stem, name = word.stem, word.paradigm
        if name and stem is not None and _has_stem(word, stem):
            endings = (dix.form_pair(word.lemma, form, stem) for form in word.forms)
            paradigms.setdefault(name, element("pardef", *endings, n=name))
            lines.append(dix.paradigm_line(word.lemma, stem, name))
        else:
            for form in word.forms:
                lines.append(dix.form_pair(word.lemma, form))
                lines[-1].set("lm", plain(word.lemma))
    return dix.dictionary(lines, paradigms.values()) if lines else None


def _has_stem(word: Word, stem: str) -> bool:
    spellings = [word.lemma, *(form.surface for form in word.forms)]
    return QUEUE not in word.lemma and all(each.startswith(stem) for each in spellings)
