"""The share of unedited text, and edits to the wikitext."""

import pytest

from tests.wikipost.editing.support import Article
from wikipost.publishing.publish import Options
from wikipost.publishing.unedited import Limits, limits
from wikipost.publishing.work import WikitextEdit
from wikipost.settings import CampaignSettings

TEXT = "Uno come pan con queso. Dos bebe agua del pozo. Tres duerme en la era.\n\nCuatro salta."


@pytest.fixture
def article():
    return Article(TEXT).confirm("Uno", "Dos", "Tres")


def refuses(article, *arguments, **changes):
    return [each.refuses for each in article.findings("unedited", *arguments, **changes)]


def test_unedited_text_is_refused_but_for_a_draft_or_after_approval(article):
    article.confirm(1)
    assert refuses(article) == [True]
    assert "submit it for review" in article.findings("unedited")[0].message
    assert refuses(article, Options(draft=True)) == [False]
    assert refuses(article, is_approved=True) == [False]


def test_the_source_language_counts_as_unedited():
    article = Article(TEXT).confirm(1)
    assert refuses(article, Options(accept=["untranslated"])) == [True]
    for name in ("Uno", "Dos", "Tres"):
        article.write(name, article.source(article.number(name)).text)
    assert refuses(article) == [True]


def test_own_text_lowers_the_share_and_edits_that_are_left_out_do_not(article):
    article.confirm(1).write("Cuatro", "Tot això és ben nou.", state="left-out")
    assert refuses(article) == [True]
    article.add("Tres", "sentence", "Tot això és ben nou.")
    assert refuses(article) == []


@pytest.mark.parametrize(
    ("edition", "chosen", "expected"),
    [
        ("ca", {}, Limits(0.85, 0.95)),
        ("id", {}, Limits(0.6, 0.7)),
        ("id", {"refuse_unedited": 0.95}, Limits(0.85, 0.95)),
        ("id", {"warn_unedited": 0.5}, Limits(0.5, 0.7)),
        ("id", {"warn_unedited": 0.9}, Limits(0.7, 0.7)),
    ],
)
def test_the_limits_are_the_campaigns_or_else_the_wikis(edition, chosen, expected):
    assert limits(CampaignSettings(**chosen), edition) == expected


def edit(article, old, new):
    assert old in article.page
    return WikitextEdit(article.page, article.page.replace(old, new))


def test_an_edit_to_the_wikitext_outlives_changes_to_segments(article):
    edited = edit(article, "PAN", "{{Pa}}")
    article.confirm("Cuatro").leave_out("Dos").write("Uno", "UNO COME PAN CON formatge.")
    review = article.review(wikitext=edited)
    assert review.page.wikitext == (
        "UNO COME {{Pa}} CON formatge. TRES DUERME EN LA ERA.\n\nCUATRO SALTA."
    )
    assert not article.findings("clash", wikitext=edited)


def test_an_edit_at_the_foot_outlives_a_paragraph_that_is_confirmed_later(article):
    edited = WikitextEdit(article.page, article.page + "\n\n{{Esborrany}}")
    review = article.confirm("Cuatro").review(wikitext=edited)
    assert review.page.wikitext.endswith("ERA.\n\nCUATRO SALTA.\n\n{{Esborrany}}")
    assert not article.findings("clash", wikitext=edited)


def test_a_reference_added_in_the_wikitext_stays_with_its_claim():
    article = Article(TEXT).confirm("Uno")
    edited = edit(article, "QUESO.", "QUESO.<ref>A.</ref>")
    page = article.confirm("Dos").review(wikitext=edited).page.wikitext
    assert page == "UNO COME PAN CON QUESO.<ref>A.</ref> DOS BEBE AGUA DEL POZO."


def test_two_words_put_in_the_same_place_clash(article):
    edited = edit(article, "PAN", "PAN dur")
    article.write("Uno", "UNO COME PAN sec CON QUESO.")
    assert article.findings("clash", wikitext=edited)


def test_a_clash_keeps_the_wikitext_and_stops_publishing(article):
    edited = edit(article, "PAN", "coca")
    article.write("Uno", "UNO COME pa CON QUESO.")
    assert article.review(wikitext=edited).page.wikitext.startswith("UNO COME coca CON")
    assert [each.refuses for each in article.findings("clash", wikitext=edited)] == [True]


def test_the_same_change_in_both_places_is_no_clash(article):
    edited = edit(article, "PAN", "pa")
    article.write("Uno", "UNO COME pa CON QUESO.")
    assert article.review(wikitext=edited).page.wikitext == article.page
    assert not article.findings("clash", wikitext=edited)


def test_a_page_that_was_blanked_is_refused(article):
    blanked = WikitextEdit(article.page, " ")
    assert [each.refuses for each in article.findings("empty", wikitext=blanked)] == [True]


def test_categories_keep_their_sort_keys_as_others_come_and_go():
    article = Article("Uno.\n\n[[Categoría:A|clave]]\n[[Categoría:B]]").confirm()
    page = article.review(categories=["A", "C"]).page.wikitext
    assert page == "UNO.\n\n[[Categoría:A|clave]]\n[[Categoria:C]]"
    assert not article.findings("no-category")
    assert article.findings("no-category", categories=[])
