"""Sorts a preview's findings, and gives each the place where it is mended."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from urllib.parse import quote

from wikipost.editing.templates import ABOUT_TEMPLATES
from wikipost.messages import Message
from wikipost.preparation.prepared import Prepared
from wikipost.publishing.checks import Finding
from wikipost.wikitext.names import page_title

ABOUT_CATEGORIES = ("category", "parent")
# These say what Wikipost did, and only an earlier release's notes tell of a red template.
_ROUTINE = {*ABOUT_TEMPLATES, *ABOUT_CATEGORIES, "file", "sources", "section"} - {"template"}


@dataclass(frozen=True)
class Placed:
    finding: Finding
    address: str
    """Relative to the article's other pages, or on a wiki."""
    label: str


def sorted_findings(findings: Iterable[Finding], prepared: Prepared) -> dict[str, list[Placed]]:
    """Under "refusals", "left-out", "warnings" and "routine"."""
    groups = defaultdict(list)
    for finding in findings:
        group = "routine" if finding.check in _ROUTINE else "warnings"
        group = (
            "refusals" if finding.refuses else "left-out" if finding.check == "left-out" else group
        )
        groups[group].append(Placed(finding, *_place(finding, prepared)))
    return groups


def _place(finding: Finding, prepared: Prepared) -> tuple[str, str]:
    check = finding.check
    if segment := finding.segment or (check == "section" and _linking(finding, prepared)):
        return f"edit#{segment}", Message("Segment %(number)s", number=segment)
    if check in ABOUT_TEMPLATES:
        return f"templates#{quote(finding.subject)}", Message("Templates")
    if check in (*ABOUT_CATEGORIES, "no-category", "new-category"):
        return "categories", Message("Categories")
    if check in ("blocked", "no-right", "restricted"):
        return "/help#refusals", Message("Help")
    if check.startswith("title"):
        return "edit#1", Message("Change the title")
    if check in ("source-changed", "target-exists"):
        return finding.subject, Message("Read it on the wiki")
    if check == "unedited":
        return "edit", Message("Open the editor")
    if check == "wiki":
        return "preview", Message("Try again")
    return "wikitext", Message("Wikitext")


def _linking(finding: Finding, prepared: Prepared) -> int | None:
    """The first segment with a link that was to a section."""
    target = prepared.link_titles.get(page_title(finding.subject, prepared.target_dialect()))
    for index, number in prepared.numbers().items():
        if any(each.target == target for each in prepared.document.segments[index].markup.values()):
            return number
    return None
