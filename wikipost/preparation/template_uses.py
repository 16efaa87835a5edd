"""Describes the templates that an article uses, for someone who is to choose their counterparts."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass

from rbmt import Pair
from wikipost.preparation.adapt import open_survey
from wikipost.preparation.mappings import TemplateMapping, read_mappings
from wikipost.settings import CampaignSettings
from wikipost.wikitext.fitting.parameters import match_parameters, slot
from wikipost.wikitext.fitting.records import Facts
from wikipost.wikitext.fitting.renaming import fitting_counterpart
from wikipost.wikitext.names import template_name, valued_parameters
from wikipost.wikitext.syntax import Fragment, Template, parse, walk
from wikipost.workspace import Workspace

_EXAMPLE_LENGTH = 120


@dataclass(frozen=True)
class ParameterUse:
    name: str
    example: str
    target: str
    """The counterpart's parameter that takes its value. Empty if there is none."""


@dataclass(frozen=True)
class TemplateUse:
    name: str
    count: int
    target: str
    """Its counterpart. Empty if there is none."""
    parameters: list[ParameterUse]
    takes: dict[str, str]
    """The counterpart's parameters, each with its label if it has one."""


def template_uses(
    workspace: Workspace,
    pair: Pair,
    campaign: CampaignSettings,
    wikitext: str,
    choices: Mapping[str, TemplateMapping],
    only: str | None = None,
) -> list[TemplateUse]:
    survey = open_survey(workspace, pair, campaign)
    calls = defaultdict(list)
    for node in walk(parse(wikitext, survey.source.extension_tags)):
        name = template_name(node, survey.source) if isinstance(node, Template) else None
        if isinstance(node, Template) and name and only in (None, name):
            calls[name].append(node)
    page = Fragment.of(node for nodes in calls.values() for node in nodes)
    facts = survey.facts(page, {**read_mappings(campaign.templates, survey.source), **choices})
    return [_use(name, nodes, facts) for name, nodes in calls.items()]


def _use(name: str, nodes: list[Template], facts: Facts) -> TemplateUse:
    match = facts.templates[name]
    values: dict[str, Fragment] = {}
    for node in nodes:
        values |= {
            key: value for key, value in valued_parameters(node).items() if key not in values
        }
    target = None if match.drop else fitting_counterpart(nodes[0], match)
    names, takes = {}, {}
    if target:
        names = match_parameters(match.source, target, values, facts.words, match.parameters)
        takes = {key: next(iter(slot(target, key).labels), "") for key in target.order}
    parameters = [
        ParameterUse(key, " ".join(str(value).split())[:_EXAMPLE_LENGTH], names.get(key, ""))
        for key, value in values.items()
    ]
    return TemplateUse(name, len(nodes), target.name if target else "", parameters, takes)
