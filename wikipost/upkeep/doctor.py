"""Looks for what an installation lacks, and says how to get it. It contacts no wiki."""

import os
import shutil
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from importlib.util import find_spec
from urllib.parse import urlsplit

from omegat_bridge import BridgeError
from omegat_bridge.plugin import plugin_jar
from rbmt import Pair, RbmtError, install_advice, missing_programs, without_second_names
from spe_training import SpeError
from wikipost.campaign.campaigns import list_campaigns
from wikipost.environment import misspelt_variables
from wikipost.errors import WikipostError
from wikipost.languages.names import pair_name
from wikipost.languages.spelling import dictionary_package, find_dictionary
from wikipost.login.provider import CALLBACK, Provider
from wikipost.login.sealing import KEY_VARIABLE, Sealer
from wikipost.login.tokens import count_unreadable
from wikipost.settings import Settings
from wikipost.store.sqlite import network_file_system
from wikipost.upkeep.health import LEAST_FREE_BYTES
from wikipost.workspace import SETTINGS, Workspace

_FAULTS = (BridgeError, OSError, RbmtError, SpeError, WikipostError)
_MENDING_TOOLS = ("lt-comp", "lt-paradigm", "lrx-comp", "apertium-preprocess-transfer")
_MOST_PAIRS_NAMED = 4
_REGISTERING = """no application is registered. To let volunteers log in with Wikipedia:
          1. Open https://meta.wikimedia.org/wiki/Special:OAuthConsumerRegistration/propose/oauth2
          2. Give the callback {}, and all projects (*).
          3. Ask for the grants "Edit existing pages" and "Create, edit, and move pages".
          4. In {}, set public_url, and client_id and client_secret under [oauth].
          Until Wikimedia approves the application, only you can log in with it."""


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
        for name, meant in misspelt_variables(Settings, os.environ).items():
            yield Finding("Settings", f"{name} sets nothing. Did you mean {meant}?", "problem")
        settings = workspace.settings
        pairs = {*map(Pair.parse, (*settings.engines, *settings.campaigns)), *filter(None, [pair])}
        try:
            if workspace.has_store():
                pairs |= {each.pair for each in list_campaigns(workspace)}
                yield _database(workspace)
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
        yield from _wikipedia(workspace)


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


def _database(workspace: Workspace) -> Finding:
    database = workspace.database
    if database.path and (kind := network_file_system(database.path)):
        advice = "so saves wait for backups and other readers. MariaDB or PostgreSQL is better"
        return Finding("Database", f"{database.name} is on {kind}, {advice}", "optional")
    return Finding("Database", database.name)


def _wikipedia(workspace: Workspace) -> Iterator[Finding]:
    settings, path = workspace.settings, workspace.home / SETTINGS
    if contact := workspace.contact():
        yield Finding("Contact", contact)
    elif settings.default_api is None:
        advice = (
            "without one, Wikimedia answers only 10 requests a minute. Give it on the server's "
            f"first page, or set `contact` in {path}"
        )
        yield Finding("Contact", advice, "optional")
    if not settings.oauth:
        callback = f"{settings.public_url or 'https://YOUR_SERVER'}{CALLBACK}"
        yield Finding("Wikipedia login", _REGISTERING.format(callback, path), "optional")
        return
    provider = Provider(workspace)
    detail = f"at {settings.oauth.url}. The registered callback must be exactly {provider.callback}"
    address = urlsplit(provider.callback)
    if address.scheme == "https" or address.hostname in ("localhost", "127.0.0.1", "::1"):
        yield Finding("Wikipedia login", detail)
    else:
        yield Finding("Wikipedia login", "`public_url` must start with https://", "problem")
    if workspace.has_store():
        yield _token_key(workspace)


def _token_key(workspace: Workspace) -> Finding:
    try:
        origin, unreadable = Sealer(workspace).origin, count_unreadable(workspace)
    except _FAULTS as error:
        return Finding("Token key", str(error), "problem")
    advice = f"Servers that share a database need the same {KEY_VARIABLE}"
    if unreadable:
        detail = f"{origin} cannot read the tokens of {unreadable} of the members, who must log in"
        return Finding("Token key", f"{detail} again. {advice}", "problem")
    is_doubtful = workspace.settings.database and origin != KEY_VARIABLE
    return Finding("Token key", f"{origin}. {advice}" if is_doubtful else origin)
