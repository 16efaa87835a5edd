"""Writes lexical selection as weighted `.lrx` rules. `lrx-proc` adds up the weights that match."""

from collections import Counter
from collections.abc import Iterator, Sequence

from rbmt.mending.changes import Change, Clue, Entry, SelectionModel, SelectionRule, Word
from rbmt.mending.overlay.markup import Element, element, serialise

# A rule outweighs a default, and a default any sum that a model reaches.
_RULE_WEIGHT = 100_000.0
_DEFAULT_WEIGHT = 1_000.0
_TIE_BREAK = 0.00001


def selection_rules(changes: Sequence[Change]) -> bytes | None:
    """None if the changes select nothing. Of two defaults or models for a word, the later holds."""
    defaults = {c.source.key: c for c in changes if isinstance(c, Entry) and c.default}
    models = {c.source.key: c for c in changes if isinstance(c, SelectionModel)}
    rules = []
    senses = Counter(change.source.key for change in changes if isinstance(change, Entry))
    for key, entry in defaults.items():
        if entry.source.forms and senses[key] == 1:
            continue  # A new word has nothing else to choose.
        weighed = key in models and entry.target.key in (each.key for each in models[key].options)
        rules.append(_rule(entry.source, entry.target, 0.001 if weighed else _DEFAULT_WEIGHT))
    for model in models.values():
        rules += _model_rules(model)
    for n, rule in enumerate(dict.fromkeys(c for c in changes if isinstance(c, SelectionRule))):
        rules.append(_rule(rule.source, rule.target, _RULE_WEIGHT + n, rule.clue))
    # Under "star", a wildcard also matches an unknown word, which has no tags.
    return serialise(element("lrx", element("rules", *rules), glob="star")) if rules else None


def _model_rules(model: SelectionModel) -> Iterator[Element]:
    """Adding the same to every option changes no choice, so no weight need be negative."""
    for n, (option, bias) in enumerate(zip(model.options, model.bias, strict=True)):
        yield _rule(model.source, option, 1 + bias - min(model.bias) - n * _TIE_BREAK)
    for clue, row in model.weights:
        for option, weight in zip(model.options, row, strict=True):
            if weight > min(row):
                yield _rule(model.source, option, weight - min(row), clue)


def _rule(source: Word, target: Word, weight: float, clue: Clue | None = None) -> Element:
    items = [element("match", element("select", **_word(target)), **_word(source))]
    if clue is not None:
        nearest, farthest = sorted([abs(clue.first), abs(clue.last)])
        items += [element("match") for _ in range(nearest - 1)]
        if farthest > nearest:
            span = {"from": "0", "upto": str(farthest - nearest)}
            items.append(element("repeat", element("match"), **span))
        lemmas = [element("match", lemma=lemma) for lemma in clue.lemmas]
        lemmas = lemmas or [element("match", tags=".*.".join(clue.tags) + ".*")]
        items.append(lemmas[0] if len(lemmas) == 1 else element("or", *lemmas))
        if clue.first < 0:
            items.reverse()
    return element("rule", *items, weight=f"{weight:.5f}")


def _word(word: Word) -> dict[str, str]:
    return {"lemma": word.lemma, "tags": ".".join([*word.tags, "*"])}
