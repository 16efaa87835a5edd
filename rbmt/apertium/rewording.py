"""Finds what else a pair's own dictionaries could have written for the words of a text.

Each choice is sent on through the pair's rules, so that its neighbours agree with it.
"""

import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack
from itertools import islice

from rbmt.apertium import stream
from rbmt.apertium.other_forms import is_missing, other_forms
from rbmt.apertium.phases import with_lookup_apart
from rbmt.apertium.pipeline import Pipeline
from rbmt.apertium.trace import Trace
from rbmt.processes import Command, program_name
from rbmt.translation import Rewording

Stage = Callable[[Sequence[str]], Sequence[object]]
"""Gives a stream for each request, or something else for one that failed."""

_LONGEST_TEXT = 1000
_MOST_CHOICES = 60
_MOST_TOKENS = 6
_SECONDS = 5
# An elided article is a token of its own. Any other apostrophe is part of its word.
_TOKEN = re.compile(r"[A-Za-z]{1,2}['’](?=\w)|\w+(?:['’·-]\w+)*|\S")
_CONTENT_WORD = re.compile(r"[^<]+<(?:n|adj|adv|vblex|vbser)>[^+]*")
_LABEL = re.compile(r"\[\[t:w:\d+\]\]")
_MARK = re.compile(r"(?<!\\)[#@*]")


class Reworder:
    """Runs the transfer phase apart from the engine's, which an odd choice must not upset.

    The other phases are the engine's own, since their dictionaries are large.
    """

    def __init__(
        self, transfer: Sequence[Command], analyse: Stage, tag: Stage, generate: Stage
    ) -> None:
        self._analyse, self._tag, self._generate = analyse, tag, generate
        commands = [part for command in transfer for part in with_lookup_apart(command)]
        lookups = (
            n for n, c in enumerate(commands, 1) if program_name(c) == "lt-proc" and "-b" in c
        )
        cut = max(lookups, default=0)
        with ExitStack() as running:

            def start(part: Sequence[Command]) -> Stage:
                if not part:
                    return list
                pipeline = Pipeline(part, _SECONDS)
                running.callback(pipeline.close)
                return lambda requests: pipeline.exchange(requests)[0]

            self._look_up, self._transfer = start(commands[:cut]), start(commands[cut:])
            self.close = running.pop_all().close

    def reword(self, text: str) -> list[Rewording]:
        if len(text) > _LONGEST_TEXT:
            return []
        analysed = _first(self._analyse, stream.encode(text))
        # Sent as the engine sends it, a text on which the tagger fails counts against it only once.
        tagged = _LABEL.sub("", _first(self._tag, Trace(text).label_sources(analysed)))
        looked_up = _first(self._look_up, tagged)
        transferred = _first(self._transfer, looked_up)
        if not (draft := _first(self._generate, transferred)):
            return []
        readings = _streams(self._look_up, _some(_other_readings(analysed, tagged)))
        choices = _streams(self._transfer, [*_some(_other_senses(looked_up)), *readings])
        # The generator would write the bare lemma of a word that the dictionary lacks.
        whole = [each for each in choices if _gaps(each) <= _gaps(transferred)]
        found = [
            Rewording(*words, "sense")
            for other in _streams(self._generate, whole)
            if (words := _difference(draft, other))
        ]
        return list(dict.fromkeys([*found, *self._forms(transferred)]))

    def _forms(self, transferred: str) -> Iterator[Rewording]:
        """Each is generated among its neighbours, with which it may contract."""
        units, trials = _units(transferred), []
        forms = {unit["unit"]: list(other_forms(unit["unit"])) for unit in units}
        needless = self._false_neuters([form for each in forms.values() for form in each])
        for at, unit in enumerate(units):
            before = transferred[units[max(at - 1, 0)].start() : unit.start()]
            after = transferred[unit.end() : units[at : at + 3][-1].end()]
            trials += [
                (unit["unit"], f"{before}{unit[0]}{after}.[]", f"{before}^{form}${after}.[]")
                for form in forms[unit["unit"]]
                if form not in needless
            ]
        requests = list(dict.fromkeys(request for trial in trials for request in trial[1:]))
        written = dict(zip(requests, self._generate(requests), strict=True))
        for analysis, usual, other in trials:
            old, new = written[usual], written[other]
            words = isinstance(old, str) and isinstance(new, str) and _difference(old, new)
            if words and not is_missing(analysis, words[1]):
                yield Rewording(*words, "form")

    def _false_neuters(self, forms: Sequence[str]) -> set[str]:
        """A neuter that the generator lacks comes out as the masculine, but does not contract."""
        neuters = [form for form in forms if "<det>" in form and "<nt>" in form]
        masculines = [form.replace("<nt>", "<m>").replace("<pl>", "<sg>") for form in neuters]
        written = self._generate([f"^{form}$.[]" for form in (*neuters, *masculines)])
        pairs = zip(neuters, written, written[len(neuters) :], strict=False)
        return {form for form, neuter, masculine in pairs if neuter == masculine}


