"""Works out what each of a pair's dictionaries lacks for a list of entries."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from rbmt.mending.changes import Change, Entry, Form, Word
from rbmt.mending.lexicon import Lexicon, Listing
from rbmt.mending.overlay import dix
from rbmt.mending.overlay.markup import Element
from rbmt.mending.overlay.tag_mapping import map_tags
from rbmt.mending.readings import QUEUE, Reading

# Options come out lightest first, and the first is used unless a rule chooses.
_AFTER_THE_PAIRS_OWN = 1000


def entries_of(changes: Iterable[Change], lexicon: Lexicon) -> list[Entry]:
    """The entries among `changes`, with their words looked up all at once.

    Where several entries give forms for one word, each gets them all, the later prevailing.
    """
    entries = list(dict.fromkeys(change for change in changes if isinstance(change, Entry)))
    sources = _pooled([entry.source for entry in entries])
    targets = _pooled([entry.target for entry in entries])
    for listing in (lexicon.source, lexicon.bilingual):
        listing.fetch((word.lemma, word.tags[0]) for word in sources)
    lexicon.target.fetch((word.lemma, word.tags[0]) for word in targets)
    return [
        replace(entry, source=source, target=target)
        for entry, source, target in zip(entries, sources, targets, strict=True)
    ]


def analyser_lines(entries: Sequence[Entry], lexicon: Lexicon) -> list[Element]:
    """An entry with no translatable form is left out, as lt-trim fails if it keeps nothing."""
    lines: dict[tuple[str, Form], None] = {}
    for entry in entries:
        forms = [each for each in _unlisted(entry.source, lexicon.source) if each.direction != "RL"]
        lefts = [left for left, _ in map_tags(entry, lexicon)] if forms else []
        if any(
            form.tags[: len(left)] == left and not form.clitics for form in forms for left in lefts
        ):
            lines.update(dict.fromkeys((entry.source.lemma, form) for form in forms))
    return [dix.form_pair(lemma, form) for lemma, form in lines]


def generator_lines(entries: Sequence[Entry], lexicon: Lexicon) -> list[Element]:
    """A second spelling for one analysis would come out as both, with a slash between."""
    chosen: dict[object, tuple[str, Form]] = {}
    for entry in entries:
        lemma = entry.target.lemma
        taken = {tags for tags, _ in lexicon.target.pairs(lemma, entry.target.tags[0])}
        for form in entry.target.forms:
            if form.direction != "LR" and form.tags not in taken:
                chosen[lemma, form.tags, form.clitics] = lemma, form
    woken = lexicon.target.woken(form.surface for _, form in chosen.values())
    # Transfer rules move a queue behind the tags. It stays before them where no rule matched.
    return [
        dix.form_pair(lemma, form, queue_first=first, written=woken[form.surface])
        for lemma, form in chosen.values()
        for first in {False, QUEUE in lemma}
    ]


def bilingual_lines(entries: Sequence[Entry], lexicon: Lexicon) -> list[Element]:
    added: dict[Reading, list[Reading]] = {}
    for entry in entries:
        for left, right in map_tags(entry, lexicon):
            options = added.setdefault(Reading(entry.source.lemma, left), [])
            options.append(Reading(entry.target.lemma, right))
    own = lexicon.translations(added)
    return [line for left in added for line in _lines(left, own[left], added[left], lexicon)]


def _lines(
    left: Reading, own: Sequence[Reading], added: Sequence[Reading], lexicon: Lexicon
) -> Iterator[Element]:
    """Only the longest match counts, so a line longer than the pair's own must restate those."""
    if all(tags != left.tags for tags, _ in lexicon.bilingual.pairs(left.lemma, left.pos)):
        for n, option in enumerate(own):
            yield dix.translation_line(left, option, w=str(n))
    for n, option in enumerate(dict.fromkeys(added)):
        if option not in own:
            yield dix.translation_line(left, option, w=str(_AFTER_THE_PAIRS_OWN + n))


def _unlisted(word: Word, listing: Listing) -> list[Form]:
    listed = {(form.surface, form.tags) for form in listing.forms(word)}
    return [form for form in word.forms if (form.surface, form.tags) not in listed]


def _pooled(words: Sequence[Word]) -> list[Word]:
    """A word with its paradigm stands for all its namesakes that have only some forms."""
    pool: dict[object, Word] = {}
    for word in words:
        earlier = pool.get((word.lemma, word.tags), word)
        if word.paradigm is None:
            forms = earlier.forms if earlier.paradigm else (*earlier.forms, *word.forms)
            word = replace(earlier, forms=tuple(dict.fromkeys(forms)))
        pool[word.lemma, word.tags] = word
    return [pool[word.lemma, word.tags] for word in words]
