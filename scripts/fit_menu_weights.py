"""Fits the trees that rank the post-editor's alternatives, and writes menu/weights.json.

    .venv/bin/python -m scripts.fit_menu_weights --data FOLDER

Only train files are read. A model learns three quarters of each, and offers its alternatives for
the other quarter. The trees learn what share of its typing each of those would have spared.
"""

import json
from collections.abc import Iterator
from pathlib import Path

import lightgbm
import numpy as np

from benchmarks.arguments import command_line
from benchmarks.data_folder import DataFolder, dictionary
from spe_training import Example, PostEditor, train
from spe_training.menu import ranking
from spe_training.menu.offers import Offers
from spe_training.statistical.forest import Forest
from spe_training.statistical.model import Model
from spe_training.statistical.scorer import as_columns
from spe_training.statistical.search import applied
from spe_training.text.arrays import Floats
from spe_training.text.keystrokes import PICK, actions
from spe_training.text.tokens import tokenise

# The quarters that are held out, and how many segments of each are read. Real post-edits of
# rule-based MT count most. The first quarter's model has no dictionary.
QUARTERS = {
    "ru-be": ((0, 1, 2, 3), 401),
    "af-nl": ((0, 1, 2, 3), 71),
    "es-ca": ((3,), 500),
    "et-en": ((3,), 200),
    "es-va": ((3,), 200),
}
TREES = 160
PARAMETERS = {
    "objective": "cross_entropy",
    "learning_rate": 0.07,
    "num_leaves": 20,
    "feature_fraction": 0.3,
    "min_data_in_leaf": 100,
    "lambda_l2": 20,
    "max_bin": 63,
    "num_threads": 1,
    "force_col_wise": True,
    "verbose": -1,
}
# Each candidate's features, the share that it spares, and its weight.
Sample = tuple[dict[str, Floats], Floats, Floats]


def trials(data: DataFolder) -> Iterator[tuple[PostEditor, list[Example]]]:
    for name, (quarters, most) in QUARTERS.items():
        examples = data.read(f"{name}/train")
        for quarter in quarters:
            start, end = (len(examples) * each // 4 for each in (quarter, quarter + 1))
            spelling = dictionary(name) if quarter else None
            editor = train(examples[:start] + examples[end:], spelling=spelling)
            yield editor, examples[start:end][:most]


def offers_for(editor: PostEditor, held_out: list[Example]) -> tuple[Model, Offers]:
    model = editor.model
    assert isinstance(model, Model)
    segments = [tokenise(example.raw) for example in held_out]
    reading = model.read(segments, [example.source for example in held_out], editor.speller)
    return model, Offers.gather(
        model, reading, model.score_reading(reading), ranking.word_list(model)
    )


def saved(offers: Offers, held_out: list[Example]) -> Floats:
    """The actions that each offer would save, in place of any drafted edit that is in its way."""
    candidates, sites = offers.candidates, offers.candidates.sites
    goals = [" ".join(tokenise(example.post_edit).words()) for example in held_out]
    drafts = applied(candidates, offers.drafted)
    costs = [actions(" ".join(draft), goal) for draft, goal in zip(drafts, goals, strict=True)]
    raws, column = sites.inputs.raw.split(), sites.inputs.raw.rows.column
    found = np.zeros(len(candidates))
    for at, (first, until) in enumerate(zip(*offers.shortlist.clashes(), strict=True)):
        row, (shown, offered) = sites.row[at], (side[at] for side in offers.texts)
        # This only saves time: a word that opens and closes unlike any in the goal is no help.
        is_hopeless = offered and not (
            f" {offered[:4]}" in goals[row] or f"{offered[-4:]} " in goals[row]
        )
        if is_hopeless or (f" {shown} " in goals[row] and f" {offered} " not in goals[row]):
            continue
        edits = np.concatenate([offers.drafted[:first], [at], offers.drafted[until:]])
        words = raws[row].copy()
        for edit in edits[sites.row[edits] == row][::-1]:
            words[column[sites.start[edit]] : column[sites.end[edit]]] = candidates.words[edit]
        found[at] = costs[row] - actions(" ".join(words), goals[row])
    return found


def sample_of(editor: PostEditor, held_out: list[Example]) -> Sample:
    model, offers = offers_for(editor, held_out)
    keys, typing, stake = saved(offers, held_out), offers.typing, ranking.stake(offers.typing)
    shares = np.where(keys >= typing, 1, np.clip((keys - PICK) / stake, 0, 1))
    useful = typing > 0
    features = {name: values[useful] for name, values in offers.describe(model).items()}
    return features, shares[useful], np.sqrt(stake[useful])


def fit(samples: list[Sample]) -> dict[str, object]:
    names = list(samples[0][0])
    rows = np.concatenate([as_columns(features, names).T for features, _, _ in samples])
    shares, weights = (np.concatenate([sample[at] for sample in samples]) for at in (1, 2))
    booster = lightgbm.train(PARAMETERS, lightgbm.Dataset(rows, shares, weight=weights), TREES)
    forest = Forest.of([tree["tree_structure"] for tree in booster.dump_model()["tree_info"]], 1)
    arrays = {name: getattr(forest, name).tolist() for name in ("tree", "feature", "mask")}
    thresholds = [float(f"{threshold:.6g}") for threshold in forest.threshold]
    leaves = forest.leaves.astype(float).round(4).tolist()
    return {"features": names, **arrays, "threshold": thresholds, "leaves": leaves}


def write(weights: dict[str, object]) -> None:
    lines = [
        f"{json.dumps(key)}:{json.dumps(value, separators=(',', ':'))}"
        for key, value in weights.items()
    ]
    Path(ranking.__file__).with_name("weights.json").write_text("{\n" + ",\n".join(lines) + "\n}\n")


def main() -> None:
    data = command_line(__doc__).parse_args().data
    write(fit([sample_of(*trial) for trial in trials(data)]))


if __name__ == "__main__":
    main()
