"""Campaigns: a pair, its wikis, and the rules that its articles are translated by."""

from dataclasses import dataclass
from typing import Annotated, Any, Literal

import sqlalchemy as sa
from pydantic import Field, StringConstraints, ValidationError

from omegat_bridge import Term
from rbmt import Pair
from wikipost.errors import NotFound, WikipostError
from wikipost.messages import Message
from wikipost.preparation.mappings import parse_terms
from wikipost.settings import CampaignSettings, Share, Table, describe_fault
from wikipost.store.schema import campaigns
from wikipost.workspace import Workspace

Line = Annotated[str, StringConstraints(strip_whitespace=True, max_length=500)]


class Rules(Table):
    """What a coordinator sets. Where one is null, the pair's settings in `wikipost.toml` hold."""

    name: Annotated[Line, Field(min_length=1)]
    needs_review: bool = False
    claim_days: float = Field(default=14, gt=0, le=365)
    open_from_edits: int | None = Field(default=None, ge=0, le=10**7)
    terms: str = Field(default="", max_length=1_000_000)
    source_wiki: Line | None = None
    target_wiki: Line | None = None
    missing_links: Literal["plain", "red", "template"] | None = None
    link_template: Line | None = None
    footer: Line | None = None
    warn_unedited: Share | None = None
    refuse_unedited: Share | None = None


@dataclass(frozen=True)
class Campaign:
    id: int
    pair: Pair
    rules: Rules
    settings: CampaignSettings
    """The pair's settings, under the rules."""

    def terms(self) -> list[Term]:
        return parse_terms(self.rules.terms, "the terms", self.pair)


def list_campaigns(workspace: Workspace) -> list[Campaign]:
    with workspace.database.transaction() as connection:
        rows = connection.execute(campaigns.select().order_by(campaigns.c.id)).all()
    return [_campaign(workspace, row) for row in rows]


def get_campaign(workspace: Workspace, number: int) -> Campaign:
    with workspace.database.transaction() as connection:
        row = connection.execute(campaigns.select().where(campaigns.c.id == number)).first()
    if row is None:
        raise NotFound(Message("There is no such campaign."))
    return _campaign(workspace, row)


def create_campaign(workspace: Workspace, pair: Pair, rules: Rules) -> Campaign:
    workspace.engine(pair)
    pair = workspace.resolve(pair)
    _check(workspace, pair, rules)
    values = {"pair": str(pair), "rules": rules.model_dump_json()}
    with workspace.database.transaction(write=True) as connection:
        row = connection.execute(campaigns.insert().returning(campaigns), values).one()
    return _campaign(workspace, row)


def change_rules(workspace: Workspace, number: int, rules: Rules) -> Campaign:
    _check(workspace, get_campaign(workspace, number).pair, rules)
    with workspace.database.transaction(write=True) as connection:
        change = campaigns.update().where(campaigns.c.id == number)
        connection.execute(change, {"rules": rules.model_dump_json()})
    return get_campaign(workspace, number)


def _campaign(workspace: Workspace, row: sa.Row[Any]) -> Campaign:
    pair, rules = Pair.parse(row.pair), Rules.model_validate_json(row.rules)
    return Campaign(row.id, pair, rules, _settings(workspace, pair, rules))


def _settings(workspace: Workspace, pair: Pair, rules: Rules) -> CampaignSettings:
    # The settings name a file of terms, and the rules hold the terms themselves.
    shared = set(CampaignSettings.model_fields) - {"terms"}
    chosen = rules.model_dump(include=shared, exclude_none=True)
    return workspace.settings.campaign(pair).model_copy(update=chosen)


def _check(workspace: Workspace, pair: Pair, rules: Rules) -> None:
    try:
        settings = CampaignSettings.model_validate(_settings(workspace, pair, rules).model_dump())
    except ValidationError as error:
        raise WikipostError(describe_fault(error)) from error
    parse_terms(rules.terms, "the terms", pair)
    for code in workspace.edition_codes(pair, settings):
        workspace.wikis.edition(code)
