"""Trains the demo's post-editor on the sample prose, and shows all that it does to unseen prose."""

from rbmt import Language
from sandbox import samples
from sandbox.shell import Shell, step
from wikipost.languages.spelling import find_dictionary
from wikipost.settings import CampaignSettings

CAVEAT = """\
A language model wrote both sides of this corpus, in one style, and no speaker has checked it.
So these figures show how learning works. For real post-edits, see docs/results.md."""


def learn(shell: Shell) -> None:
    articles = len(samples.prose("training"))
    step(f"Train a post-editor on {articles} short articles and their translations (model-written)")
    parts = {"train": samples.sentences("training"), "test": samples.sentences("held-out")}
    for name, part in parts.items():
        shell.write(f"{name}.es", [source for source, _ in part])
        shell.write(f"{name}.ca", [translation for _, translation in part])
        shell.run("translate", "--pair", "es-ca", "--raw", f"{name}.es", to=f"{name}.mt")

    def sides(name: str) -> tuple[str, ...]:
        return ("--model", "model", "--src", f"{name}.es", "--mt", f"{name}.mt")

    dictionary = find_dictionary(Language("ca"), CampaignSettings())
    spelling = ("--spelling", str(dictionary)) if dictionary else ()
    shell.run("spe", "train", *sides("train"), "--pe", "train.ca", *spelling)

    step(f"Apply it to {len(samples.prose('held-out'))} other articles: every change, good or bad")
    shell.run("spe", "apply", *sides("test"), to="test.out")
    show_changes(*map(shell.read, ("test.mt", "test.out", "test.ca")))

    step("Score it on those articles (lower TER and higher BLEU are better)")
    shell.run("spe", "evaluate", *sides("test"), "--pe", "test.ca")
    print(f"\n{CAVEAT}")


def show_changes(raws: list[str], outputs: list[str], references: list[str]) -> None:
    changed = [row for row in zip(raws, outputs, references, strict=True) if row[0] != row[1]]
    for raw, output, reference in changed:
        print(f"\n  Apertium:     {raw}\n  post-editor:  {output}\n  reference:    {reference}")
    print(f"\nIt changed these {len(changed)} of {len(raws)} sentences, and left the rest alone.")
