"""Trains the post-editor without one part at a time, and prints its cross-validated scores."""

from dataclasses import replace

from benchmarks.arguments import add_sets, command_line
from benchmarks.data_folder import dictionary
from benchmarks.tables import heading, show
from spe_training import Example
from spe_training.cleaning import clean
from spe_training.spelling import Speller
from spe_training.statistical.candidates import Origin
from spe_training.statistical.recipe import Recipe
from spe_training.summary import HeldOut
from spe_training.training import train_by

SETS = ("ru-be", "es-ca")
MOST_EXAMPLES = 2000
RECIPES = {
    "Everything": Recipe(),
    "Everything, another seed": Recipe(seed=8),
    "No dictionary": Recipe(),
    "No source": Recipe(),
    "No phrases above two words": Recipe(longest_phrase=2),
    "No respelling": Recipe(without=(Origin.RESPELLING,)),
    "No inflecting or new endings": Recipe(without=(Origin.INFLECTION, Origin.ENDING)),
    "No swapping of neighbours": Recipe(without=(Origin.ORDER,)),
    "No language models": Recipe(without=("language models",)),
    "No similar segments": Recipe(without=("similar segments",)),
    "No second pass": Recipe(without=("second pass",)),
}


def cross_validate(variant: str, examples: list[Example], speller: Speller | None) -> HeldOut:
    if variant == "No source":
        # Those that only the source shows to be unfit stay out, so all rows score the same text.
        examples = [replace(each, source="") for each in clean(examples)[0]]
    editor = train_by(RECIPES[variant], examples, None if variant == "No dictionary" else speller)
    if editor.summary.held_out is None:
        raise SystemExit(f"{variant}: {editor.summary.idle_reason}")
    return editor.summary.held_out


def main() -> None:
    parser = command_line(__doc__)
    add_sets(parser)
    arguments = parser.parse_args()
    names, sets = arguments.data.sets(SETS, arguments.sets), []
    for name in names:
        examples, spelling = arguments.data.read(f"{name}/train"), dictionary(name)
        sets.append((examples[:MOST_EXAMPLES], Speller(spelling) if spelling else None))
    heading("WER / BLEU", *names)
    for variant in RECIPES:
        scores = [cross_validate(variant, *each) for each in sets]
        if variant == "Everything":
            show("Raw", *(f"{each.raw_wer:.2f} / {each.raw_bleu:.2f}" for each in scores))
        show(variant, *(f"{each.wer:.2f} / {each.bleu:.2f}" for each in scores))


if __name__ == "__main__":
    main()
