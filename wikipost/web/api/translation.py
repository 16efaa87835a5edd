"""Routes that help with any segment: a suggestion, a completion, alternatives, spelling."""

from dataclasses import dataclass, replace

from fastapi import APIRouter, Request
from pydantic import Field

from omegat_bridge import TaggedText
from rbmt import Pair
from wikipost.campaign.articles import get_article
from wikipost.editing.work import article_clues
from wikipost.languages.spelling import find_dictionary, misspelt
from wikipost.translation import suggestions
from wikipost.translation.clues import Clues
from wikipost.translation.menu.alternatives import Alternative, find_alternatives
from wikipost.web.access import Member, MemberOrOwner
from wikipost.web.context import Body, Line, Text, TheWorkspace
from wikipost.web.language import say
from wikipost.workspace import Workspace

router = APIRouter(tags=["Translation"])


class Source(Body):
    pair: Line
    source: Text
    """Like every segment's text, it holds tags as OmegaT writes them: `<g0>…</g0>`, `<x1/>`."""
    article: int | None = Field(default=None, ge=1, lt=2**31)
    """The article that it is from, whose own corrections then apply."""

    def title(self, workspace: Workspace) -> str:
        return get_article(workspace, self.article).title if self.article else ""

    def clues(self, workspace: Workspace) -> Clues | None:
        return article_clues(workspace, self.article) if self.article else None


class Prefix(Source):
    prefix: Text
    """What has been typed. Its tags are ignored."""


class Standing(Source):
    text: Text
    """The translation as it now stands, with any tags."""


class Words(Body):
    pair: Line
    words: list[Line] = Field(max_length=10_000)


@dataclass(frozen=True)
class Translation:
    raw: str
    suggestion: str
    model: str


@dataclass(frozen=True)
class Completions:
    completions: list[str]
    """Plain texts that go on from the prefix to the segment's end, the best first."""


@dataclass(frozen=True)
class Alternatives:
    alternatives: list[Alternative]
    """The best first. Those of a word are the ones that reach it, and they may overlap."""


@dataclass(frozen=True)
class Spelling:
    misspelt: list[str] | None
    """Null if the server has no dictionary for the language."""


@router.post("/translate")
def suggest(_: MemberOrOwner, body: Source, workspace: TheWorkspace) -> Translation:
    """Translate a segment with the engine and all that the post-editor has learned."""
    translator = suggestions.live_translator(
        workspace, Pair.parse(body.pair), body.title(workspace), body.clues(workspace)
    )
    draft = translator.translate(TaggedText.parse(body.source))
    return Translation(str(draft.raw), str(draft.suggestion), translator.model)


@router.post("/complete")
def complete(_: MemberOrOwner, body: Prefix, workspace: TheWorkspace) -> Completions:
    """Go on from what has been typed, even from the middle of a word."""
    source, prefix = TaggedText.parse(body.source), TaggedText.parse(body.prefix).text
    pair, title = Pair.parse(body.pair), body.title(workspace)
    return Completions(
        suggestions.complete(workspace, pair, source, prefix, title, lambda: body.clues(workspace))
    )


@router.post("/alternatives")
def alternatives(
    _: MemberOrOwner, body: Standing, workspace: TheWorkspace, request: Request
) -> Alternatives:
    """What else could stand anywhere in a translation, each with its reason."""
    source, text = TaggedText.parse(body.source), TaggedText.parse(body.text)
    found = find_alternatives(
        workspace, Pair.parse(body.pair), source, text, body.title(workspace), body.clues(workspace)
    )
    return Alternatives([replace(each, reason=say(request, each.reason)) for each in found])


@router.post("/spelling")
def check_spelling(_: Member, body: Words, workspace: TheWorkspace) -> Spelling:
    pair = Pair.parse(body.pair)
    dictionary = find_dictionary(pair.target, workspace.settings.campaign(pair))
    return Spelling(misspelt(dictionary, body.words) if dictionary else None)
