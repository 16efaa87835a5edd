"""Clients of the real editions, directly and through a proxy that can fail."""

import pytest

from sandbox.mediawiki import local_wikis
from sandbox.proxy import proxy_to
from tests.wiki_fixtures import add_standins
from wikipost.wiki import Credentials, Wikis


@pytest.fixture
def wikis(editions):
    return Wikis({code: wiki.api for code, wiki in editions.items()}, default_api="")


@pytest.fixture
def proxy(editions):
    with proxy_to(editions["es"].url) as proxy:
        yield proxy


@pytest.fixture
def es(proxy):
    """The Spanish edition, behind `proxy`."""
    wikis = Wikis({"es": proxy.api}, default_api="", contact="campaign@example.org")
    return wikis.edition("es")


@pytest.fixture(scope="session")
def strict(tmp_path_factory):
    """A wiki with real filters, CAPTCHAs and bans. Its OAuth token is "good", by a stand-in."""
    extensions = ["AbuseFilter", "ConfirmEdit", "TitleBlacklist"]
    with local_wikis(tmp_path_factory.mktemp("strict"), ["en"], extensions=extensions) as wikis:
        wiki = wikis["en"]
        add_standins(wiki, token="good")
        wiki.configure(
            """
            $wgCaptchaRegexes = [ '/puzzle/' ];
            $wgSpamRegex = [ '/bargain/' ];
            $wgGrantPermissions['basic']['bot'] = $wgGroupPermissions['user']['bot'] = true;
            """
        )
        wiki.put(
            {
                "Template:Box": "<table><tr><td>Stop!</td><td>{{{1}}}</td></tr></table>",
                "MediaWiki:Abusefilter-warning-gossip": (
                    "{{Box|<b>Gossip</b> needs [[Help:Sources|a source]].}}"
                    '<span style="display:none">for scripts</span>\n* a < b\n* Second'
                ),
                "MediaWiki:Abusefilter-warning-gossip/ca": "Les xafarderies volen una font.",
                "MediaWiki:Titleblacklist": "Banned.*\nDelicate.* <autoconfirmed>",
            }
        )
        wiki.maintain("protect.php", "--user=Admin", "Salted")
        wiki.add_filter("No rubbish", "'rubbish' in new_wikitext", "disallow")
        wiki.add_filter("Gossip", "'gossip' in new_wikitext", "warn", "abusefilter-warning-gossip")
        wiki.add_filter("Shouting", "'!!!' in new_wikitext", "warn", "abusefilter-warning")
        yield wiki


@pytest.fixture
def en(strict):
    return Wikis({"en": strict.api}, default_api="").edition("en")


@pytest.fixture
def password(strict):
    return Credentials(strict.user, strict.password)


@pytest.fixture
def credentials(editions):
    return Credentials(editions["es"].user, editions["es"].password)
