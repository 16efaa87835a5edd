"""`wikipost dict ask` and `wikipost dict evaluate`: find a new word's paradigm by asking."""

import json
import sys
from dataclasses import asdict
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from wikipost.cli.console import note
from wikipost.errors import WikipostError

if TYPE_CHECKING:
    from rbmt.paradigms import Answer, Frequencies, Interview, Monodix, NewEntry, Step

HOW_TO_GET_A_DIX = (
    "Debian installs only compiled dictionaries. The .dix files are in a pair's sources: "
    "enable deb-src and run, say, `apt-get source apertium-spa-cat`, or take the language's "
    "repository, such as https://github.com/apertium/apertium-spa. "
    "The monolingual one has a name like apertium-spa.spa.dix or .metadix."
)
_REPLIES = {
    **dict.fromkeys(("y", "yes"), "yes"),
    **dict.fromkeys(("n", "no"), "no"),
    **dict.fromkeys(("?", "not sure", "unsure"), "unsure"),
    **dict.fromkeys(("u", "undo"), "undo"),
    **dict.fromkeys(("q", "quit"), "quit"),
}
_HELP = "Answer y for yes, n for no, a question mark for not sure, u to undo or q to quit."
_FORMS_SHOWN = 8


class Side(StrEnum):
    source = "source"
    target = "target"


_DIX = typer.Option(metavar="FILE", help="A monolingual .dix or .metadix, plain or gzipped.")
_WORDS = typer.Option(metavar="FILE", help="A word list, with word<TAB>count on each line.")
Alt = Annotated[str, typer.Option(help="Also read the entries with this alt attribute.")]
Variant = Annotated[str, typer.Option(help="The variant to write, as in the v attribute.")]


def ask(
    word: Annotated[str, typer.Argument(help="Any form of the new word.")],
    dix: Annotated[Path | None, _DIX] = None,
    pair: Annotated[
        str | None, typer.Option(help="With no .dix: an installed pair to take paradigms from.")
    ] = None,
    side: Annotated[Side, typer.Option(help="The word's language in that pair.")] = Side.source,
    words: Annotated[Path | None, _WORDS] = None,
    text: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="Text to count words in, for want of a list."),
    ] = None,
    language: Annotated[
        str | None, typer.Option(help="Use the built-in word list of this language.")
    ] = None,
    sentence: Annotated[str, typer.Option(help="A sentence that the word was seen in.")] = "",
    tag: Annotated[
        list[str] | None, typer.Option(help="A tag that it probably has, such as n or vblex.")
    ] = None,
    alt: Alt = "",
    variant: Variant = "",
) -> None:
    """Find how a new word inflects from yes-or-no questions, and print its entry."""
    from rbmt import Pair
    from rbmt.paradigms import Interview, Morphology, installed_monodix
    from wikipost.workspace import Workspace

    if (dix and pair) or sum(option is not None for option in (words, text, language)) > 1:
        raise WikipostError("give only one of --dix and --pair, and of --words, --text, --language")
    if dix:
        monodix = _read(dix, alt, variant)
    elif pair:
        languages = Pair.parse(pair)
        note("Reading the installed pair. The first time, that may take half a minute.")
        with Workspace.open() as workspace:
            modes_dirs, cache = workspace.settings.modes_dirs, workspace.cache
        monodix = installed_monodix(languages, side.value, modes_dirs=modes_dirs, cache=cache)
        language = str(getattr(languages, side)) if language is None else language
    else:
        raise WikipostError(f"give --dix, or --pair for an installed pair. {HOW_TO_GET_A_DIX}")
    morphology = Morphology.learn(monodix, _frequencies(words, text, language))
    interview = Interview(morphology, word, sentence=sentence, tags=tag or ())
    if interview.known:
        note(f"The dictionary already has this form, under {', '.join(interview.known)}.")
    entry, _ = converse(interview)
    if pair:
        note("The paradigm is named after a word that inflects alike; the .dix may use another.")
    print(entry.xml)


