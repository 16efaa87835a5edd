"""Works out which tags of a source word go to which tags of its translation."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import takewhile

from rbmt.mending.changes import Entry, Word
from rbmt.mending.lexicon import Lexicon, Listing
from rbmt.mending.tags import ADJECTIVE, GENDER, NOMINALS, NUMBER, Feature, Tags, without_features

TagPair = tuple[Tags, Tags]


def map_tags(entry: Entry, lexicon: Lexicon) -> list[TagPair]:
    """The two sides of each line in the bilingual dictionary. Further tags are carried over.

    A source form gets no line if the form that it calls for cannot be generated.
    """
    sources = _tag_sequences(entry.source, lexicon.source, unused="RL")
    targets = _tag_sequences(entry.target, lexicon.target, unused="LR")
    if not sources or not targets:
        return []
    if entry.source.tags[0] in NOMINALS and entry.target.tags[0] in NOMINALS:
        return list(_nominal_pairs(entry, sources, targets, lexicon))
    left, right = _lexical(entry.source, sources), _lexical(entry.target, targets)
    if entry.target.incomplete:
        return list(_listed_pairs(sources, targets, left, right))
    # The longest match wins, so each longer line that the pair has needs one to rival it.
    longer = (tags for tags, _ in lexicon.bilingual.pairs(entry.source.lemma, left[0]))
    lefts = {left, *(tags for tags in longer if tags[: len(left)] == left)}
    return [(tags, right + tags[len(left) :]) for tags in sorted(lefts)]


def shorten(pairs: Sequence[TagPair]) -> list[TagPair]:
    """As a person would write them: without the last tags, where all lines just carry them."""
    while pairs and all(min(map(len, pair)) > 1 and pair[0][-1] == pair[1][-1] for pair in pairs):
        shorter = list(dict.fromkeys((left[:-1], right[:-1]) for left, right in pairs))
        if len(dict(shorter)) < len(shorter):
            break
        pairs = shorter
    return list(pairs)


def _tag_sequences(word: Word, listing: Listing, unused: str) -> list[Tags]:
    forms = [*listing.forms(word), *word.forms]
    return sorted({form.tags for form in forms if form.direction != unused})


def _lexical(word: Word, sequences: Sequence[Tags]) -> Tags:
    """The tags that belong to the word, and not to one of its forms."""
    if word.incomplete:
        return word.tags
    shared = takewhile(lambda column: len(set(column)) == 1, zip(*sequences, strict=False))
    return tuple(column[0] for column in shared) or word.tags


def _listed_pairs(
    sources: Sequence[Tags], targets: Sequence[Tags], left: Tags, right: Tags
) -> Iterator[TagPair]:
    """In a word with few forms, some of the tags that they all share may still be inflection."""
    for tags in sources:
        for cut in range(len(left), 0, -1):
            if (wanted := right + tags[cut:]) in targets:
                yield tags, wanted
                break


def _nominal_pairs(
    entry: Entry, sources: Sequence[Tags], targets: Sequence[Tags], lexicon: Lexicon
) -> Iterator[TagPair]:
    pos = entry.target.tags[0]
    of_source, of_target = (set(each[0]).intersection(*each) for each in (sources, targets))
    in_target = {tag for tags in targets for tag in tags}
    for tags in sources:
        inflection = [tag for tag in without_features(tags) if tag not in of_source]
        # English has comparatives and Spanish none, so there transfer must see the tag.
        carried = [tag for tag in inflection if tag not in in_target]
        if carried and any(
            set(carried) & set(shape)
            for shape in lexicon.target.sample(pos, entry.target.lemma).shapes()
        ):
            continue
        fitting = [each for each in targets if set(inflection) - set(carried) <= set(each)]
        fewest = min(map(len, fitting), default=0)
        fitting = [each for each in fitting if len(each) == fewest]
        if pos == ADJECTIVE or len({GENDER.of(each) for each in fitting}) > 1:
            fitting = _agreeing(fitting, tags, GENDER) or ([] if pos == ADJECTIVE else fitting)
        if fitting := _agreeing(fitting, tags, NUMBER):
            is_stated = partial(_is_stated, entry=entry, source=tags, lexicon=lexicon)
            yield tags, (*_merge(fitting, of_target, is_stated), *carried)


def _agreeing(targets: list[Tags], source: Tags, feature: Feature) -> list[Tags]:
    if (value := feature.of(source)) not in feature.values:
        return targets
    return [tags for tags in targets if feature.of(tags) == value] or [
        tags for tags in targets if feature.of(tags) not in feature.values
    ]


def _is_stated(feature: Feature, entry: Entry, source: Tags, lexicon: Lexicon) -> bool:
    """Where the source lacks a feature, some pairs leave a mark for transfer and some nothing."""
    if feature.of(source) or (feature is GENDER and entry.target.tags[0] != ADJECTIVE):
        return True
    return lexicon.often_adds(feature.undecided, source[0], entry.source.lemma)


def _merge(
    fitting: Sequence[Tags], lexical: set[str], is_stated: Callable[[Feature], bool]
) -> Iterator[str]:
    """One sequence for all the forms that fit, leaving to transfer what the source leaves open."""
    for column in zip(*fitting, strict=True):
        tag, varies = column[0], len(set(column)) > 1
        feature = next((each for each in (GENDER, NUMBER) if each.of([tag])), None)
        if feature is None:
            if not varies:
                yield tag
        elif is_stated(feature):
            yield feature.undecided if varies else tag
        elif tag in feature.either and tag in lexical:
            yield tag
