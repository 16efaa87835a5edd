"""What could not be carried over to the target wiki as it was."""

from dataclasses import dataclass
from typing import Literal

from wikipost.messages import Message

NoteKind = Literal[
    "template",
    "parameter",
    "banner",
    "category",
    "link",
    "section",
    "offline",
    "omitted",
    "text",
    "values",
    "wikidata",
    "hatnote",
    "parent",
    "file",
    "sources",
    "rows",
]

_WORDING: dict[NoteKind, Message] = {
    "omitted": Message("{{%(subject)s}} has no counterpart that fits, and was left out"),
    "text": Message("{{%(subject)s}} was replaced by plain wikitext"),
    "values": Message("{{%(subject)s}} has no place for these, which were left out: %(detail)s"),
    "wikidata": Message(
        "{{%(subject)s}} fills itself from Wikidata, so these were left out: %(detail)s"
    ),
    "hatnote": Message("{{%(subject)s}} was left out, as it would lead to no page"),
    "parent": Message("%(subject)s has no counterpart, so %(detail)s stands in for it"),
    "file": Message("The file %(subject)s is only on the source wiki, and was left out"),
    "sources": Message("The sources of what was left out are listed after the references"),
    "rows": Message("The values of {{%(subject)s}} that cite a source were kept in a plain table"),
    # Only articles that an earlier release prepared have the next two.
    "template": Message("{{%(subject)s}} has no counterpart and was kept as it is"),
    "parameter": Message(
        "{{%(subject)s}} is not known to take these parameters, which were kept: %(detail)s"
    ),
    "banner": Message("{{%(subject)s}} was left out"),
    "category": Message("%(subject)s has no counterpart and was left out"),
    "link": Message("%(subject)s has no counterpart"),
    "section": Message("The link to %(subject)s now leads to all of %(detail)s"),
    "offline": Message("Links and templates are as in the source, because %(detail)s"),
}


@dataclass(frozen=True)
class Note:
    """Its fields are part of a prepared project's format."""

    kind: NoteKind
    subject: str = ""
    detail: str = ""

    @property
    def message(self) -> Message:
        return Message(_WORDING[self.kind].template, subject=self.subject, detail=self.detail)
