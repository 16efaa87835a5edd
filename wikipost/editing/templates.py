"""Shows what became of an article's templates, and cuts it again after a new choice."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

import sqlalchemy as sa

from omegat_bridge import strip_tags
from wikipost.campaign.accounts import User
from wikipost.campaign.articles import get_article
from wikipost.campaign.campaigns import Campaign, get_campaign
from wikipost.campaign.template_choices import Chosen, TemplateChoice, list_choices, write_choice
from wikipost.editing.saved import NOBODY, Form, SavedSegment, read_text, write_text
from wikipost.editing.work import read_prepared, require_changeable, store_prepared
from wikipost.errors import NotFound, WikipostError
from wikipost.messages import Message
from wikipost.preparation.adapt import adapt
from wikipost.preparation.mappings import TemplateMapping, bare_name
from wikipost.preparation.prepare import prepare_adapted
from wikipost.preparation.prepared import Prepared
from wikipost.preparation.recutting import recut
from wikipost.preparation.template_uses import TemplateUse, template_uses
from wikipost.store.database import now
from wikipost.wikitext import Dialect
from wikipost.wikitext.assembly.content import Run
from wikipost.wikitext.dialect import TEMPLATE
from wikipost.wikitext.links import is_title
from wikipost.workspace import Workspace

ABOUT_TEMPLATES = (
    "template",
    "parameter",
    "banner",
    "omitted",
    "text",
    "values",
    "wikidata",
    "hatnote",
)
"""The kinds of note whose subject is a template."""


@dataclass(frozen=True)
class TemplateState:
    use: TemplateUse
    chosen: Chosen | None
    notes: list[str]
    """What was left out or replaced."""


@dataclass(frozen=True)
class _Opened:
    campaign: Campaign
    prepared: Prepared
    wikitext: str
    chosen: dict[str, Chosen]

    def mappings(self) -> dict[str, TemplateMapping]:
        return {name: each.choice.as_mapping() for name, each in self.chosen.items()}


def list_templates(workspace: Workspace, number: int, user: User) -> list[TemplateState]:
    opened = _open(workspace, number, user)
    campaign = opened.campaign
    uses = template_uses(
        workspace, campaign.pair, campaign.settings, opened.wikitext, opened.mappings()
    )
    notes = [note for note in opened.prepared.notes if note.kind in ABOUT_TEMPLATES]
    return [
        TemplateState(
            use,
            opened.chosen.get(use.name),
            [note.message for note in notes if note.subject in (use.name, use.target)],
        )
        for use in uses
    ]


def try_template(
    workspace: Workspace, number: int, user: User, template: str, target: str
) -> TemplateUse:
    """How a template's parameters would be matched to those of another. Nothing changes."""
    opened = _open(workspace, number, user)
    campaign = opened.campaign
    mapping = {template: TemplateMapping(name=_existing(workspace, opened.prepared, target))}
    for use in template_uses(
        workspace, campaign.pair, campaign.settings, opened.wikitext, mapping, only=template
    ):
        return use
    raise NotFound(Message("The article has no such template."))


def choose_template(
    workspace: Workspace,
    number: int,
    user: User,
    template: str,
    choice: TemplateChoice | None,
    *,
    remember: bool,
) -> None:
    """With no `choice`, Wikipost decides again. The work on every segment is kept."""
    with workspace.database.transaction() as connection:
        require_changeable(connection, number, user)
    opened = _open(workspace, number, user)
    campaign, old = opened.campaign, opened.prepared
    if choice and not template_uses(
        workspace, campaign.pair, campaign.settings, opened.wikitext, {}, only=template
    ):
        raise NotFound(Message("The article has no such template."))
    mappings = {name: each for name, each in opened.mappings().items() if name != template}
    if choice and choice.name is not None:
        _check_parameters(choice.parameters)
        choice = replace(choice, name=_existing(workspace, old, choice.name))
    if choice:
        mappings[template] = choice.as_mapping()
    elif not remember and (general := list_choices(workspace, campaign.id).get(template)):
        mappings[template] = general.choice.as_mapping()
    adapted = adapt(workspace, campaign.pair, campaign.settings, opened.wikitext, mappings)
    new = prepare_adapted(
        workspace, campaign.pair, campaign.settings, adapted, old.title, old.revision
    )
    with workspace.database.transaction(write=True) as connection:
        old = require_changeable(connection, number, user)
        prepared, successors = recut(old, new)
        store_prepared(connection, number, prepared)
        _carry_over(connection, number, user, old, prepared, successors)
        write_choice(connection, campaign.id, number, user, template, None if remember else choice)
        if remember:
            write_choice(connection, campaign.id, None, user, template, choice)


