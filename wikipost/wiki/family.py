"""Find the edition that a language code names."""

import re
from collections.abc import Mapping
from contextlib import AbstractContextManager

from wikipost.messages import Message
from wikipost.wiki import readers
from wikipost.wiki.api import Api
from wikipost.wiki.codes import edition_code
from wikipost.wiki.credentials import Credentials
from wikipost.wiki.edition import Wiki
from wikipost.wiki.errors import UnknownEdition

DEFAULT_API = "https://{code}.wikipedia.org/w/api.php"

# The code becomes part of a host name, so it must not be able to name another host.
_CODE = re.compile(r"[a-z][a-z0-9]*(-[a-z0-9]+)*")


class Wikis:
    """The editions in `apis`, and any other through `default_api` unless that is empty."""

    def __init__(
        self, apis: Mapping[str, str], *, default_api: str = DEFAULT_API, contact: str = ""
    ) -> None:
        self._apis = {edition_code(code): url for code, url in apis.items()}
        self._default_api = default_api
        self._contact = contact
        self._editions: dict[str, Wiki] = {}

    def is_configured(self, code: str) -> bool:
        """Whether the settings name this edition themselves, and not through the default."""
        return edition_code(code) in self._apis

    def edition(self, code: str) -> Wiki:
        code = edition_code(code)
        if code not in self._editions:
            name = Message("the %(code)s wiki", code=code)
            api = Api(self._url(code), name=name, contact=self._contact)
            self._editions[code] = Wiki(code, api)
        return self._editions[code]

    def reading_as(
        self, credentials: Credentials | None, issuer: str = readers.WIKIMEDIA
    ) -> AbstractContextManager[None]:
        """Within the block, this thread reads with the token, if there is one. Others do not.

        `issuer` is any address on the wiki that gave the token, which goes only to that host or,
        if it is Wikimedia's, to Wikipedia and Wikidata. A wiki that refuses it is read without.
        """
        return readers.reading_as(credentials, issuer)

    def close(self) -> None:
        for wiki in self._editions.values():
            wiki.api.close()

    def _url(self, code: str) -> str:
        if code in self._apis:
            return self._apis[code]
        if not _CODE.fullmatch(code):
            raise UnknownEdition(
                Message("%(code)r is not the code of an edition, such as es or eu", code=code)
            )
        if not self._default_api:
            raise UnknownEdition(
                Message(
                    "no wiki is configured for %(code)s: add [wikis.%(code)s] with "
                    'api = "https://..." to wikipost.toml',
                    code=code,
                )
            )
        return self._default_api.replace("{code}", code)