def evaluate(
    dix: Annotated[Path, _DIX],
    words: Annotated[Path, _WORDS],
    wrong: Annotated[
        float, typer.Option(min=0, max=1, help="The share of answers that are wrong, such as 0.05.")
    ] = 0.0,
    seed: Annotated[int, typer.Option(help="Chooses the words and the wrong answers.")] = 0,
    as_json: Annotated[bool, typer.Option("--json", help="Print JSON.")] = False,
    alt: Alt = "",
    variant: Variant = "",
) -> None:
    """Remove words from a dictionary, and see how well a simulated speaker puts them back."""
    from rbmt import paradigms

    monodix = _read(dix, alt, variant)
    result = paradigms.evaluate(monodix, _frequencies(words, None, None), wrong=wrong, seed=seed)
    if as_json:
        print(json.dumps(asdict(result) | {"wrong": wrong, "seed": seed}))
        return
    print(f"Words: {result.words}, of {result.paradigms} paradigms")
    print(f"Candidates a word: {result.candidates:.1f}")
    print(f"Questions a word: {result.questions:.2f}, with {wrong:.0%} wrong answers")
    print(f"Success: {result.success:.1%} ({result.success_forms:.1%} by surface forms alone)")
    print(f"First guess: {result.top1:.1%} ({result.top1_forms:.1%} by surface forms alone)")
    print(f"Precision of the forms: {result.precision:.1%}; recall: {result.recall:.1%}")


def _read(dix: Path, alt: str, variant: str) -> "Monodix":
    from rbmt.paradigms import read_monodix
    from spe_training.io import decode

    if not dix.exists() or dix.suffix == ".bin":
        cause = "a compiled transducer, not a .dix" if dix.exists() else "no such file"
        raise WikipostError(f"{dix}: {cause}. {HOW_TO_GET_A_DIX}")
    monodix = read_monodix(dix, alt=alt, variant=variant, decode=decode)
    if names := monodix.oversized:
        note(f"Paradigms left out for having too many forms: {len(names)}, such as {names[0]}.")
    return monodix


def _frequencies(words: Path | None, text: Path | None, language: str | None) -> "Frequencies":
    from rbmt import Language
    from rbmt.paradigms import Frequencies
    from spe_training.io import read_lines

    if words:
        frequencies = Frequencies.from_list(read_lines(words), str(words))
    elif text:
        frequencies = Frequencies.from_text(read_lines(text))
    elif language:
        frequencies = Frequencies.for_language(Language.parse(language))
    else:
        frequencies = Frequencies()
    if not frequencies:
        note("There are no word counts to go by, so there will be more questions.")
    return frequencies


def converse(interview: "Interview") -> "tuple[NewEntry, list[Answer]]":
    """Whole lines with no colour or redrawing, which a screen reader speaks once each."""
    from rbmt.paradigms import Answer, Reply
    from wikipost.dictionary.wording import word_question

    note(_HELP)
    answers: list[Answer] = []
    while (step := interview.step(answers)).entry:
        question = step.question or step.entry.confirmation
        if not step.question:
            _describe(interview, step, step.entry)
        note(f"Question {len(answers) + 1}. {word_question(interview, question.key)}")
        line = sys.stdin.readline()
        match _REPLIES.get(line.strip().lower()) if line else "quit":
            case "quit":
                raise WikipostError("stopped before the entry was settled")
            case "undo":
                note("Undone." if answers else "There is nothing to undo.")
                del answers[-1:]
            case "yes" if not step.question:
                return step.entry, answers
            case "unsure" if not step.question:
                note("An entry needs a yes. Answer n to see another, or q to quit.")
            case None:
                note(_HELP)
            case reply:
                answers.append(Answer(question.key, Reply(reply)))
    raise WikipostError(f'no paradigm of the dictionary fits "{interview.word}"')


def _describe(interview: "Interview", step: "Step", entry: "NewEntry") -> None:
    from wikipost.dictionary.wording import word_question

    shown, others = entry.common_forms[:_FORMS_SHOWN], entry.common_forms[_FORMS_SHOWN:]
    note(f'The word is "{entry.lemma}": {", ".join(entry.traits)}.')
    note(f"Its forms: {', '.join(shown)}" + (f" and {len(others)} more." if others else "."))
    for answer in step.doubted:
        note(f"This goes against your {answer.reply} to: {word_question(interview, answer.key)}")
