"""Lets test_formats.py stay exactly as it was released, though internal modules have moved."""

import sys
from importlib import import_module

MOVED = {
    "wikipost.campaign.backup": "wikipost.upkeep.backup",
    "wikipost.campaign.mappings": "wikipost.preparation.mappings",
    "wikipost.campaign.mending.mining": "wikipost.dictionary.mining",
    "wikipost.campaign.mending.proposals": "wikipost.store.proposals",
    "wikipost.campaign.prepared": "wikipost.preparation.prepared",
    "wikipost.campaign.team.campaigns": "wikipost.campaign.campaigns",
    "wikipost.campaign.team.statistics": "wikipost.campaign.statistics",
}

sys.modules.update({old: import_module(new) for old, new in MOVED.items()})
