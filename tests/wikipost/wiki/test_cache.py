"""What is asked of a real wiki once, and what every time."""

import time

import pytest

from sandbox.proxy import status
from wikipost.wiki import cache, edition, lookups


@pytest.fixture
def wait(monkeypatch):
    start = time.monotonic()
    return lambda seconds: monkeypatch.setattr(cache, "monotonic", lambda: start + seconds + 60)


def test_templates_are_remembered_one_by_one_for_a_time(es, proxy, editions, wait):
    old, new = "Plantilla:Guardada", "Plantilla:Guardada después"
    editions["es"].put({old: 'Antes<templatedata>{"params": {"a": {}}}</templatedata>'})
    first = lookups.template_pages(es, [old, new], "ca")
    editions["es"].put({old: "Después", new: "Nueva"})
    proxy.requests.clear()

    assert lookups.template_pages(es, [new, old], "ca") == first
    assert (list(first), list(first[old].data["params"]), proxy.requests) == ([old], ["a"], [])
    assert es.fetch(old).text == "Después"
    wait(cache.SECONDS_IF_EMPTY)
    found = lookups.template_pages(es, [old, new], "ca")
    assert (found[old], found[new].text) == (first[old], "Nueva")
    wait(cache.SECONDS)
    assert lookups.template_pages(es, [old], "ca")[old].text == "Después"


def test_old_siteinfo_is_asked_for_again_but_serves_if_that_fails(es, proxy, monkeypatch):
    monkeypatch.setattr(edition, "SITEINFO_SECONDS", 0)
    first = es.siteinfo()
    proxy.inject(status(404))

    assert es.siteinfo() == first
    assert not proxy.pending


def test_the_cache_is_bounded_and_gives_copies(monkeypatch):
    monkeypatch.setattr(cache, "MOST_CHARACTERS", 10_000)
    kept = cache.Cache()
    for number in range(100):
        kept.put(number, {"words": ["a" * 500]})
    kept.put("huge", {"words": ["a" * 10_000]})
    kept.get(99)["words"].clear()

    assert (kept.get(0), kept.get("huge"), kept.get(99)) == (None, None, {"words": ["a" * 500]})
