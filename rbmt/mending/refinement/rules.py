"""Finds which transfer rule took each source word, from the trace that Apertium prints."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from lxml import etree

from rbmt.mending import tools
from rbmt.mending.installed import InstalledPair
from rbmt.mending.study.drafts import divide_transfer
from rbmt.mending.study.records import Study
from rbmt.processes import program_name

_MATCH = re.compile(r"^apertium-transfer: Rule (\d+) (.*)$", re.MULTILINE)
_NUMBER = re.compile(r"/§(\d+)§(\d+)")


@dataclass(frozen=True)
class TransferRule:
    """Where a rule stands in one of the pair's transfer files."""

    file: str
    number: int
    line: int
    comment: str
    """The rule's own, or else its pattern."""


def rules_applied(
    installed: InstalledPair, studies: Sequence[Study]
) -> list[dict[int, TransferRule]]:
    """For each study, by source word. Only the first stage of transfer sees single words."""
    applied: list[dict[int, TransferRule]] = [{} for _ in studies]
    transfer = divide_transfer(installed.phases().transfer)[2]
    command = next((each for each in transfer if program_name(each) == "apertium-transfer"), None)
    if command is None or "-b" not in command or not studies:
        return applied
    # Transfer ignores a further translation, but its trace prints it.
    requests = "".join(
        " ".join(f"^{unit}/§{at}§{n}$" for n, unit in enumerate(study.draft.selected)) + "\0"
        for at, study in enumerate(studies)
    )
    trace = tools.run(command[0], "-t", *command[1:], stdin=requests).stderr.decode(
        errors="replace"
    )
    rules = _read_rules(Path(command[-2]))
    # Each longer match is printed after the shorter ones that it overrides.
    for number, words in _MATCH.findall(trace):
        for at, n in _NUMBER.findall(words):
            applied[int(at)][int(n)] = rules[int(number) - 1]
    return applied


def _read_rules(path: Path) -> list[TransferRule]:
    root = etree.parse(path, etree.XMLParser(resolve_entities=False))
    return [
        TransferRule(
            path.name,
            number,
            int(str(rule.sourceline)),
            rule.get("comment")
            or " ".join(each.get("n", "") for each in rule.iter("pattern-item")),
        )
        for number, rule in enumerate(root.iter("rule"), 1)
    ]
