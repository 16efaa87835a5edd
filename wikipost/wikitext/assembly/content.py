"""Text as the browser's editor holds it: runs of words with their formatting, and atoms.

These records are stored with a volunteer's work. An `origin` names a tag of the article by its
segment's number and its own name, as in `12:g0`, so it means the same in any other segment.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import takewhile
from typing import Literal

from omegat_bridge import Tag, TaggedText
from wikipost.wikitext.assembly.markers import without_signs
from wikipost.wikitext.document import Markup
from wikipost.wikitext.links import as_page_link, is_title

_QUOTES = {"bold": "'''", "italics": "''"}


@dataclass(frozen=True)
class Mark:
    kind: Literal["bold", "italics", "link", "kept"]
    """What is `kept` is written as its origin was: a template around words, say."""
    target: str = ""
    """The page that a link leads to. Empty for the one that its words name."""
    origin: str = ""


@dataclass(frozen=True)
class Run:
    """Words, or else an atom such as a reference, which has an `origin`, `wikitext` or both."""

    text: str = ""
    marks: tuple[Mark, ...] = ()
    origin: str = ""
    wikitext: str = ""
    """What the volunteer wrote in the place of the origin's own."""

    @property
    def is_atom(self) -> bool:
        return bool(self.origin or self.wikitext)


@dataclass(frozen=True)
class MarkedUp:
    text: TaggedText
    markup: dict[str, Markup]
    origins: dict[str, str]
    """By tag name, like `markup`."""


def kind_of_pair(markup: Markup) -> Literal["bold", "italics", "link", "kept"]:
    if markup.kind == "link":
        return "link"
    if markup.kind == "style" and markup.hint in ("bold", "b"):
        return "bold"
    return "italics" if markup.kind == "style" and markup.hint in ("italics", "i") else "kept"


def mark_up(runs: Sequence[Run], find: Callable[[str], Markup | None]) -> MarkedUp:
    """The runs with properly nested tags. What `find` does not know is left out."""
    runs = list(_with_bare_edges(runs))
    text, tags, origins = "", [], {}
    markups: dict[str, Markup] = {}
    stack: list[tuple[Mark, str]] = []
    for at, run in enumerate([*runs, Run()]):
        found = {mark: markup for mark in run.marks if (markup := _pair(mark, find))}
        reach = {mark: _reach(runs, at, mark) for mark in found}
        kept = len(list(takewhile(lambda opened: opened[0] in found, stack)))  # noqa: B023
        # A link must not be cut in two, so formatting that ends inside one is opened inside it.
        new = [mark for mark in found if mark not in dict(stack[:kept])]
        longest = max((reach[mark] for mark in new if mark.kind not in _QUOTES), default=0)
        short = (
            d for d, (m, _) in enumerate(stack[:kept]) if m.kind in _QUOTES and reach[m] < longest
        )
        for _ in range(len(stack) - next(short, kept)):
            tags.append(Tag(stack.pop()[1], "close", len(text)))
        for mark in sorted(found.keys() - dict(stack), key=lambda m: (-reach[m], _depth(m))):
            name = f"g{len(markups)}"
            markups[name], origins[name] = found[mark], mark.origin
            stack.append((mark, name))
            tags.append(Tag(name, "open", len(text)))
        if not run.is_atom:
            text += run.text
        elif markup := _atom(run, find):
            name = f"x{len(markups)}"
            markups[name], origins[name] = markup, run.origin
            tags.append(Tag(name, "alone", len(text)))
    return MarkedUp(TaggedText(text, tuple(tags)), markups, origins)


def with_own_tags(marked: MarkedUp, number: int) -> str:
    """The text as OmegaT would have it: with its source's tags, and added links typed out."""
    names: dict[str, str] = {}
    for name, origin in marked.origins.items():
        segment, _, own = origin.partition(":")
        if segment == str(number) and own[:1] in ("g", "x") and own not in names.values():
            names[name] = own
    written = []
    parts = marked.text.parts()
    for at, part in enumerate(parts):
        if isinstance(part, str):
            before, after = (parts[at - 1] if at else ""), next(iter(parts[at + 1 : at + 2]), "")
            is_paired = (
                isinstance(before, Tag) and isinstance(after, Tag) and before.name == after.name
            )
            added = before.name if isinstance(before, Tag) and before.name not in names else ""
            target = marked.markup[added].target if added and is_paired else ""
            is_plain = target and not set(target + part) & set('<>"')
            written.append(f'<link to="{target}">{part}</link>' if is_plain else part)
        elif part.name in names:
            written.append(str(replace(part, name=names[part.name])))
    return "".join(written)


def _pair(mark: Mark, find: Callable[[str], Markup | None]) -> Markup | None:
    own = find(mark.origin)
    if own and own.kind != "alone" and (kind_of_pair(own), own.target) == (mark.kind, mark.target):
        return own
    if mark.kind in _QUOTES:
        return Markup("style", mark.kind, (_QUOTES[mark.kind],), (_QUOTES[mark.kind],))
    if mark.kind == "link" and (not mark.target or is_title(mark.target)):
        return Markup("link", "added link", target=as_page_link(mark.target.strip()))
    return None


def _atom(run: Run, find: Callable[[str], Markup | None]) -> Markup | None:
    if run.wikitext:
        return Markup("alone", "reference", (without_signs(run.wikitext),))
    own = find(run.origin)
    return own if own and own.kind == "alone" else None


def _reach(runs: Sequence[Run], start: int, mark: Mark) -> int:
    end = start
    while end < len(runs) and mark in runs[end].marks:
        end += 1
    return end


def _depth(mark: Mark) -> tuple[int, str]:
    """Of two marks on the same words, the source's order holds. New formatting goes outside."""
    number = mark.origin.partition(":")[2][1:7]
    own = int(number) if number.isdecimal() else -1 if mark.kind in _QUOTES else 10**6
    return own, repr(mark)


def _with_bare_edges(runs: Sequence[Run]) -> Iterator[Run]:
    """Move the spaces at the edges of a mark out of it."""
    runs = [run for run in runs if run.text or run.is_atom]
    for at, run in enumerate(runs):
        core = run.text.strip(" ")
        before = [mark for mark in run.marks if at and mark in runs[at - 1].marks]
        after = [mark for mark in run.marks if any(mark in r.marks for r in runs[at + 1 : at + 2])]
        if run.is_atom:
            yield run
        elif not core:
            yield Run(run.text, tuple(mark for mark in before if mark in after))
        else:
            start, _, end = run.text.partition(core)
            parts = (Run(start, tuple(before)), Run(core, run.marks), Run(end, tuple(after)))
            yield from (part for part in parts if part.text)
