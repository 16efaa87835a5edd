"""Stands behind the APy routes that OmegaT's stock connector calls."""

from collections.abc import Iterator

from omegat_bridge import TaggedText
from omegat_bridge.apy import Refusal
from rbmt import BadLanguageCode, Pair, RbmtError, UnknownPair
from spe_training import SpeError
from wikipost.campaign.accounts import Accounts
from wikipost.errors import TooLarge, TooOften, WikipostError
from wikipost.limits import check_segment
from wikipost.translation.suggestions import live_translator
from wikipost.web.throttle import Throttle
from wikipost.workspace import Workspace


class Bridge:
    def __init__(self, workspace: Workspace, throttle: Throttle) -> None:
        self._workspace, self._throttle = workspace, throttle
        self._accounts = Accounts(workspace.database)

    def check_key(self, key: str) -> None:
        try:
            admitted = (
                self._throttle.identify(key, self._accounts.by_key) or not self._accounts.exist()
            )
        except TooOften as error:
            raise Refusal(str(error), 429) from error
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
            check_segment(str(source))
            return live_translator(self._workspace, Pair.parse(pair)).translate(source).suggestion
        except (BadLanguageCode, UnknownPair) as error:
            raise Refusal(str(error)) from error
        except TooLarge as error:
            raise Refusal(str(error), 413) from error
        except (OSError, RbmtError, SpeError, WikipostError) as error:
            raise Refusal(str(error), 500) from error
