"""Measures how often a word that the editor marks is one that the translator then changed.

replay     goes through each test file as a volunteer would: suggest, mark, and learn the post-edit
articles   lists what is marked in the Spanish articles, which have no post-edits

Each table sets the editor's rule beside the plain one: a confidence under a half for the dotted
line, and every unknown word for the other mark.
"""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

from rapidfuzz.distance import LCSseq

from benchmarks.arguments import add_parts, add_sets, command_line
from benchmarks.data_folder import DataFolder, dictionary
from benchmarks.tables import heading, show
from rbmt import Engine, Pair, Translation
from spe_training import Example, PostEditor, train
from spe_training.interactive import Learner, Session
from spe_training.interactive.sentence import Sentence
from wikipost.preparation.adapt import adapt_offline
from wikipost.preparation.prepare import prepare_adapted
from wikipost.settings import CampaignSettings, Settings
from wikipost.translation.marks import unsure_words, untranslated_words
from wikipost.workspace import Workspace

SETS = ("ru-be", "af-nl", "es-ca")
OTHER_SUBJECT = ("es-ca", "es-ca-news/test")
DOTTED = ("confidence under a half", "the editor's dotted line")
UNKNOWN = ("every unknown word", "the editor's unknown words")
ARTICLES = 10
COMMONEST = 12


@dataclass(frozen=True)
class Word:
    text: str
    marks: frozenset[str]
    is_changed: bool


def words_of(
    learner: Learner, session: Session, unknown: Sequence[str], post_edit: str = ""
) -> Iterator[Word]:
    """A word was changed if it is not in the longest sequence that the post-edit shares."""
    text, confidence = session.suggestion.text, session.confidence
    tokens = [text[word.start : word.end] for word in confidence.words]
    blocks = LCSseq.opcodes(tokens, Sentence.of(post_edit).tokens)
    kept = {at for b in blocks if b.tag == "equal" for at in range(b.src_start, b.src_end)}
    unsure = {word.start for word in unsure_words(learner, text, confidence)}
    untranslated = untranslated_words(learner, unknown)
    for at, (token, word) in enumerate(zip(tokens, confidence.words, strict=True)):
        if any(map(str.isalpha, token)):
            has = (word.value < 0.5, word.start in unsure, token in unknown, token in untranslated)
            marks = (name for name, yes in zip(DOTTED + UNKNOWN, has, strict=True) if yes)
            yield Word(token, frozenset(marks), at not in kept)


def replayed(learner: Learner, engine: Engine, examples: Sequence[Example]) -> list[Word]:
    words: list[Word] = []
    replies = engine.translate_many([example.source for example in examples])
    for number, (example, reply) in enumerate(zip(examples, replies, strict=True)):
        unknown = (
            [reply.text[a:b] for a, b in reply.unknown] if isinstance(reply, Translation) else []
        )
        session = learner.session(example.raw, example.source)
        words += words_of(learner, session, unknown, example.post_edit)
        learner.learn(str(number), example)
    return words


@cache
def model(data: DataFolder, name: str) -> PostEditor:
    return train(data.read(f"{name}/train"), spelling=dictionary(name))


def trained(data: DataFolder, name: str) -> Learner:
    learner = Learner(model(data, name))
    for number, example in enumerate(data.read(f"{name}/train")):
        learner.learn(f"train {number}", example, trained=True)
    return learner


def figures(words: Sequence[Word], rule: str) -> tuple[str, str, str]:
    marked = [word.is_changed for word in words if rule in word.marks]
    changed = sum(word.is_changed for word in words)
    right = f"{sum(marked) / len(marked):.0%} of {len(marked):,}" if marked else "none"
    return f"{100 * len(marked) / len(words):.1f}", right, f"{sum(marked) / max(changed, 1):.0%}"


def replay(workspace: Workspace, data: DataFolder, names: Sequence[str]) -> None:
    runs = {}
    for name in names:
        engine, test = workspace.engine(Pair.parse(name)), data.read(f"{name}/test")
        runs[f"{name}, from nothing"] = replayed(Learner(), engine, test)
        runs[f"{name}, trained"] = replayed(trained(data, name), engine, test)
        if name == OTHER_SUBJECT[0] and data.has(OTHER_SUBJECT[1]):
            news = data.read(OTHER_SUBJECT[1])
            runs[f"news, by {name}'s model"] = replayed(trained(data, name), engine, news)
    for rules in (DOTTED, UNKNOWN):
        heading(" → ".join(rules), "Words changed", "Marks per 100 words", "Precision", "Recall")
        for title, words in runs.items():
            cells = zip(*(figures(words, rule) for rule in rules), strict=True)
            changed = sum(word.is_changed for word in words) / len(words)
            show(title, f"{changed:.0%}", *map(" → ".join, cells))


def article_words(workspace: Workspace, learner: Learner, files: Sequence[Path]) -> list[Word]:
    pair, words = Pair.parse("es-ca"), list[Word]()
    for file in files:
        adapted = adapt_offline(file.read_text("utf-8"), pair)
        title = file.stem.replace("_", " ")
        prepared = prepare_adapted(workspace, pair, CampaignSettings(), adapted, title)
        for segment, draft in zip(prepared.document.segments, prepared.drafts, strict=True):
            if draft:
                session = learner.session(draft.start.text, segment.source.text)
                words += words_of(learner, session, draft.unknown)
    return words


def articles(workspace: Workspace, data: DataFolder, _: Sequence[str]) -> None:
    folder = data.file("wikitext/titles.tsv").with_name("es")
    files = sorted(folder.glob("*.wiki"))[:ARTICLES]
    heading("Articles", "Rule", "Marks per 100 words", "Commonest")
    for title, learner in (("a new campaign", Learner()), ("trained", trained(data, "es-ca"))):
        words = article_words(workspace, learner, files)
        for rule in DOTTED + UNKNOWN:
            marked = Counter(word.text for word in words if rule in word.marks)
            commonest = ", ".join(word for word, _ in marked.most_common(COMMONEST))
            show(title, rule, figures(words, rule)[0], commonest)


PARTS: dict[str, Callable[[Workspace, DataFolder, Sequence[str]], None]] = {
    "replay": replay,
    "articles": articles,
}


def main() -> None:
    parser = command_line(__doc__)
    add_parts(parser, PARTS)
    add_sets(parser)
    arguments = parser.parse_args()
    names = arguments.data.sets(SETS, arguments.sets)
    with TemporaryDirectory() as home, Workspace(Path(home), Settings(default_api="")) as workspace:
        for part in arguments.parts:
            PARTS[part](workspace, arguments.data, names)


if __name__ == "__main__":
    main()
