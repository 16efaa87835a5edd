import pytest

from omegat_bridge import TaggedText
from wikipost.preparation.prepared import Prepared
from wikipost.publishing.publish import Options, review_text
from wikipost.publishing.work import Work
from wikipost.settings import CampaignSettings
from wikipost.translation import TranslatedSegment
from wikipost.wikitext import Dialect, Document, extract


def findings(wikitext, raw, translation, unknown=(), **campaign):
    """The findings for an article of one segment, as (check, whether it refuses)."""
    segments = extract(wikitext, Dialect.offline("es")).segments
    draft = TranslatedSegment(TaggedText.parse(raw), TaggedText.parse(raw), unknown)
    prepared = Prepared(
        "es-ca", ("es", "ca"), "T", 1, "", "", Document((), segments), (draft,), (), {}, ""
    )
    texts = {} if translation is None else {0: TaggedText.parse(translation)}
    found = review_text(Work(prepared, texts, CampaignSettings(**campaign)), Options()).findings
    return [(finding.check, finding.refuses) for finding in found]


@pytest.mark.parametrize(
    ("wikitext", "raw", "translation", "expected"),
    [
        ("Un ''río''", "Un <g0>riu</g0>", "El <g0>riu</g0>", []),
        ("Un ''río''", "Un <g0>riu</g0>", "Un riu", [("lost-tags", False)]),
        ("Un<ref>a</ref> río", "Un<x0/> riu", "Un riu", [("lost-tags", True)]),
        ("Un ''río''", "Un <g0>riu</g0>", "Un <g0>riu", [("broken-tags", True)]),
        ("Un río", "Un riu", None, [("untranslated", True)]),
        ("Historia", "Història", None, [("untranslated", True)]),
        ("Un río", "Un riu", "Un río", [("untranslated", False)]),
        ("Río de Janeiro", "Riu de Janeiro", None, [("untranslated", False)]),
        ("64 kB", "64 kB", None, []),
        ("Son 1.500,25 km", "Són 1.500,25 km", "Fa 1 500.25 km", []),
        ("En 1990, 1991", "En 1990, 1991", "El 1991 i el 1990", []),
        ("En 1990", "En 1990", "El 1909", [("numbers", False)]),
    ],
)
def test_a_segment(wikitext, raw, translation, expected):
    assert findings(wikitext, raw, translation) == expected


def test_unknown_words_left_in_are_flagged_but_names_are_not():
    source, unknown = "Xuan frobnica", ("Xuan", "frobnica")
    assert findings(source, source, "En Xuan frobnica", unknown) == [("unknown-words", False)]
    assert findings(source, source, "En Xuan treballa", unknown) == []


@pytest.mark.parametrize(
    ("changed", "campaign", "expected"),
    [
        (0, {}, [("unedited", True)]),
        (2, {}, [("unedited", False)]),
        (4, {}, []),
        (0, {"refuse_unedited": 1}, [("unedited", False)]),
        (4, {"warn_unedited": 0.5, "refuse_unedited": 0.7}, [("unedited", True)]),
    ],
)
def test_the_share_of_unedited_text(changed, campaign, expected):
    translation = " ".join(["nou"] * changed + ["vell"] * (20 - changed))
    assert findings("Texto", " ".join(["vell"] * 20), translation, **campaign) == expected
