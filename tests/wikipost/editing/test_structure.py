"""Merging, splitting and adding sentences, and what each teaches."""

import pytest

from tests.wikipost.editing.support import Article
from wikipost.publishing.publish import Options
from wikipost.wikitext.assembly.content import Mark, Run


@pytest.fixture
def article():
    return Article("Uno come.<ref>A.</ref> Dos bebe.<ref>B.</ref> Tres duerme.\n\n* Cuatro salta.")


def test_merged_sentences_are_published_and_learned_as_one(article):
    first, second = (Run(origin=f"{number}:r0") for number in (2, 3))
    article.merge("Uno", "Dos")
    article.write("Uno", "U menja", first, " i dos beu.", second)
    assert (
        article.confirm("Tres").page == "U menja<ref>A.</ref> i dos beu.<ref>B.</ref> TRES DUERME."
    )
    assert article.taught()[0] == ("Uno come. Dos bebe.", "U menja i dos beu.")
    assert article.findings("removed") == []


def test_an_unconfirmed_merge_is_all_left_out_or_all_untranslated(article):
    article.confirm("Tres").merge("Uno", "Dos", confirmed=False)
    assert article.page == "TRES DUERME."
    page = article.review(Options(accept=["untranslated"])).page.wikitext
    assert page.startswith("Uno come.<ref>A.</ref> Dos bebe.<ref>B.</ref> TRES")


def test_a_segment_that_needed_no_confirming_needs_it_once_another_is_merged_into_it():
    article = Article("Uno come.\n\nEureka! Dos bebe.")
    article.prepared.settled[1] = article.source(3)
    assert article.confirm("Uno", "Dos").page == "UNO COME.\n\nEureka! DOS BEBE."
    article.merge(3, "Dos", confirmed=False)
    assert article.page == "UNO COME."


def test_a_client_that_cannot_see_a_merge_teaches_nothing_of_it(article):
    article.merge("Uno", "Dos", confirmed=False)
    article.write_tagged("Uno", "U menja.")
    assert article.taught() == []


def test_only_neighbours_can_be_merged(article):
    article.confirm("Tres").write("Cuatro", "Quatre.", confirmed=False, state="merged")
    assert article.taught() == [("Tres duerme.", "TRES DUERME.")]


def test_a_split_sentence_teaches_only_when_it_is_whole(article):
    article.write("Tres", "Tres jeu.")
    rest = article.add("Tres", "rest", "Dorm.", confirmed=False)
    added = article.saved[rest].form.added
    assert (article.page, article.taught()) == ("Tres jeu.", [])
    article.write(rest, "Dorm.", added=added, state="left-out")
    assert (article.page, article.taught()) == ("Tres jeu.", [])
    article.write(rest, "Dorm.", added=added)
    assert article.page == "Tres jeu. Dorm."
    assert article.taught() == [("Tres duerme.", "Tres jeu. Dorm.")]


@pytest.mark.parametrize("confirmed", ["first", "rest"])
def test_the_preview_tells_of_half_a_sentence_that_is_not_confirmed(article, confirmed):
    article.confirm().write("Tres", "Tres jeu.", confirmed=confirmed == "first")
    article.add("Tres", "rest", "Dorm.", confirmed=confirmed == "rest")
    assert [each.segment for each in article.findings("left-out")] == [article.number("Tres")]


def test_the_preview_tells_of_an_own_sentence_that_is_not_confirmed(article):
    article.confirm().add("Dos", "sentence", confirmed=False)
    assert article.findings("left-out") == []
    article.add("Dos", "sentence", "Meva.", confirmed=False)
    assert [each.segment for each in article.findings("left-out")] == [article.number("Dos")]


@pytest.mark.parametrize("save", [Article.confirm, Article.write_tagged])
def test_a_reference_does_not_slide_onto_an_added_sentence(article, save):
    save(article, "Uno")
    article.add("Uno", "sentence", "Meva.")
    assert article.page == "UNO COME.<ref>A.</ref> Meva."
    assert article.taught() == [("Uno come.", "UNO COME.")]


def test_own_paragraphs_and_items_follow_the_whole_of_theirs(article):
    article.confirm().add("Tres", "paragraph", "Nou.")
    article.add("Tres", "sentence", "Més.", Run(wikitext="<ref>C.</ref>"))
    article.add("Cuatro", "paragraph", "Cinc.")
    assert article.page.endswith("DUERME.\n\nNou. Més.<ref>C.</ref>\n\n* CUATRO SALTA.\n* Cinc.")


def test_an_own_paragraph_outlives_the_one_before_it(article):
    article.add("Tres", "paragraph", "Nou.")
    assert article.page == "Nou."
    assert article.findings("empty") == []


def test_a_reference_can_move_to_another_sentence(article):
    article.write("Uno", "U.")
    article.write("Tres", "Tres.", Run(origin="2:r0"))
    assert article.page == "U. Tres.<ref>A.</ref>"
    assert article.findings("removed") == []


def test_new_formatting_and_links_are_written_as_a_wikipedian_would(article):
    bold, link = Mark("bold"), Mark("link", "Gat")
    article.write("Tres", "L'", Run("amo ", (bold,)), "del ", Run("gat", (link, bold)), ".")
    assert article.page == "L'<nowiki/>'''amo''' del '''[[gat]]'''."


@pytest.mark.parametrize(
    ("runs", "expected"),
    [
        ([Run("x", (Mark("link", "Categoria:A"),))], "[[:Categoria:A|x]]"),
        ([Run("x", (Mark("link", "A]]{{B}}"),))], "x"),
        ([Run("x", (Mark("link", "A", "2:g" + "9" * 5000),))], "[[A|x]]"),
        ([Run("x"), Run(origin="99:x0"), Run(origin="x")], "x"),
        ([Run("x\ufdd0s0\ufdd1")], "xs0"),
        ([Run("x"), Run(wikitext="\ufdd0\ufdd0s1\ufdd1s99\ufdd1")], "xs1s99"),
    ],
)
def test_odd_content_does_no_harm(article, runs, expected):
    article.write("Tres", *runs)
    assert article.page == expected


@pytest.mark.parametrize(
    ("words", "seconds", "teaches"),
    [(16, 1.9, False), (16, 2, True), (16, 0, True), (4, 0.1, True)],
)
def test_a_segment_teaches_only_if_there_was_time_to_read_it(article, words, seconds, teaches):
    article.write("Tres", " ".join(["mot"] * words), seconds=seconds)
    assert article.page.count("mot") == words
    assert bool(article.taught()) is teaches


def test_a_repeat_is_published_and_teaches_nothing_more(article):
    article.write("Tres", "Tres dorm.", repeats=True)
    assert (article.page, article.taught()) == ("Tres dorm.", [])
