"""What a campaign's members have chosen for the source wiki's templates."""

from dataclasses import dataclass, field

import sqlalchemy as sa

from wikipost.campaign.accounts import User
from wikipost.preparation.mappings import TemplateMapping
from wikipost.records import dump_record, parse_record
from wikipost.store.schema import template_choices, users
from wikipost.workspace import Workspace

FORMAT = 1


@dataclass(frozen=True)
class TemplateChoice:
    name: str | None = None
    """The target wiki's template to write. With none, the source's is left out."""
    parameters: dict[str, str] = field(default_factory=dict)
    """The target's name for each parameter. An empty name leaves it out."""

    def as_mapping(self) -> TemplateMapping:
        if self.name is None:
            return TemplateMapping(drop=True)
        return TemplateMapping(name=self.name, parameters=self.parameters)


@dataclass(frozen=True)
class Chosen:
    id: int
    template: str
    choice: TemplateChoice
    author: str
    is_remembered: bool
    """Whether it holds for the whole campaign."""


def list_choices(
    workspace: Workspace, campaign: int, article: int | None = None
) -> dict[str, Chosen]:
    """By source template: the campaign's choices, under those of an article if one is given."""
    column = template_choices.c.article
    query = sa.select(template_choices, users.c.name).join(users)
    query = query.where(
        template_choices.c.campaign == campaign, column.is_(None) | (column == article)
    )
    rows = sorted(workspace.database.rows(query), key=lambda row: (row.article or 0, row.template))
    return {
        row.template: Chosen(
            row.id,
            row.template,
            parse_record(row.record, "a choice for a template", TemplateChoice, FORMAT),
            row.name,
            row.article is None,
        )
        for row in rows
    }


def write_choice(
    connection: sa.Connection,
    campaign: int,
    article: int | None,
    user: User,
    template: str,
    choice: TemplateChoice | None,
) -> None:
    """For the whole campaign if `article` is None. A `choice` of None forgets the last one."""
    key = {"campaign": campaign, "article": article, "template": template}
    connection.execute(template_choices.delete().filter_by(**key))
    if choice:
        values = {"record": dump_record(choice, FORMAT), "author": user.id}
        connection.execute(template_choices.insert(), key | values)


def forget_choice(workspace: Workspace, campaign: int, number: int) -> None:
    """Articles that are already cut stay as they are, until another choice cuts them again."""
    with workspace.database.transaction(write=True) as connection:
        connection.execute(template_choices.delete().filter_by(campaign=campaign, id=number))
