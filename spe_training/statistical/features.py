"""Describes each candidate to the scorer."""

import numpy as np
from rapidfuzz.distance import Indel, Prefix
from rapidfuzz.process import cpdist

from spe_training.statistical.candidates import Candidates, Origin
from spe_training.statistical.knowledge import Knowledge
from spe_training.statistical.language_model import LanguageModel
from spe_training.statistical.phrases import CONTEXTS
from spe_training.statistical.scorer import Features
from spe_training.statistical.suspicion import Suspicion
from spe_training.statistical.table import Table
from spe_training.statistical.transducer import letters_of
from spe_training.statistical.vocabulary import Vocabulary
from spe_training.statistical.windows import Trait, Windows, in_raw
from spe_training.text.arrays import mix


def describe(candidates, reading):
    knowledge = reading.knowledge
    old, new = in_raw(candidates)
    f = {
        **form(candidates),
        **phrase(candidates, knowledge),
        **doubt(candidates, reading.suspicion),
        **words(candidates, knowledge, reading.vocabulary),
        **source(candidates),
        **near(candidates, knowledge),
        **fluencies(reading, old, new),
    }
    return {k: v.astype(np.float32) for k, v in f.items()}


def fluencies(reading, old, new):
    knowledge = reading.knowledge
    f = {
        **fluency("word model", knowledge.word_model, "folded", old, new),
        **fluency("ending model", knowledge.ending_model, "ending", old, new),
        **fluency("raw model", knowledge.raw_model, "folded", old, new),
    }
    if reading.monolingual:
        f |= fluency("monolingual", reading.monolingual.model, "folded", old, new)
    f["contrast"] = f["word model change"] - f["raw model change"]
    return f


def form(candidates: Candidates) -> Features:
    sites, new = candidates.sites, candidates.new
    raw = sites.inputs.raw
    old_text = [" ".join(words) for words in candidates.old_words]
    new_text = [" ".join(words) for words in candidates.words]
    old_letters = sites.rows.sum(raw.measure(len)[sites.positions])
    carried = (
        Table.tally(mix(raw.exact[sites.positions], sites.rows.row)).count(
            mix(new.exact, new.rows.row)
        )
        > 0
    )
    present = Table.tally(mix(raw.folded, raw.rows.row))
    f = {
        **{f"by {origin}": candidates.scores[:, i] for i, origin in enumerate(Origin)},
        "proposers": (~np.isnan(candidates.scores)).sum(axis=1),
        "old words": sites.rows.lengths,
        "new words": new.rows.lengths,
        "growth": candidates.growth,
        "carried words": new.rows.sum(carried),
        "fresh words": new.rows.sum(~carried),
        "old letters": old_letters,
        "letter growth": new.rows.sum(new.measure(len)) - old_letters,
        "likeness": cpdist(old_text, new_text, scorer=Indel.normalized_similarity),
        "shared start": cpdist(old_text, new_text, scorer=Prefix.similarity),
        "old punctuation": sites.rows.sum(~raw.is_word[sites.positions]),
        "new punctuation": new.rows.sum(~new.is_word),
        "words before": raw.rows.column[sites.start],
        "words after": raw.rows.ends[sites.row] - sites.end,
        "shape": raw.shape[sites.start],
        "left shape": raw.shape[raw.step(sites.start, -1)],
        "right shape": raw.shape[sites.end],
        "start mark": raw.measure(lambda w: w == "<start small>")[raw.rows.starts[sites.row]],
        "new already there": new.rows.sum(
            ~carried & (present.count(mix(new.folded, sites.row[new.rows.row])) > 0)
        ),
        "old repeated": sites.rows.minimum(
            present.count(mix(raw.folded, raw.rows.row))[sites.positions]
        ),
    }
    return f


def phrase(candidates: Candidates, knowledge: Knowledge) -> Features:
    made, chances, intact = knowledge.phrase_counts.look_up(candidates)
    rate = made[0] / (chances[0] + 1)
    kept = (intact[0] + 0.5) / (chances[0] + 1)
    rates = (made + 2 * rate) / (chances + 2)
    kepts = (intact + 2 * kept) / (chances + 2)
    f = {
        "made": made[0],
        "chances": chances[0],
        "rate": rate,
        "intact": kept,
        "lead": rate - kept,
        "share of edits": made[0] / (chances[0] - intact[0] + 1),
    }
    for i, name in enumerate(CONTEXTS[1:], 1):
        f[f"rate {name}"] = rates[i]
        f[f"lead {name}"] = rates[i] - kepts[i]
        if i < 6:
            f[f"made {name}"] = np.where(chances[i] > 0, made[i], np.nan)
    f["rate max"] = rates.max(axis=0)
    f["rate min"] = rates.min(axis=0)
    f["rate mean"] = rates.mean(axis=0)
    f["lead mean"] = (rates - kepts).mean(axis=0)
    f["intact mean"] = kepts.mean(axis=0)
    return f


