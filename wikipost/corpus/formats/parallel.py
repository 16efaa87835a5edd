"""Records to and from line-parallel files, such as WMT's .src, .mt and .pe."""

import json
from collections import defaultdict
from collections.abc import Iterator, Sequence

from spe_training.io import Member, in_step
from wikipost.corpus.columns import roles_of
from wikipost.corpus.intake import Intake
from wikipost.corpus.languages import are_languages
from wikipost.corpus.records import SIDES, Record, details_of, from_json, to_json
from wikipost.errors import WikipostError

DETAILS_SUFFIX = ".meta.jsonl"
SUFFIXES = (".src", ".mt", ".pe", DETAILS_SUFFIX)
_BY_ORDER = {2: ("source", "target"), 3: SIDES}


def read(members: Sequence[Member], intake: Intake) -> Iterator[Record]:
    for files in _sets(members, intake):
        names = [member.name for member in files.values()]
        rows = in_step([intake.lines(member) for member in files.values()], names)
        for number, row in enumerate(rows, 1):
            values = dict(zip(files, row, strict=True))
            try:
                details = dict(json.loads(values.pop("details", "{}")))
                # A side is there too if it has line breaks, and counts unless its line was changed.
                intact = {
                    s: text for s, text in details.items() if _one_line(text) == values.get(s)
                }
                yield from_json(details | values | intact)
            except (TypeError, ValueError) as error:
                raise WikipostError(f"{names[-1]}, line {number}: {error}") from error


def lines_of(record: Record) -> list[str]:
    """A line for each of `SUFFIXES`."""
    texts = to_json(record)
    broken = {side: texts[side] for side in SIDES if _one_line(texts[side]) != (texts[side] or "")}
    return [*(_one_line(texts[side]) for side in SIDES), json.dumps(details_of(record) | broken)]


def _one_line(text: object) -> str:
    """With no character that any tool takes for the end of a line."""
    return " ".join(text.splitlines()) if isinstance(text, str) else ""


def _sets(members: Sequence[Member], intake: Intake) -> list[dict[str, Member]]:
    """Files by role: as their names show it, or else in the order source, MT, target."""
    by_stem: defaultdict[str, list[tuple[str, Member]]] = defaultdict(list)
    for member in members:
        path = member.path.with_suffix("") if member.path.suffix.lower() == ".txt" else member.path
        if path.name.endswith(DETAILS_SUFFIX):
            stem, ending = path.name.removesuffix(DETAILS_SUFFIX), DETAILS_SUFFIX
        else:
            stem, _, ending = path.name.rpartition(".")
        by_stem[str(path.parent / stem)].append((ending, member))
    named = [member for member in members if member.was_named]
    sets = [files for group in by_stem.values() if (files := _by_role(group, intake))]
    used = [member for files in sets for member in files.values()]
    if all(member in used for member in named):
        return sets
    if files := _by_role([entry for group in by_stem.values() for entry in group], intake):
        if len(files) == len(members):
            return [files]
        left = ", ".join(member.name for member in named if member not in files.values())
        if len(files) > 2 or len(named) > 3:
            raise WikipostError(f"cannot tell what part {left} has among these line-parallel files")
    endings = [ending for group in by_stem.values() for ending, _ in group if ending != "mt"]
    if len(endings) > 1 and are_languages(endings):
        intake.languages.update(endings)
        return []
    if len(named) not in _BY_ORDER:
        raise WikipostError(
            f"{named[0].name} is not a corpus by itself: line-parallel text needs two files "
            "(source, target) or three (source, MT, target)"
        )
    intake.assumptions.append(f"The files were read as {', '.join(_BY_ORDER[len(named)])}.")
    return [dict(zip(_BY_ORDER[len(named)], named, strict=True))]


def _by_role(group: list[tuple[str, Member]], intake: Intake) -> dict[str, Member]:
    roles = roles_of(tuple(ending for ending, _ in group), intake.pair)
    files = {side: group[roles[side]][1] for side in SIDES if side in roles}
    if "target" not in files or len(files) < 2:
        return {}
    details = dict(group).get(DETAILS_SUFFIX)
    return files | {"details": details} if details else files
