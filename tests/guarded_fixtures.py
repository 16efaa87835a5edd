"""Wikis that are set up as Wikipedia is: with filters, CAPTCHAs, bans, OAuth and Wikidata."""

import json
from dataclasses import dataclass

import pytest

from sandbox.mediawiki import local_wikis
from sandbox.oauth import LocalOAuth
from tests.wiki_fixtures import add_standins
from wikipost.wiki import Wikis


@dataclass(frozen=True)
class Guarded:
    """The Spanish edition also stands for Meta and for Wikidata."""

    editions: dict
    oauth: LocalOAuth

    @property
    def _items(self):
        return self.editions["es"].folder / "items.json"

    def add_item(self, title):
        items = json.loads(self._items.read_text())
        self._items.write_text(json.dumps([*items, {"eswiki": title}]))

    def item(self, title):
        return next(each for each in json.loads(self._items.read_text()) if each["eswiki"] == title)

    def creation(self, title):
        return Wikis({"ca": self.editions["ca"].api}, default_api="").edition("ca").creation(title)


@pytest.fixture(scope="session")
def guarded(tmp_path_factory):
    """In Catalan, "xafarderia" draws a warning, and "enigma" a CAPTCHA."""
    extensions = ["AbuseFilter", "ConfirmEdit", "TitleBlacklist"]
    with local_wikis(
        tmp_path_factory.mktemp("guarded"), ["es", "ca"], extensions=extensions
    ) as wikis:
        es, ca = wikis.values()
        for wiki in (es, ca):
            add_standins(wiki, es.url)
            wiki.configure("$wgCaptchaTriggers = [];")
        (es.folder / "items.json").write_text("[]")
        ca.configure("$wgCaptchaRegexes = [ '/enigma/' ];")
        ca.put(
            {
                "MediaWiki:Abusefilter-warning-gossip": "Les '''xafarderies''' volen una font.",
                "MediaWiki:Titleblacklist": ".*prohibit.*",
            }
        )
        ca.add_filter(
            "Gossip", "'xafarderia' in new_wikitext", "warn", "abusefilter-warning-gossip"
        )
        yield Guarded(wikis, LocalOAuth(es, wikis.values()))


def solution(question):
    """To ConfirmEdit's own CAPTCHA, which is a sum."""
    return str(sum(map(int, question.replace("−", "+-").split("+"))))