def _streams(stage: Stage, requests: Sequence[str]) -> list[str]:
    return [reply for reply in stage(requests) if isinstance(reply, str)]


def _first(stage: Stage, request: str) -> str:
    return "".join(_streams(stage, [request] if request else []))


def _some(choices: Iterator[str]) -> list[str]:
    return list(islice(choices, _MOST_CHOICES))


def _units(text: str) -> list[re.Match[str]]:
    return [token for token in stream.TOKEN.finditer(text) if token["unit"] is not None]


def _with(unit: re.Match[str], *fields: str) -> str:
    return f"{unit.string[: unit.start()]}^{'/'.join(fields)}${unit.string[unit.end() :]}"


def _gaps(transferred: str) -> int:
    return sum(unit["unit"].startswith(("@", "*")) for unit in _units(transferred))


def _other_senses(looked_up: str) -> Iterator[str]:
    """The stream with one word left only one of its translations."""
    for unit in _units(looked_up):
        source, *options = stream.fields(unit["unit"])
        # The other translations of a conjunction are there for rules that rebuild the clause.
        if len(options) > 1 and "<cnjsub>" not in source:
            yield from (_with(unit, source, option) for option in options)


def _other_readings(analysed: str, tagged: str) -> Iterator[str]:
    """The stream with one word read as another, which the tagger passed over."""
    ambiguous, chosen = _units(analysed), _units(tagged)
    if len(ambiguous) != len(chosen):
        return
    for readings, unit in zip(ambiguous, chosen, strict=True):
        *surface, taken = stream.fields(unit["unit"])
        seen = {_lexeme(taken)}
        for reading in stream.fields(readings["unit"])[1:] if _CONTENT_WORD.match(taken) else ():
            if _CONTENT_WORD.fullmatch(reading) and _lexeme(reading) not in seen:
                seen.add(_lexeme(reading))
                yield _with(unit, *surface[:1], reading)


def _lexeme(reading: str) -> str:
    return reading.partition(">")[0].lower()


def _difference(usual: str, other: str) -> tuple[str, str] | None:
    """The words in which two finished streams differ, if each has a few."""
    from rapidfuzz.distance import Postfix, Prefix

    if len(_MARK.findall(other)) > len(_MARK.findall(usual)):
        return None
    texts = [stream.decode_reply(_MARK.sub("", each)) for each in (usual, other)]
    tokens = [list(_TOKEN.finditer(text)) for text in texts]
    old, new = ([token[0] for token in each] for each in tokens)
    head = Prefix.similarity(old, new)
    tail = Postfix.similarity(old[head:], new[head:])
    parts = [each[head : len(each) - tail] for each in tokens]
    if tail and any(part and part[-1][0][-1] in "'’" for part in parts):
        parts = [each[head : len(each) - tail + 1] for each in tokens]
    if not all(0 < len(part) <= _MOST_TOKENS for part in parts):
        return None
    first, second = (" ".join(p[0].string[p[0].start() : p[-1].end()].split()) for p in parts)
    is_new = first.lower() != second.lower() and second.count("/") <= first.count("/")
    return (first, second) if is_new else None
