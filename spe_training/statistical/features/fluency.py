"""How much more like target text a segment reads for a candidate."""

from spe_training.statistical.candidates import Candidates
from spe_training.statistical.counts.language_model import LanguageModel
from spe_training.statistical.reading import Reading
from spe_training.statistical.scorer import Features
from spe_training.statistical.shortlist import Shortlist
from spe_training.statistical.windows import Trait, Windows, around, around_in_draft


def in_raw(candidates: Candidates, reading: Reading) -> Features:
    return _compare(around(candidates), reading)


def in_draft(shortlist: Shortlist, reading: Reading) -> Features:
    features = _compare(around_in_draft(shortlist), reading)
    return {f"{name} in draft": values for name, values in features.items()}


def _compare(windows: Windows, reading: Reading) -> Features:
    knowledge = reading.knowledge
    models: dict[str, tuple[LanguageModel, Trait]] = {
        "words": (knowledge.word_model, "folded"),
        "endings": (knowledge.ending_model, "ending"),
        "raw words": (knowledge.raw_model, "folded"),
    }
    if reading.monolingual:
        models["monolingual words"] = (reading.monolingual.model, "folded")
    features: Features = {}
    lengths = windows.rows.lengths.reshape(2, -1)
    for name, (model, trait) in models.items():
        score, known = map(windows.halves, model.score(windows.rows, windows.keys(trait)))
        features |= {
            f"{name} gain": score[1] - score[0],
            f"{name} mean gain": score[1] / lengths[1] - score[0] / lengths[0],
            f"{name} known gain": known[1] - known[0] - 2 * (lengths[1] - lengths[0]),
            f"{name} known": known[1] / lengths[1],
        }
    # High where post-editors write the new wording but the engine never does.
    features["contrast"] = features["words gain"] - features["raw words gain"]
    return features
