"""Joins a program's messages in two languages, by the original text or key that they share."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence

from spe_training.io import Member
from wikipost.corpus.formats.messages import read_messages
from wikipost.corpus.intake import Intake
from wikipost.corpus.languages import closest, find_sides, language_of
from wikipost.corpus.records import Record, make_record
from wikipost.errors import WikipostError

_DECLARED = re.compile(r'(?:^|["\n\0])Language: *([\w@-]+)')


def read(members: Sequence[Member], intake: Intake) -> Iterator[Record]:
    programs: defaultdict[str, list[tuple[str, Member]]] = defaultdict(list)
    identities = list(map(_identify, members))
    codes = [code for _, code in identities]
    were_named = len(members) <= 2 and all(member.was_named for member in members)
    if were_named:
        # Files that do not say what they are in are taken in the order of the pair.
        usual = [str(intake.pair.source), str(intake.pair.target)][-len(members) :]
        codes = [code or fallback for code, fallback in zip(codes, usual, strict=True)]
        if len(members) == 2 and None not in find_sides(tuple(codes), intake.pair):
            identities = [("", code) for code in codes]
    for (program, _), code, member in zip(identities, codes, members, strict=True):
        programs[program].append((code, member))
    for files in programs.values():
        yield from _program(files, intake, were_named)


def joined(source: Member, target: Member, intake: Intake) -> Iterator[Record]:
    ours = dict(read_messages(source, intake))
    for key, text in read_messages(target, intake):
        if key in ours:
            yield make_record(ours[key], None, text)
        else:
            intake.skipped["not in both languages"] += 1


def _program(files: list[tuple[str, Member]], intake: Intake, were_named: bool) -> Iterator[Record]:
    codes, pair = tuple(code for code, _ in files), intake.pair
    source, target = find_sides(codes, pair)
    if source is not None and target is not None:
        yield from joined(files[source][1], files[target][1], intake)
        return
    intake.languages.update(str(language_of(code)) for code in codes if code)
    if (index := target if source is None else source) is None:
        return
    member = files[index][1]
    lacking, present = (pair.source, pair.target) if source is None else (pair.target, pair.source)
    has_originals = not _is_json(member)
    if has_originals and closest([str(intake.via)], lacking, present) is not None:
        for (_, original), text in read_messages(member, intake):
            ours, theirs = (original, text) if source is None else (text, original)
            yield make_record(ours, None, theirs)
    elif were_named:
        raise WikipostError(
            f"{member.name} holds no {pair} pairs by itself: give its counterpart in {lacking} too"
            + f", or --via {lacking} if its originals are not in {intake.via}" * has_originals
        )


def _identify(member: Member) -> tuple[str, str]:
    """The program, as the path less its language; and that language, if anything shows it."""
    head = next(member.chunks(), b"").replace(b"\0L", b"\nL").replace(b"\0", b"")
    found = _DECLARED.search(head.decode("latin-1"))
    declared = language_of(found[1]) if found else None
    parts = re.split(r"[/\\.]", str(member.path))[:-1]
    for index in range(len(parts) - 1, max(len(parts) - 4, -1), -1):
        language = language_of(parts[index])
        # Any three letters could be a code, as "git" is, so they need the header's word for it.
        if language and (
            language.code == declared.code
            if declared
            else parts[index] != "po" and (language.alpha3 != language.code or _is_json(member))
        ):
            return "/".join([*parts[:index], *parts[index + 1 :]]), parts[index]
    return "/".join(parts), str(declared or "")


def _is_json(member: Member) -> bool:
    return member.path.suffix.lower() == ".json"
