"""How much more like target text a segment reads for a candidate."""

from spe_training.statistical.candidates import Candidates
from spe_training.statistical.draft import Draft
from spe_training.statistical.language_model import LanguageModel
from spe_training.statistical.reading import Reading
from spe_training.statistical.scorer import Features
from spe_training.statistical.windows import Trait, Windows, around, around_in_draft


def in_raw(candidates: Candidates, reading: Reading) -> Features:
    return _compare(*around(candidates), reading)


def in_draft(draft: Draft, reading: Reading) -> Features:
    features = _compare(*around_in_draft(draft), reading)
    return {f"{name} in draft": values for name, values in features.items()}


def _compare(old: Windows, new: Windows, reading: Reading) -> Features:
    knowledge = reading.knowledge
    models: dict[str, tuple[LanguageModel, Trait]] = {
        "words": (knowledge.word_model, "folded"),
        "endings": (knowledge.ending_model, "ending"),
        "raw words": (knowledge.raw_model, "folded"),
    }
    if reading.monolingual:
        models["monolingual words"] = (reading.monolingual.model, "folded")
    features: Features = {}
    growth = new.rows.lengths - old.rows.lengths
    for name, (model, trait) in models.items():
        old_score, old_known = map(old.rows.sum, model.score(old.rows, old.keys(trait)))
        new_score, new_known = map(new.rows.sum, model.score(new.rows, new.keys(trait)))
        features |= {
            f"{name} gain": new_score - old_score,
            f"{name} mean gain": new_score / new.rows.lengths - old_score / old.rows.lengths,
            f"{name} known gain": new_known - old_known - 2 * growth,
            f"{name} known": new_known / new.rows.lengths,
        }
    # High where post-editors write the new wording but the engine never does.
    features["contrast"] = features["words gain"] - features["raw words gain"]
    return features
