"""Shows what became of an article's templates, and cuts it again after a new choice."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace

import sqlalchemy as sa

from omegat_bridge import strip_tags
from wikipost.campaign.accounts import User
from wikipost.campaign.articles import get_article
from wikipost.campaign.campaigns import Campaign, get_campaign
from wikipost.campaign.template_choices import Chosen, TemplateChoice, list_choices, write_choice
from wikipost.editing.saved import NOBODY, SavedSegment, SegmentForm, read_text, write_text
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
from wikipost.wikitext.document import Markup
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
    origins = dict(_moved_atoms(old, new, successors))
    for each in saved.values():
        form = each.form
        if form.content:
            form = replace(form, content=tuple(_readdressed(form.content, origins)))
        if form.added:
            after = hosts.get(form.added.after, form.added.after)
            form = replace(form, added=replace(form.added, after=after))
        if (successor := successors.get(each.segment)) and successor not in saved:
            runs = form.content or _as_runs(each.text, new, successor)
            text, form = "".join(run.text for run in runs), SegmentForm(runs, form.state)
            changed = SavedSegment(successor, text, False, now(), each.seconds, form=form)
            write_text(connection, number, NOBODY, user, changed)
        elif form != each.form and not successor:
            write_text(connection, number, NOBODY, user, replace(each, form=form, edited_at=now()))


def _moved_atoms(
    old: Prepared, new: Prepared, successors: Mapping[int, int]
) -> Iterator[tuple[str, str]]:
    """The old origin and the new one of each atom that has moved. It is empty if the atom went."""
    standing = set(new.numbers().values())
    for index, own in old.numbers().items():
        if (heir := successors.get(own, own)) not in standing:
            continue
        before, after = _atoms(old, index), _atoms(new, new.indexes[heir])
        for kind in before:
            ours, theirs = before[kind], after.get(kind, {})
            # A reference whose own template was replaced is known only by its place.
            in_order = dict(zip(ours, theirs, strict=True)) if len(ours) == len(theirs) else {}
            for name, markup in ours.items():
                same = (other for other, each in theirs.items() if each.open == markup.open)
                found = in_order.get(name) or next(same, "")
                if (heir, found) != (own, name):
                    yield f"{own}:{name}", found and f"{heir}:{found}"


def _atoms(prepared: Prepared, index: int) -> dict[bool, dict[str, Markup]]:
    """A segment's atoms by name, under whether they are references."""
    found: dict[bool, dict[str, Markup]] = {}
    for name, markup in prepared.markup_of(index).items():
        if markup.kind == "alone":
            found.setdefault(markup.hint == "reference", {})[name] = markup
    return found


def _readdressed(runs: Iterable[Run], origins: Mapping[str, str]) -> Iterator[Run]:
    for run in runs:
        moved = replace(run, origin=origins.get(run.origin, run.origin))
        if moved.is_atom or not run.is_atom:
            yield moved


def _as_runs(text: str, prepared: Prepared, number: int) -> tuple[Run, ...]:
    """Text from OmegaT, whose tags fit no longer, with the references at the segment's end."""
    ending = prepared.layout.end_markup.get(prepared.indexes[number], {})
    return Run(strip_tags(text)), *(Run(origin=f"{number}:{name}") for name in ending)
