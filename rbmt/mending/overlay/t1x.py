"""Writes structural changes as `.t1x` stages that run on target words, just before generation.

One stage never lets two rules share a word, so changes that may overlap get stages of their own.
"""

from collections.abc import Iterator, Sequence

from rbmt.mending.changes import (
    Agreement,
    Change,
    FunctionWord,
    Slot,
    StructuralChange,
    WordOrder,
    pattern_of,
)
from rbmt.mending.overlay.markup import Element, element, serialise
from rbmt.mending.tags import FEATURES, NAME, Feature

_STAGES = ("agreement-head-first", "agreement-head-last", "order", "function-words")
_VARIABLES = ("new_gender", "new_number", "lower_1", "lower_2")


def transfer_stages(changes: Sequence[Change]) -> dict[str, bytes]:
    """The file of each stage that is needed, by its name, in the order to run them."""
    stages: dict[str, list[StructuralChange]] = {name: [] for name in _STAGES}
    for change in dict.fromkeys(changes):
        if isinstance(change, WordOrder):
            stages["order"].append(change)
        elif isinstance(change, FunctionWord):
            stages["function-words"].append(change)
        elif isinstance(change, Agreement):
            stages[f"agreement-head-{change.head}"].append(change)
    return {name: _stage(members) for name, members in stages.items() if members}


def _stage(changes: Sequence[StructuralChange]) -> bytes:
    by_pattern: dict[tuple[Slot, ...], list[StructuralChange]] = {}
    for change in changes:
        by_pattern.setdefault(pattern_of(change), []).append(change)
    slots = dict.fromkeys(slot for pattern in by_pattern for slot in pattern)
    names = {slot: f"c{n}" for n, slot in enumerate(slots)}
    # Of two patterns of one length the first wins, so the more specific must come first.
    patterns = sorted(by_pattern, key=lambda pattern: sum(not slot.lemma for slot in pattern))
    rules = [
        element(
            "rule",
            element("pattern", *(element("pattern-item", n=names[slot]) for slot in pattern)),
            element("action", *_actions(by_pattern[pattern])),
            comment=" ".join(f"{slot.lemma or ''}<{slot.pos}>" for slot in pattern),
        )
        for pattern in patterns
    ]
    root = element(
        "transfer",
        element("section-def-cats", *(_category(name, slot) for slot, name in names.items())),
        element("section-def-attrs", *(_attribute(*named) for named in FEATURES.items())),
        element("section-def-vars", *(element("def-var", n=name) for name in _VARIABLES)),
        element("section-rules", *rules),
    )
    return serialise(root)


def _category(name: str, slot: Slot) -> Element:
    lemma = {"lemma": slot.lemma} if slot.lemma else {}
    items = (element("cat-item", tags=tags, **lemma) for tags in (slot.pos, f"{slot.pos}.*"))
    return element("def-cat", *items, n=name)


def _attribute(name: str, feature: Feature) -> Element:
    """Only definite values count, so a word that is `mf` neither gives a gender nor takes one."""
    return element("def-attr", *(element("attr-item", tags=tag) for tag in feature.values), n=name)


def _actions(changes: Sequence[StructuralChange]) -> Iterator[Element]:
    latest = changes[-1]
    length = len(pattern_of(latest))
    words = [element("lu", _clip(n + 1, "whole")) for n in range(length)]
    if isinstance(latest, WordOrder):
        words.reverse()
        if latest.pattern[0].pos != NAME:
            yield from _pass_on_capital()
    elif isinstance(latest, FunctionWord) and latest.action == "delete":
        del words[1]
    elif isinstance(latest, FunctionWord):
        yield from _insert(latest, words)
    for change in changes:
        if isinstance(change, Agreement):
            head, dependent = (1, length) if change.head == "first" else (length, 1)
            yield _copy(change.feature, head, _clip(dependent, change.feature))
    spaced = [item for word in words for item in (element("b"), word)]
    yield element("out", *spaced[1:])


def _insert(change: FunctionWord, words: list[Element]) -> Iterator[Element]:
    parts = [element("lit", v=change.word.lemma)]
    for tag in change.word.tags:
        name = next((name for name, each in FEATURES.items() if tag in each.values), None)
        if name is None:
            parts.append(element("lit-tag", v=tag))
        else:
            yield element("let", element("var", n=f"new_{name}"), element("lit-tag", v=tag))
            yield _copy(name, 2, element("var", n=f"new_{name}"))
            parts.append(element("var", n=f"new_{name}"))
    words.insert(1, element("lu", *parts))


def _copy(feature: str, head: int, to: Element) -> Element:
    has_none = element("equal", _clip(head, feature), element("lit", v=""))
    return _when(element("not", has_none), element("let", to, _clip(head, feature)))


def _pass_on_capital() -> Iterator[Element]:
    """Under -n, `case-of` reads a word-bound blank as the word, so compare with lower case."""

    def set_case(of: Element, case: str) -> Element:
        return element("modify-case", of, element("lit", v=case))

    is_lower = []
    for position in (1, 2):
        name = f"lower_{position}"
        yield element("let", element("var", n=name), _clip(position, "lemh"))
        yield set_case(element("var", n=name), "aa")
        is_lower.append(element("equal", element("var", n=name), _clip(position, "lemh")))
    is_acronym = element("contains-substring", _clip(1, "tags"), element("lit-tag", v="acr"))
    yield _when(
        element("and", element("not", is_lower[0]), is_lower[1], element("not", is_acronym)),
        set_case(_clip(1, "lemh"), "aa"),
        set_case(_clip(2, "lemh"), "Aa"),
    )


def _when(condition: Element, *actions: Element) -> Element:
    return element("choose", element("when", element("test", condition), *actions))


def _clip(position: int, part: str) -> Element:
    return element("clip", pos=str(position), side="tl", part=part)
