"""Says in a few words why an alternative is offered."""

from collections.abc import Sequence

from spe_training import Edit
from wikipost.messages import Message
from wikipost.translation.menu.hints import Naming

_FORM = Message("Another form of the word")
_SPELLING = Message("Another spelling")
_CORRECTED = Message("Like other translators' corrections")
_BY_RULE = {
    "raw MT": Message("The engine's own wording"),
    "suggestion": Message("As it was suggested"),
    "same segment": Message("As this sentence was translated before"),
    "term of this document": Message("As elsewhere in this article"),
    "memory": Message("From the shared memory"),
    "other sense": Message("Another translation in the engine's dictionary"),
    "other translation": Message("Translators also wrote this for the source's word"),
    "source word": Message("As in the source"),
    "agreement": Message("Agrees with the word that you changed"),
    "other form": _FORM,
    "inflection": _FORM,
    "ending": _FORM,
    "spelling": Message("From the spelling dictionary"),
    "respelling": _SPELLING,
    "case": _SPELLING,
    "number format": _SPELLING,
    "similar word": Message("A similar word that translators wrote"),
    "word order": Message("Another word order"),
}


def reason_for(edit: Edit, text: str, named: Sequence[Naming], *, was_shown: bool) -> str:
    """Unless the post-editor's suggestion `was_shown`, nobody has changed or undone its words."""
    evidence = edit.evidence
    if not was_shown and evidence.rule in ("suggestion", "agreement"):
        return _FORM if evidence.rule == "agreement" else _CORRECTED
    if evidence.rule == "name":
        old = text[edit.start : edit.end].casefold()
        for each in named:
            if (each.old.casefold(), each.new) == (old, edit.replacement):
                return each.reason
        return Message("As in the source")
    if evidence.made and evidence.rule not in ("same segment", "term of this document"):
        return Message(
            "Translators made this change %(made)s of %(chances)s times",
            made=evidence.made,
            chances=evidence.chances,
        )
    return _BY_RULE.get(evidence.rule, _CORRECTED)
