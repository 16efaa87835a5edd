"""Mines studied segments for everything that may be worth a place in a dictionary."""

from collections.abc import Sequence

from rbmt.mending.mining.constructions import sense_findings
from rbmt.mending.mining.function_words import function_word_findings
from rbmt.mending.mining.multiwords import multiword_findings
from rbmt.mending.mining.substitutions import fates
from rbmt.mending.mining.words import prevailing, word_findings
from rbmt.mending.proposals import Proposal, propose
from rbmt.mending.study.concordance import Concordance
from rbmt.mending.study.records import Study
from rbmt.mending.workbench import Workbench

_LEAST_SHARE = 1 / 3


def mine(bench: Workbench, studies: Sequence[Study], *, least_support: int = 2) -> list[Proposal]:
    """Proposals for corrections made `least_support` times, or once to an unknown word."""
    lexicon, concordance = bench.lexicon, Concordance(studies)
    found = fates(studies)
    defaults = prevailing(found, least_support)
    exceptions = (each for each in found.replaced if (each.source, each.target) not in defaults)
    entries = [
        *word_findings(lexicon, defaults),
        *multiword_findings(lexicon, studies, least_support),
    ]
    rules = [
        finding
        for finding in (
            *sense_findings(lexicon, exceptions, least_support),
            *function_word_findings(lexicon, studies, least_support),
        )
        if len(finding.sightings) > _LEAST_SHARE * len(concordance.places(finding.changes[-1]))
    ]
    return propose([*entries, *rules], concordance)
