"""Routes for all of a page but its sentences: templates, categories, wikitext and comments."""

from dataclasses import dataclass, replace
from typing import Annotated

from fastapi import APIRouter, Query, Request
from pydantic import Field, StringConstraints

from wikipost.campaign import template_choices
from wikipost.campaign.template_choices import Chosen, TemplateChoice
from wikipost.editing import comments, lookups, page_edits, templates
from wikipost.editing.comments import Remark
from wikipost.editing.manuscript import load_work
from wikipost.editing.templates import TemplateState
from wikipost.preparation.template_uses import TemplateUse
from wikipost.publishing.page import compose_body
from wikipost.publishing.work import WikitextEdit, fates
from wikipost.web.access import Coordinator, Volunteer
from wikipost.web.context import Body, Id, Line, Text, TheCampaign, TheWorkspace
from wikipost.web.language import say
from wikipost.web.reading import WITH_OWN_TOKEN
from wikipost.wikitext.assembly.merging import Clash

router = APIRouter(tags=["The page"])

_ARTICLE = "/articles/{article}"
_Name = Annotated[str, StringConstraints(strip_whitespace=True, min_length=1, max_length=255)]
_Asked = Annotated[str, Query(min_length=1, max_length=255)]


class Choosing(Body):
    template: _Name
    """The source wiki's."""
    choice: TemplateChoice | None
    """Null lets Wikipost decide."""
    remember: bool = True
    """Whether it also holds for the campaign's later articles."""


class Categories(Body):
    names: list[_Name] = Field(max_length=200)


class EditedWikitext(Body):
    base: str
    """As it was given with the wikitext that was edited."""
    wikitext: str


class Snippet(Body):
    wikitext: Text


class NewComment(Body):
    text: Annotated[Line, Field(min_length=1)]


@dataclass(frozen=True)
class PageBody:
    base: str
    """What the segments make."""
    wikitext: str
    """That, with the edits that were made to the wikitext."""
    clashes: list[Clash]
    categories: list[str]


@dataclass(frozen=True)
class Rendered:
    html: str


@router.get(f"{_ARTICLE}/templates")
def list_templates(
    me: Volunteer, article: Id, workspace: TheWorkspace, request: Request
) -> list[TemplateState]:
    """The source's templates, and what became of each."""
    return [
        replace(each, notes=[say(request, note) for note in each.notes])
        for each in templates.list_templates(workspace, article, me)
    ]


@router.get(f"{_ARTICLE}/templates/match", dependencies=WITH_OWN_TOKEN)
def match_template(
    me: Volunteer, article: Id, template: _Asked, target: _Asked, workspace: TheWorkspace
) -> TemplateUse:
    """How a template's parameters would be matched to those of one of the target wiki's."""
    return templates.try_template(workspace, article, me, template, target)


@router.put(f"{_ARTICLE}/templates", status_code=204, dependencies=WITH_OWN_TOKEN)
def choose_template(me: Volunteer, article: Id, body: Choosing, workspace: TheWorkspace) -> None:
    """Cut the article again with this choice. Its segments keep their numbers and their work."""
    templates.choose_template(
        workspace, article, me, body.template, body.choice, remember=body.remember
    )


@router.get("/campaigns/{campaign}/template-choices")
def list_template_choices(
    _: Volunteer, campaign: TheCampaign, workspace: TheWorkspace
) -> list[Chosen]:
    return list(template_choices.list_choices(workspace, campaign.id).values())


@router.delete("/campaigns/{campaign}/template-choices/{choice}", status_code=204)
def forget_template_choice(
    _: Coordinator, campaign: TheCampaign, choice: Id, workspace: TheWorkspace
) -> None:
    template_choices.forget_choice(workspace, campaign.id, choice)


@router.put(f"{_ARTICLE}/categories", status_code=204)
def set_categories(me: Volunteer, article: Id, body: Categories, workspace: TheWorkspace) -> None:
    page_edits.set_categories(workspace, article, me, body.names)


@router.get(f"{_ARTICLE}/wikitext")
def get_wikitext(me: Volunteer, article: Id, workspace: TheWorkspace) -> PageBody:
    work = load_work(workspace, article, me)
    body = compose_body(work, fates(work, leaves_out=True))
    return PageBody(body.assembled.wikitext, body.wikitext, body.clashes, body.assembled.categories)


@router.put(f"{_ARTICLE}/wikitext", status_code=204)
def set_wikitext(me: Volunteer, article: Id, body: EditedWikitext, workspace: TheWorkspace) -> None:
    """The difference from `base` is kept, and is made again whenever a segment changes."""
    page_edits.set_wikitext(workspace, article, me, WikitextEdit(body.base, body.wikitext))


@router.delete(f"{_ARTICLE}/wikitext", status_code=204)
def drop_wikitext(me: Volunteer, article: Id, workspace: TheWorkspace) -> None:
    page_edits.set_wikitext(workspace, article, me, None)


@router.get(f"{_ARTICLE}/comments")
def list_comments(me: Volunteer, article: Id, workspace: TheWorkspace) -> list[Remark]:
    return comments.list_comments(workspace, article, me)


@router.post(f"{_ARTICLE}/segments/{{segment}}/comments", status_code=204)
def add_comment(
    me: Volunteer, article: Id, segment: Id, body: NewComment, workspace: TheWorkspace
) -> None:
    comments.add_comment(workspace, article, me, segment, body.text)


@router.post(f"{_ARTICLE}/segments/{{segment}}/resolve", status_code=204)
def resolve_comments(me: Volunteer, article: Id, segment: Id, workspace: TheWorkspace) -> None:
    """Mark a segment's comments as dealt with."""
    comments.resolve_comments(workspace, article, me, segment)


@router.get("/campaigns/{campaign}/titles", dependencies=WITH_OWN_TOKEN)
def search_titles(
    _: Volunteer,
    campaign: TheCampaign,
    start: _Asked,
    workspace: TheWorkspace,
    kind: lookups.Kind = "article",
) -> list[str]:
    """The target wiki's titles that begin so."""
    return lookups.search_titles(workspace, campaign, kind, start)


@router.post("/campaigns/{campaign}/render", dependencies=WITH_OWN_TOKEN)
def render_snippet(
    _: Volunteer, campaign: TheCampaign, body: Snippet, workspace: TheWorkspace
) -> Rendered:
    """A reference, or another piece of wikitext, as the target wiki shows it."""
    return Rendered(lookups.render_reference(workspace, campaign, body.wikitext))
