"""Works out paradigms from an installed pair's transducers, for want of its `.dix`."""

import re
from collections.abc import Iterable
from functools import lru_cache
from pathlib import Path
from sys import intern
from typing import Literal

from rbmt.apertium.modes import GENERATOR_OPTION, Folders, find_mode, read_mode
from rbmt.errors import UnknownPair
from rbmt.languages import Pair
from rbmt.paradigms.dix.forms import Direction, Form
from rbmt.paradigms.dix.monodix import DixEntry, Monodix, Paradigm
from rbmt.paradigms.dix.reader import read_monodix
from rbmt.paradigms.dix.transducer import list_paths
from rbmt.paradigms.dix.writer import write_monodix
from rbmt.paradigms.errors import BadDictionary
from rbmt.processes import fingerprint

# Raise it when the same transducers would give another dictionary.
_VERSION = 1
_TAGS = re.compile(r"[^<>]+(?:><[^<>]+)*>")
# Some pairs spell out every string of these letters, hundreds of thousands in all.
_NUMERAL = re.compile(r"[IVXLCDM]{3,}[A-Z.]?")

Shape = tuple[str, frozenset[tuple[str, str]]]
"""How a word inflects: its lemma's suffix, and each form's suffix with its tags."""


def installed_monodix(
    pair: Pair,
    side: Literal["source", "target"],
    *,
    modes_dirs: Folders = (),
    cache: Path | None = None,
) -> Monodix:
    """The dictionary of one of a pair's languages. Raises UnknownPair or BadDictionary.

    It is slow to work out, so it is kept as a `.dix` in the folder `cache`, if one is given.
    """
    modes_dirs = list(modes_dirs)
    wanted = _transducers(pair, modes_dirs)
    try:
        reverse = _transducers(Pair(pair.target, pair.source), modes_dirs)
    except UnknownPair:
        reverse = None, None
    analyser, generator = (wanted[0], reverse[1]) if side == "source" else (reverse[0], wanted[1])
    if not (analyser if side == "source" else generator):
        raise BadDictionary(f"the {side} language of {pair} has no dictionary that lt-proc reads")
    if cache is None:
        return induce_monodix(analyser, generator)
    kept = cache / f"{fingerprint([('lt-print', str(analyser), str(generator))])}-{_VERSION}.dix"
    if not kept.exists():
        cache.mkdir(parents=True, exist_ok=True)
        write_monodix(induce_monodix(analyser, generator), kept)
    return read_monodix(kept)


def induce_monodix(analyser: Path | None, generator: Path | None) -> Monodix:
    """Words that inflect alike share a paradigm, named after the first of them.

    It takes both transducers to tell which forms are understood but never written.
    """
    analysed = _shapes(list_paths(analyser) if analyser else ())
    generated = _shapes((b, a) for a, b in (list_paths(generator) if generator else ()))
    analysed, generated = analysed or generated, generated or analysed
    merged = lru_cache(maxsize=None)(_merge)
    paradigms: dict[tuple[Form, ...], Paradigm] = {}
    entries = []
    for key in sorted(analysed.keys() & generated.keys()):
        lemma, word_class = key
        suffix, endings = merged(analysed[key], generated[key])
        stem = lemma.removesuffix(suffix)
        if endings not in paradigms:
            name = f"{stem}/{suffix}".rstrip("/") + "__" + word_class.replace("><", "_")
            paradigms[endings] = Paradigm(name, endings)
        entries.append(DixEntry((Form(stem, stem), paradigms[endings])))
    return Monodix(str(analyser or generator), tuple(paradigms.values()), tuple(entries))


def _shapes(forms: Iterable[tuple[str, str]]) -> dict[tuple[str, str], Shape]:
    """By lemma and class."""
    words: dict[tuple[str, str], list[str]] = {}
    for surface, analysis in forms:
        lemma, bracket, tags = analysis.partition("<")
        if surface and lemma and _TAGS.fullmatch(tags) and not _NUMERAL.fullmatch(lemma):
            first, *others = tags[:-1].split("><", 2)
            # A name may be both a person's and a place's, and those are two words.
            word_class = "><".join((first, *others[:1])) if first == "np" else first
            words.setdefault((lemma, word_class), []).extend((surface, intern(bracket + tags)))
    shared: dict[Shape, Shape] = {}
    shapes = {}
    while words:
        key, flat = words.popitem()
        surfaces, cut = flat[::2], len(key[0])
        while not all(surface.startswith(key[0][:cut]) for surface in surfaces):
            cut -= 1
        shape = key[0][cut:], frozenset(zip((s[cut:] for s in surfaces), flat[1::2], strict=True))
        shapes[key] = shared.setdefault(shape, shape)
    return shapes


def _merge(analysed: Shape, generated: Shape) -> tuple[str, tuple[Form, ...]]:
    """The lemma's suffix and the endings, on the shorter of the two stems."""
    suffix = max(analysed[0], generated[0], key=len)
    read, written = (
        {(suffix.removesuffix(own) + surface, suffix + tags) for surface, tags in forms}
        for own, forms in (analysed, generated)
    )
    directions = {
        Direction.BOTH: read & written,
        Direction.ANALYSIS: read - written,
        Direction.GENERATION: written - read,
    }
    return suffix, tuple(sorted(Form(*f, way) for way, forms in directions.items() for f in forms))


def _transducers(pair: Pair, modes_dirs: Folders) -> tuple[Path | None, Path | None]:
    """The pair's analyser and its generator, where they are lttoolbox's."""
    commands = read_mode(find_mode(pair, modes_dirs)[1])
    generator = next((command for command in commands if GENERATOR_OPTION in command), ("",))
    first, second = (
        Path(command[-1]) if Path(command[0]).name == "lt-proc" else None
        for command in (commands[0], generator)
    )
    return first, second