def _open(workspace: Workspace, number: int, user: User) -> _Opened:
    article = get_article(workspace, number)
    with workspace.database.transaction() as connection:
        prepared = read_prepared(connection, article, user)
    source = workspace.wikis.edition(prepared.wikis[0])
    page = (
        source.fetch_revision(prepared.revision)
        if prepared.revision
        else source.fetch(prepared.title)
    )
    campaign = get_campaign(workspace, article.campaign)
    return _Opened(campaign, prepared, page.text, list_choices(workspace, campaign.id, number))


def _existing(workspace: Workspace, prepared: Prepared, name: str) -> str:
    """A template's name without its namespace. No red template is ever chosen."""
    wiki = workspace.wikis.edition(prepared.wikis[1])
    dialect = Dialect.from_siteinfo(wiki.code, wiki.siteinfo())
    name = bare_name(name, dialect)
    title = dialect.qualify(TEMPLATE, name)
    if not is_title(name) or "#" in name or not wiki.existing([title]):
        raise WikipostError(Message("the wiki has no %(title)s", title=title))
    return name


def _check_parameters(parameters: Mapping[str, str]) -> None:
    names = list(filter(None, parameters.values()))
    for name in names:
        if not is_title(name) or "=" in name:
            raise WikipostError(Message("“%(name)s” cannot be a parameter's name.", name=name))
        if names.count(name) > 1:
            raise WikipostError(Message("“%(name)s” can take only one value.", name=name))


def _carry_over(
    connection: sa.Connection,
    number: int,
    user: User,
    old: Prepared,
    new: Prepared,
    successors: Mapping[int, int],
) -> None:
    """A sentence that is now cut differently keeps its text, and must be confirmed again."""
    saved = read_text(connection, number)
    standing, hosts, host = set(new.numbers().values()), {}, 1
    for own in old.numbers().values():
        hosts[own] = host = own if own in standing else successors.get(own, host)
    changed = []
    for each in saved.values():
        form = each.form
        if form.added and hosts.get(form.added.after, form.added.after) != form.added.after:
            added = replace(form.added, after=hosts[form.added.after])
            changed.append(replace(each, form=replace(form, added=added)))
        elif (successor := successors.get(each.segment)) and successor not in saved:
            runs = _readdressed(each, new, successor)
            text = "".join(run.text for run in runs)
            form = Form(runs, form.state)
            changed.append(SavedSegment(successor, text, False, seconds=each.seconds, form=form))
    for each in changed:
        write_text(connection, number, NOBODY, user, replace(each, edited_at=now()))


def _readdressed(saved: SavedSegment, prepared: Prepared, successor: int) -> tuple[Run, ...]:
    """Its atoms become those of the new segment. One that the new cut lacks goes."""
    atoms = {
        markup.open: f"{successor}:{name}"
        for name, markup in prepared.markup_of(prepared.indexes[successor]).items()
    }

    def runs() -> Iterator[Run]:
        for run in saved.form.content or [Run(strip_tags(saved.text))]:
            markup = prepared.find_markup(run.origin)
            if markup is None or run.wikitext or not run.origin.startswith(f"{saved.segment}:"):
                yield run
            elif markup.open in atoms:
                yield replace(run, origin=atoms[markup.open])

    return tuple(runs())
