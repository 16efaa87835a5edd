"""The formats other than HTML."""

import csv
import io
import json
from dataclasses import replace

import lxml.html
import pytest

from wikipost.errors import WikipostError
from wikipost.selection import reports
from wikipost.selection.reports import FORMATS
from wikipost.selection.reports.columns import duration
from wikipost.selection.reports.terminal import as_text
from wikipost.wiki import Wikis
from wikipost.wiki.gaps import Page
from wikipost.wiki.selection import Row


def test_the_table_has_one_article_a_line(selection):
    heading, _, *lines = FORMATS["table"](selection).splitlines()

    assert heading.split()[:2] == ["Title", "(es)"]
    for line, row in zip(lines, selection.rows, strict=True):
        assert line.startswith(row.gap.title)
    assert " ".join(lines[1].split()) == (
        "Álgebra 12,000 9 1,900 98.0% 2 h 15 min Álgebra (ca) 24,000 "
        "May already be in eu as Aljebra"
    )


def test_in_a_narrow_terminal_the_table_loses_nothing(selection):
    lines = as_text(selection, width=72).splitlines()

    assert max(map(len, lines)) == 72
    assert selection.rows[3].gap.title in lines
    assert lines[5:7] == ["  ca: Álgebra (ca) (24,000 bytes)", "  May already be in eu as Aljebra"]


def test_a_title_cannot_steer_the_terminal(selection):
    gap = selection.rows[0].gap
    odd = replace(gap, pages={**gap.pages, "es": Page("\x9b2J[bold]x", 1, "")})

    assert "\ufffd2J[bold]x" in FORMATS["table"](replace(selection, rows=[Row(odd)]))


def test_scores_that_were_not_measured_get_no_column(selection):
    unscored = replace(selection, rows=[Row(row.gap) for row in selection.rows])

    assert "Words" in FORMATS["table"](selection)
    assert "Words" not in FORMATS["table"](unscored)


def test_csv_holds_numbers_as_numbers_and_no_formula(selection):
    records = list(csv.DictReader(io.StringIO(FORMATS["csv"](selection))))

    assert records[1] == {
        "title_es": "Álgebra",
        "size_es": "12000",
        "title_ca": "Álgebra (ca)",
        "size_ca": "24000",
        "editions": "9",
        "words": "1900",
        "coverage": "0.98",
        "training_value": "",
        "minutes": "135.2",
        "namesake": "Aljebra",
        "broken_link": "",
        "url": "http://127.0.0.1/es/12000",
    }
    assert (records[2]["title_es"], records[2]["broken_link"]) == ('\'=SUM(1;2), "x"', "'-Batura")


def test_json_keeps_titles_as_they_are_and_zero_apart_from_unknown(selection):
    report = json.loads(FORMATS["json"](selection))

    formula, unscored = report["articles"][2:]
    assert formula["title"] == '=SUM(1;2), "x"'
    assert formula["pages"]["ca"]["size"] == 160
    assert (formula["words"], unscored["words"]) == (0, None)
    assert report["left_out"] == {"in_target": ["Agua", "Sol"], "list": ["Anexo:Ríos"]}


def test_a_real_wiki_shows_the_wikitable_as_written(selection, editions):
    eu = Wikis({"eu": editions["eu"].api}, default_api="").edition("eu")

    page = lxml.html.fromstring(eu.render(FORMATS["wiki"](selection), "Wikiproiektu"))

    assert selection.category in page.find(".//caption").text_content()
    heading, *rows = page.iter("tr")
    for cells, row in zip(rows, selection.rows, strict=True):
        assert len(cells) == len(heading)
        (link,) = cells[0]
        assert (link.text_content(), link.get("title")) == (row.gap.title, f"es:{row.gap.title}")
    assert rows[1][-1].text_content().strip() == "May already be in eu as Aljebra"
    assert not page.xpath("//b | //i | //a[contains(@class, 'external')]")


@pytest.mark.parametrize("form", FORMATS)
def test_an_empty_selection_renders(selection, form):
    text = FORMATS[form](replace(selection, rows=[], found=0, left_out={}))

    assert text.endswith("\n")
    assert "Zócalo" not in text


def test_a_files_extension_picks_the_format_and_csv_is_marked_for_excel(selection, tmp_path):
    reports.save(selection, tmp_path / "plan.CSV")
    reports.save(selection, tmp_path / "other.csv", "json")

    assert (tmp_path / "plan.CSV").read_bytes().startswith(b'\xef\xbb\xbf"title_es"')
    assert json.loads((tmp_path / "other.csv").read_bytes())["found"] == 4


def test_a_file_that_cannot_be_written_is_named(selection, tmp_path):
    with pytest.raises(WikipostError, match=r"plan\.html is not a file in an existing folder"):
        reports.save(selection, tmp_path / "missing" / "plan.html")


def test_the_outcome_accounts_for_every_page(selection):
    assert reports.outcome(selection) == (
        "Selected 4 of 7 pages. Left out: already in eu (2), lists (1)."
    )


@pytest.mark.parametrize(
    ("minutes", "text"), [(0, "0 min"), (0.2, "1 min"), (59.4, "59 min"), (59.6, "1 h 00 min")]
)
def test_durations_round_to_minutes(minutes, text):
    assert duration(minutes) == text
