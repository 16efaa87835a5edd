"""Looks for what an installation lacks, and says how to get it. It contacts no wiki."""

import os
import shutil
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from importlib.util import find_spec

from omegat_bridge import BridgeError
from omegat_bridge.plugin import plugin_jar
from rbmt import Pair, RbmtError, install_advice, missing_programs, without_second_names
from spe_training import SpeError
from wikipost.campaign.campaigns import list_campaigns
from wikipost.errors import WikipostError
from wikipost.languages.names import pair_name
from wikipost.languages.spelling import dictionary_package, find_dictionary
from wikipost.upkeep.health import LEAST_FREE_BYTES
from wikipost.workspace import SETTINGS, Workspace

_FAULTS = (BridgeError, OSError, RbmtError, SpeError, WikipostError)
_MENDING_TOOLS = ("lt-comp", "lt-paradigm", "lrx-comp", "apertium-preprocess-transfer")
_MOST_PAIRS_NAMED = 4


@dataclass(frozen=True)
class Finding:
    subject: str
    detail: str
    state: str = "ok"
    """Or "optional", for a part that Wikipost works without; or "problem"."""


def examine(pair: Pair | None) -> Iterator[Finding]:
    """`pair` is examined beside those that the settings, campaigns and models name."""
    try:
        workspace = Workspace.open()
    except _FAULTS as error:
        yield Finding("Settings", str(error), "problem")
        return
    with workspace:
        yield _home(workspace)
        settings = workspace.settings
        pairs = {*map(Pair.parse, (*settings.engines, *settings.campaigns)), *filter(None, [pair])}
        try:
            if workspace.has_store():
                pairs |= {each.pair for each in list_campaigns(workspace)}
                yield Finding("Database", workspace.database.name)
            pairs |= {*workspace.models.storage.pairs()}
        except _FAULTS as error:
            yield Finding("Database", str(error), "problem")
            return
        yield from _engines(workspace)
        with suppress(*_FAULTS):  # The finding above has the cause.
            pairs = set(map(workspace.resolve, pairs))
        for each in sorted(pairs):
            yield from _pair(workspace, each)
        yield from _parts(workspace)


def _home(workspace: Workspace) -> Finding:
    home = workspace.home
    nearest = next(path for path in (home, *home.absolute().parents) if path.exists())
    if not (nearest.is_dir() and os.access(nearest, os.W_OK)):
        return Finding("Home", f"{nearest} is not a writable folder: set WIKIPOST_HOME", "problem")
    free = shutil.disk_usage(nearest).free
    state = "ok" if free >= LEAST_FREE_BYTES else "problem"
    return Finding("Home", f"{home}, with {free >> 20:,} MB free", state)


def _engines(workspace: Workspace) -> Iterator[Finding]:
    try:
        available = without_second_names(workspace.pairs())
        missing = missing_programs(workspace.settings.modes_dirs)
    except _FAULTS as error:
        yield Finding("Pairs", str(error), "problem")
        return
    if available:
        yield Finding("Pairs", f"{_named(available)}. `wikipost pairs` lists them")
    else:
        advice = "no engine is installed. To find one: wikipost pairs LANGUAGE"
        yield Finding("Pairs", advice, "problem")
    if missing:
        stopped = sorted({pair for pairs in missing.values() for pair in pairs})
        detail = f"{', '.join(sorted(missing))}, needed for {_named(stopped)}"
        yield Finding("Missing programs", detail + install_advice(missing), "problem")


def _named(pairs: Sequence[Pair]) -> str:
    names = "; ".join(map(pair_name, pairs[:_MOST_PAIRS_NAMED]))
    others = len(pairs) - _MOST_PAIRS_NAMED
    return f"{names} and {others} more" if others > 0 else names


def _pair(workspace: Workspace, pair: Pair) -> Iterator[Finding]:
    try:
        (engine := workspace.engine(pair)).translate("1")
        yield Finding(f"{pair} engine", engine.version)
    except _FAULTS as error:
        yield Finding(f"{pair} engine", str(error), "problem")
    try:
        if number := workspace.models.in_service(pair):
            workspace.models.load(pair, number)
        yield Finding(f"{pair} model", f"version {number}" if number else "none is in service")
    except _FAULTS as error:
        yield Finding(f"{pair} model", f"{error} (`wikipost train --pair {pair}`)", "problem")
    campaign = workspace.settings.campaign(pair)
    for name in ("templates", "terms", "spelling", "monolingual", "source_dix", "target_dix"):
        if (path := getattr(campaign, name)) and not path.is_file():
            yield Finding(f"{pair} {name}", f"{SETTINGS} names {path}, which is missing", "problem")
    if not campaign.spelling:
        found = find_dictionary(pair.target, campaign)
        package = dictionary_package(pair.target)
        remedy = f"Try: apt-get install {package}" if package else f"Set `spelling` in {SETTINGS}"
        advice = f"no dictionary was found. {remedy}"
        yield Finding(f"{pair} spelling", str(found or advice), "ok" if found else "optional")


def _parts(workspace: Workspace) -> Iterator[Finding]:
    try:
        import lightgbm

        yield Finding("Training", f"LightGBM {lightgbm.__version__}")
    except (ImportError, OSError) as error:
        yield Finding("Training", f"{error}. Try: apt-get install libgomp1", "problem")
    try:
        yield Finding("OmegaT plugin", str(plugin_jar(workspace.cache)))
    except BridgeError as error:
        yield Finding("OmegaT plugin", str(error), "optional")
    if lacking := [tool for tool in _MENDING_TOOLS if not shutil.which(tool)]:
        advice = f"they are needed to change the engine{install_advice(lacking)}"
        yield Finding("Dictionary tools", advice, "optional")
    else:
        yield Finding("Dictionary tools", "installed")
    if all(map(find_spec, ("fairseq", "sentencepiece", "torch"))):
        yield Finding("Neural back end", "installed")
    else:
        yield Finding("Neural back end", "for researchers: install wikipost[neural]", "optional")
    if not workspace.settings.contact and workspace.settings.default_api is None:
        advice = f"Wikimedia asks for one: set `contact` in {workspace.home / SETTINGS}"
        yield Finding("Contact", advice, "optional")
