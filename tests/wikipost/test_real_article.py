"""The main job on input that is not ours: Russian Wikipedia's Berlin goes into Belarusian."""

import re

import pytest

from sandbox import omegat
from sandbox.mediawiki import local_wikis
from tests.shared_data import SHARED, needs_shared
from wikipost.preparation.prepared import load_prepared
from wikipost.wiki import Wikis


@pytest.fixture
def wikis(configure, tmp_path, monkeypatch):
    with local_wikis(tmp_path / "wikis", ["ru", "be"]) as started:
        for code, wiki in started.items():
            configure(f'[wikis.{code}]\napi = "{wiki.api}"')
        monkeypatch.setenv("WIKIPOST_WIKI_USER", started["be"].user)
        monkeypatch.setenv("WIKIPOST_WIKI_PASSWORD", started["be"].password)
        yield started


@needs_shared
def test_berlin_is_prepared_edited_collected_and_published(wikipost, configure, wikis, tmp_path):
    article = (SHARED / "data/editions/ru-Берлин.wiki").read_text("utf-8")
    wikis["ru"].put({"Берлин": article})
    corpus = [SHARED / f"data/postedits/ru-be/train.{side}" for side in ("src", "mt", "pe")]
    assert wikipost("corpus", "import", "--pair", "ru-be", *corpus).code == 0
    assert "Version 1 is now in service" in wikipost("train", "--pair", "ru-be").out

    assert wikipost("prepare", "--pair", "ru-be", "Берлин", "--out", "p").code == 0
    prepared = load_prepared(tmp_path / "p")
    assert len(prepared.drafts) > 300
    assert None not in prepared.drafts
    assert sum(draft.suggestion != draft.raw for draft in prepared.drafts) > 100

    # No Belarusian speaker is at hand, so every suggestion is accepted, and that is allowed.
    segments = zip(prepared.document.segments, prepared.drafts, strict=True)
    accepted = {str(segment.source): str(draft.suggestion) for segment, draft in segments}
    omegat.post_edit(tmp_path / "p", accepted, ("ru", "be"))
    assert wikipost("collect", "p").code == 0
    assert "unedited machine translation" in wikipost("publish", "p").err
    configure("[campaigns.ru-be]\nrefuse_unedited = 1")
    published = wikipost("publish", "p")
    assert published.code == 0, published.err

    page = Wikis({"be": wikis["be"].api}, default_api="").edition("be").fetch("Берлін").text
    assert "сталіца і найбуйнейшы горад Германіі" in page
    assert "у 1244&nbsp;годзе" in page
    # Neither wiki has any template. The two boxes are now tables that keep their references,
    # and the one {{sfn}} is now a reference.
    assert len(re.findall(r"<ref[ >]", page)) == len(re.findall(r"<ref[ >]", article)) + 1
    assert re.findall(r'<ref name="(:\d)"', page) == re.findall(r'<ref name="(:\d)"', article)
    tables = "".join(re.findall(r"(?s)\{\|.*?\|\}", page))
    assert {"statistik-berlin-brandenburg", "lardi-trans"} <= {
        *re.findall(r"//www\.([a-z-]+)", tables)
    }
    assert not page.partition("<references />")[2].partition("==")[0].strip()
    assert re.findall(r"\{\{[^:{}|]+[|}]", page) == []
