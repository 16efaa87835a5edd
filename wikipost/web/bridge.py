"""Stands behind the APy routes that OmegaT's stock connector calls."""

from collections.abc import Iterator

from omegat_bridge import TaggedText
from omegat_bridge.apy import Refusal
from rbmt import BadLanguageCode, Pair, RbmtError, UnknownPair
from spe_training.errors import SpeError
from wikipost.campaign.live import live_translator
from wikipost.campaign.team.accounts import Accounts
from wikipost.errors import WikipostError
from wikipost.workspace import Workspace


class Bridge:
    def __init__(self, workspace: Workspace) -> None:
        self._workspace = workspace
        self._accounts = Accounts(workspace.database)

    def check_key(self, key: str) -> None:
        try:
            admitted = self._accounts.by_key(key) or not self._accounts.exist()
        except WikipostError as error:
            raise Refusal(str(error), 503) from error
        if not admitted:
            raise Refusal("This server needs your Wikipost key, in the connector's settings", 401)

    def pairs(self) -> Iterator[tuple[str, str]]:
        for pair in self._workspace.pairs():
            source, target = (
                "_".join(filter(None, (side.alpha3, side.variant)))
                for side in (pair.source, pair.target)
            )
            yield source, target

    def translate(self, pair: str, source: TaggedText) -> TaggedText:
        try:
            return live_translator(self._workspace, Pair.parse(pair)).translate(source).suggestion
        except (BadLanguageCode, UnknownPair) as error:
            raise Refusal(str(error)) from error
        except (RbmtError, SpeError, WikipostError) as error:
            raise Refusal(str(error), 500) from error
