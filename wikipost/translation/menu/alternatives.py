"""Gathers a segment's alternatives: the learner's, the engine's, the speller's and the memory's."""

from collections.abc import Iterator
from dataclasses import dataclass

import regex

from omegat_bridge import TaggedText
from rbmt import Pair
from spe_training import Edit, Evidence
from spe_training.interactive import Hints
from wikipost.languages.spelling import find_dictionary, misspelt, respellings
from wikipost.translation import Translator
from wikipost.translation.clues import Clues
from wikipost.translation.comparing import Compared
from wikipost.translation.menu.hints import Naming, by_wording, from_dictionaries, names
from wikipost.translation.menu.reasons import reason_for
from wikipost.translation.menu.recalling import Recalled
from wikipost.translation.menu.splicing import splice
from wikipost.translation.menu.unmade import is_made_from, unmade
from wikipost.workspace import Workspace

_LONGEST_TEXT = 5000
_MATCHES = 3
_WORD = regex.compile(r"(?<![\w/@.\\-])\p{L}[\p{L}\p{M}]*(?:['’·-][\p{L}\p{M}]+)*(?![\w/@]|\.\w)")
_LENGTHS_RESPELT = range(3, 30)
_WORDS_RESPELT = 12
_RESPELLINGS = 3
_WORTH_OF_A_RESPELLING = 0.2


@dataclass(frozen=True)
class Alternative:
    """Put `replacement` for `start:end`, which count the characters of the text with its tags."""

    start: int
    end: int
    replacement: str
    """It has every tag of the stretch that it replaces."""
    reason: str


def find_alternatives(
    workspace: Workspace,
    pair: Pair,
    source: TaggedText,
    text: TaggedText,
    article: str = "",
    clues: Clues | None = None,
) -> list[Alternative]:
    """For the translation `text` as it now stands, the best first. `article` is a title."""
    engine, pair, clues = workspace.engine(pair), workspace.resolve(pair), clues or Clues()
    if max(len(text.text), len(source.text)) > _LONGEST_TEXT:
        return []
    draft = Translator(engine, clues=clues).translate(source)
    synced = workspace.learners.current(pair)
    session = synced.kept_session(source.text, article)
    start = draft.start.text
    if session is None or not is_made_from(session.suggestion, start):
        (session,) = synced.sessions([start], [source.text], article)

    named = list(names(Compared(pair, source, engine.translate(source.text)), draft, clues))
    senses, forms = from_dictionaries(engine, source.text, text.text)
    recalled = Recalled.of(engine, start, workspace.memory.matches(pair, source.text, _MATCHES))
    memory = [each.post_edit for each in recalled]
    hints = Hints(senses, forms, by_wording((each.old, each.new) for each in named), memory)
    respelt = _respelt(workspace, pair, source, text, named)
    offers = [*session.alternatives(text.text, hints), *respelt]
    offers.sort(key=lambda edit: -edit.evidence.gain)

    found: dict[str, Alternative] = {}
    for edit in (*unmade(session.suggestion, start, text.text), *offers):
        words = text.text[edit.start : edit.end], edit.replacement
        if edit.evidence.rule == "memory" and not any(each.supports(*words) for each in recalled):
            continue
        if spliced := splice(text, edit.start, edit.end, edit.replacement):
            result = text.text[: edit.start] + edit.replacement + text.text[edit.end :]
            reason = reason_for(edit, text.text, named, was_shown=not synced.is_held_back)
            found.setdefault(result, Alternative(*spliced, reason))
    return list(found.values())


def _respelt(
    workspace: Workspace, pair: Pair, source: TaggedText, text: TaggedText, named: list[Naming]
) -> Iterator[Edit]:
    """A capitalised word that the source has too is a name, which no dictionary need know."""
    if not (dictionary := find_dictionary(pair.target, workspace.settings.campaign(pair))):
        return
    words = [word for word in _WORD.finditer(text.text) if len(word[0]) in _LENGTHS_RESPELT]
    suspects = (word[0] for word in words if word[0].islower() or word[0] not in source.text)
    in_names = {
        word for each in named if each.old in source.text for word in _WORD.findall(each.old)
    }
    wrong = misspelt(dictionary, dict.fromkeys(word for word in suspects if word not in in_names))
    wrong = wrong[:_WORDS_RESPELT]
    for word in (word for word in words if word[0] in wrong):
        for rank, spelt in enumerate(respellings(dictionary, word[0])[:_RESPELLINGS], 1):
            yield Edit(*word.span(), spelt, Evidence("spelling", _WORTH_OF_A_RESPELLING / rank))
