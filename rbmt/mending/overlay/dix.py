"""Writes monolingual and bilingual `.dix` files."""

import re
from collections.abc import Iterable, Sequence

from rbmt.mending.changes import Form
from rbmt.mending.overlay.markup import Element, element, serialise
from rbmt.mending.readings import QUEUE, Reading
from rbmt.mending.tags import Tags

# lt-append replaces a section that has the same name, so this must be unlike any pair's own.
_SECTION = "overlay"
_MARKS = {" ": "b", "~": "a"}


def dictionary(lines: Sequence[Element], paradigms: Iterable[Element] = ()) -> bytes:
    section = element("section", *lines, id=_SECTION, type="standard")
    pardefs = element("pardefs", *paradigms)
    tags = {str(tag.get("n")) for part in (pardefs, section) for tag in part.iter("s")}
    root = element(
        "dictionary",
        element("alphabet"),
        element("sdefs", *(element("sdef", n=tag) for tag in sorted(tags))),
        *([pardefs] if len(pardefs) else []),
        section,
    )
    return serialise(root)


def translation_line(source: Reading, target: Reading, **attributes: str) -> Element:
    sides = [element("l"), element("r")]
    for side, reading in zip(sides, (source, target), strict=True):
        head, _, queue = reading.lemma.partition(QUEUE)
        _add_text(side, head)
        _add_queue(side, queue)
        _add_tags(side, reading.tags)
    return element("e", element("p", *sides), **attributes)


def form_pair(
    lemma: str, form: Form, stem: str = "", *, queue_first: bool = False, written: str = ""
) -> Element:
    """One form of a word, or what follows `stem` in it. It may be `written` with wake-up marks."""
    head, _, queue = lemma.partition(QUEUE)
    left, right = element("l"), element("r")
    _add_text(left, (written or form.surface).removeprefix(stem))
    _add_text(right, head.removeprefix(stem))
    if queue_first:
        _add_queue(right, queue)
    _add_tags(right, form.tags)
    for clitic, tags in form.clitics:
        right.append(element("j"))
        _add_text(right, clitic)
        _add_tags(right, tags)
    if not queue_first:
        _add_queue(right, queue)
    direction = {"r": form.direction} if form.direction else {}
    return element("e", element("p", left, right), **direction)


def paradigm_line(lemma: str, stem: str, paradigm: str) -> Element:
    identity = element("i")
    _add_text(identity, stem)
    return element("e", identity, element("par", n=paradigm), lm=lemma)


def _add_text(parent: Element, text: str) -> None:
    # Text, even if empty, also keeps the serialiser from indenting inside the element.
    for piece in re.split("([ ~])", text):
        if piece in _MARKS:
            parent.append(element(_MARKS[piece]))
        elif len(parent):
            parent[-1].tail = piece
        else:
            parent.text = piece


def _add_queue(parent: Element, queue: str) -> None:
    if queue:
        parent.append(group := element("g"))
        _add_text(group, queue)


def _add_tags(parent: Element, tags: Tags) -> None:
    parent.extend([element("s", n=tag) for tag in tags])
