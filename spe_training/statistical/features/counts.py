"""What people did with the same words: how often they made this edit, or any."""

import numpy as np

from spe_training.statistical.candidates import Candidates
from spe_training.statistical.counts.phrases import CONTEXTS
from spe_training.statistical.reading import Reading
from spe_training.statistical.scorer import Features

_PRIOR_WEIGHT = 2
_COUNTED_CONTEXTS = ("left", "right", "both", "two left", "two right")


def of_phrase(candidates: Candidates, reading: Reading) -> Features:
    """An edit's lead is how much more often it was made than its site was left intact."""
    made, chances, intact = reading.knowledge.phrase_counts.look_up(candidates)
    overall_rate = made[0] / (chances[0] + 1)
    overall_intact = (intact[0] + 0.5) / (chances[0] + 1)
    rates = (made + _PRIOR_WEIGHT * overall_rate) / (chances + _PRIOR_WEIGHT)
    intact_rates = (intact + _PRIOR_WEIGHT * overall_intact) / (chances + _PRIOR_WEIGHT)
    leads = rates - intact_rates
    counts = dict(zip(CONTEXTS, np.where(chances > 0, made, np.nan), strict=True))
    return {
        "made": made[0],
        "chances": chances[0],
        "intact": overall_intact,
        "share of edits": made[0] / (chances[0] - intact[0] + 1),
        **{f"made {name}": counts[name] for name in _COUNTED_CONTEXTS},
        **{f"rate {name}": rate for name, rate in zip(CONTEXTS, rates, strict=True)},
        **{f"lead {name}": lead for name, lead in zip(CONTEXTS, leads, strict=True)},
        "highest rate": rates.max(axis=0),
        "lowest rate": rates.min(axis=0),
        "mean rate": sum(rates) / len(CONTEXTS),
        "mean lead": sum(leads) / len(CONTEXTS),
        "mean intact": sum(intact_rates) / len(CONTEXTS),
    }


def of_words(candidates: Candidates, reading: Reading) -> Features:
    sites, raw, suspicion = candidates.sites, reading.inputs.raw, reading.suspicion
    features = {
        "times seen": sites.rows.minimum(suspicion.seen[sites.positions]),
        "left changed": suspicion.changed_here[sites.left],
        "right changed": suspicion.changed_here[sites.end],
        "segment changed": (raw.rows.sum(suspicion.changed_here) / raw.rows.lengths)[sites.row],
        "segment right": raw.rows.sum(np.log(1.001 - suspicion.changed_here))[sites.row],
    }
    for name in ("changed", "gone", "changed_here", "gone_here"):
        chance = getattr(suspicion, name)[sites.positions]
        features[f"least {name}"] = sites.rows.minimum(chance)
        features[f"words not {name}"] = sites.rows.sum(1 - chance)
    return features
