"""An evaluation as one self-contained HTML page."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby

from jinja2 import Environment, PackageLoader, StrictUndefined
from rapidfuzz.distance import Levenshtein

from spe_training.editor import PostEditor
from spe_training.evaluation.comparison import Evaluation, Outcome
from spe_training.evaluation.learning_curve import learning_curve
from spe_training.progress import Progress, silent
from spe_training.suggestion import Suggestion
from spe_training.text.tokens import metric_tokens, tokenise

_COMMONEST_EDITS = 25
_SEGMENTS_SHOWN = 300

# A run of text, and whether it is marked.
Runs = list[tuple[str, bool]]


@dataclass(frozen=True)
class EditCount:
    old: str
    new: str
    made: int
    helped: int
    harmed: int


@dataclass(frozen=True)
class Diff:
    """The suggestion's runs carry their evidence in place of a flag."""

    line: int
    saved: int
    source: str
    raw: Runs
    suggestion: list[tuple[str, str]]
    post_edit: Runs


def html_report(editor: PostEditor, evaluation: Evaluation, progress: Progress = silent) -> str:
    """A page with the scores, the diffs and a learning curve, for which it trains again."""
    summary, curve = editor.summary, learning_curve(editor, evaluation, progress)
    environment = Environment(
        loader=PackageLoader(__package__, "."),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    edited = [entry for entry in enumerate(evaluation.outcomes, 1) if entry[1].suggestion.edits]
    edited.sort(key=lambda entry: -abs(entry[1].saved))
    groups = {
        "Made better": [entry for entry in edited if entry[1].saved > 0],
        "Made worse": [entry for entry in edited if entry[1].saved < 0],
        "Edited to no effect": [entry for entry in edited if entry[1].saved == 0],
    }
    return environment.get_template("report.html").render(
        evaluation=evaluation,
        summary=summary,
        curve=curve,
        edits=commonest_edits(evaluation.outcomes),
        groups=[
            (title, len(entries), [_diff(*entry) for entry in entries[:_SEGMENTS_SHOWN]])
            for title, entries in groups.items()
            if entries
        ],
    )


def commonest_edits(outcomes: Sequence[Outcome]) -> list[EditCount]:
    """An edit helped if its segment would be further from the post-edit without it."""
    verdicts: dict[tuple[str, str], list[int]] = {}
    for outcome in outcomes:
        raw, edits = outcome.example.raw, outcome.suggestion.edits
        wanted = metric_tokens(outcome.example.post_edit)
        distance = Levenshtein.distance(metric_tokens(outcome.suggestion.text), wanted)
        for edit in edits:
            without = Suggestion.from_edits(raw, (other for other in edits if other is not edit))
            saved = Levenshtein.distance(metric_tokens(without.text), wanted) - distance
            change = (raw[edit.start : edit.end].strip(), edit.replacement.strip())
            verdicts.setdefault(change, []).append(saved)
    counts = [
        EditCount(*change, len(saved), sum(n > 0 for n in saved), sum(n < 0 for n in saved))
        for change, saved in verdicts.items()
    ]
    return sorted(counts, key=lambda count: -count.made)[:_COMMONEST_EDITS]


def _diff(line: int, outcome: Outcome) -> Diff:
    example = outcome.example
    raw: Runs = []
    suggestion: list[tuple[str, str]] = []
    done = 0
    for edit in outcome.suggestion.edits:
        kept = example.raw[done : edit.start]
        raw += [(kept, False), (example.raw[edit.start : edit.end], True)]
        suggestion += [(kept, ""), (edit.replacement, edit.evidence.describe())]
        done = edit.end
    raw.append((example.raw[done:], False))
    suggestion.append((example.raw[done:], ""))
    still_to_do = _unmatched(example.post_edit, outcome.suggestion.text)
    return Diff(line, outcome.saved, example.source, raw, suggestion, still_to_do)


def _unmatched(text: str, other: str) -> Runs:
    """`text`, with the tokens that `other` lacks marked."""
    segment = tokenise(text)
    operations = Levenshtein.editops(segment.tokens, tokenise(other).tokens)
    marked = {operation.src_pos for operation in operations if operation.tag != "insert"}
    runs: Runs = []
    for index, (gap, token) in enumerate(zip(segment.gaps, segment.tokens, strict=False)):
        runs += [(gap, {index - 1, index} <= marked), (token, index in marked)]
    return [
        ("".join(text for text, _ in run), flag) for flag, run in groupby(runs, lambda run: run[1])
    ]