def doubt(candidates: Candidates, suspicion: Suspicion) -> Features:
    sites = candidates.sites
    raw = sites.inputs.raw
    f = {}
    for name in ("changed", "gone", "changed_here", "gone_here"):
        values = getattr(suspicion, name)
        f[f"{name} least"] = sites.rows.minimum(values[sites.positions])
        f[f"{name} loss"] = sites.rows.sum(1 - values[sites.positions])
    f["seen"] = sites.rows.minimum(suspicion.seen[sites.positions])
    f["left changed"] = suspicion.changed_here[raw.step(sites.start, -1)]
    f["right changed"] = suspicion.changed_here[sites.end]
    f["segment changed"] = (raw.rows.sum(suspicion.changed_here) / raw.rows.lengths)[sites.row]
    return f


def words(candidates: Candidates, knowledge: Knowledge, vocabulary: Vocabulary) -> Features:
    sites, new = candidates.sites, candidates.new
    raw = sites.inputs.raw
    f = {}
    for side, text, rows, at in (
        ("old", raw, sites.rows, sites.positions),
        ("new", new, new.rows, slice(None)),
    ):
        letters, keys = letters_of([word.lower() for word in text.types])
        score = letters.sum(knowledge.letter_model.score(letters, keys)[0])
        f[f"{side} letter model"] = rows.sum(score[text.type_at][at])
        f[f"{side} letter model mean"] = rows.minimum((score / letters.lengths)[text.type_at][at])
        f[f"{side} count"] = rows.minimum(
            np.where(text.is_word, text.measure(vocabulary.count), 999)[at]
        )
        f[f"{side} misspelled"] = rows.sum(1 - text.measure(vocabulary.is_spelled)[at])
    for name in ("letter model", "letter model mean", "misspelled"):
        f[f"{name} change"] = f[f"new {name}"] - f[f"old {name}"]
    return f


def source(candidates: Candidates) -> Features:
    sites, new = candidates.sites, candidates.new
    inputs = sites.inputs
    raw = inputs.raw
    origin = [inputs.source.words[at] for at in inputs.origin[sites.start].tolist()]
    like = lambda side: cpdist(
        [" ".join(w) for w in side], origin, scorer=Indel.normalized_similarity
    )
    f = {
        "old copied": sites.rows.sum(inputs.copied[sites.positions]),
        "new copied": new.rows.sum(inputs.in_source(new.folded, sites.row[new.rows.row]) > 0),
        "left copied": inputs.copied[raw.step(sites.start, -1)],
        "right copied": inputs.copied[sites.end],
        "segment copied": (
            raw.rows.sum(inputs.copied & raw.is_word) / (raw.rows.sum(raw.is_word) + 1)
        )[sites.row],
        "unaligned": sites.rows.sum(inputs.origin_column[sites.positions] == 0),
        "source step": inputs.origin_column[sites.end]
        - inputs.origin_column[raw.step(sites.start, -1)]
        - sites.rows.lengths,
        "length ratio": (raw.rows.lengths / inputs.source.rows.lengths)[sites.row],
        "old like source": like(candidates.old_words),
        "new like source": like(candidates.words),
    }
    return {
        name: np.where(inputs.has_source[sites.row], values, np.nan) for name, values in f.items()
    }


def near(candidates: Candidates, knowledge: Knowledge) -> Features:
    nearest = knowledge.neighbours.nearest(candidates.sites.inputs.raw)
    made, chance = knowledge.neighbours.look_up(candidates, nearest)
    similarity = nearest.similarity[candidates.sites.row]
    weight = similarity**2
    return {
        "nearest": similarity[:, 0],
        "nearest that made": (similarity * made).max(axis=1),
        "nearest that did not": (similarity * (chance & ~made)).max(axis=1),
        "neighbour rate": (weight * made).sum(axis=1)
        / ((weight * (chance | made)).sum(axis=1) + 0.03),
    }


def fluency(name: str, model: LanguageModel, trait: Trait, old: Windows, new: Windows) -> Features:
    (old_score, old_matched), (new_score, new_matched) = (
        [side.rows.sum(values) for values in model.score(side.rows, side.keys(trait))]
        for side in (old, new)
    )
    growth = new.rows.lengths - old.rows.lengths
    return {
        f"{name} change": new_score - old_score,
        f"{name} mean change": new_score / new.rows.lengths - old_score / old.rows.lengths,
        f"{name} matched change": new_matched - old_matched - 2 * growth,
        f"{name} matched": new_matched / new.rows.lengths,
    }
