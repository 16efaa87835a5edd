import datetime

import pytest
from babel.dates import format_date

from wikipost.wikitext.citations.dates import Date, localise_date, read_date


@pytest.mark.parametrize(
    ("text", "source", "target", "expected"),
    [
        ("10 de diciembre de 2012", "es", "ca", "10 desembre 2012"),
        ("3 de setiembre del 2001", "es", "gl", "3 de setembro de 2001"),
        ("1.º de Mayo de 1999", "es", "eu", "1999-05-01"),
        ("[[5 de maig|5 de mayo]] de [[2008]]", "es", "ca", "5 maig 2008"),
        ("March 3rd, 2010", "es", "ca", "3 març 2010"),
        ("Sept. 2010", "en", "gl", "setembro de 2010"),
        ("1er août 2019", "fr", "be", "1 жніўня 2019"),
        ("23 февраля 2005 г.", "ru", "be", "23 лютага 2005"),
        ("январе 2005 года", "ru", "be", "студзень 2005"),
        ("мае 2005", "ru", "ca", "maig 2005"),
        ("7. mars 2012", "nb", "nn", "7. mars 2012"),
        ("2008ko abuztuaren 18a", "eu", "es", "18 de agosto de 2008"),
        ("7 d'abril de 2012", "ca", "fr", "7 avril 2012"),
        ("3. Oktober 1990", "en", "ca", "3 octubre 1990"),
        ("1996-5-6", "eu", "ca", "6 maig 1996"),
        ("04.03.2001", "ru", "ca", "4 març 2001"),
        ("3/24/2001", "en", "ca", "24 març 2001"),
        ("enero-marzo de 2001", "es", "ca", "gener–març 2001"),
        ("5–7 June 2001", "en", "gl", "5–7 de xuño de 2001"),
        ("5 June 2001", "en", "zz", "2001-06-05"),
        ("May 2001b", "en", "ca", "maig 2001b"),
    ],
)
def test_a_date_is_written_as_the_target_writes_it(text, source, target, expected):
    assert localise_date(text, source, target) == expected


@pytest.mark.parametrize(
    "text",
    [
        *("", "Spring 2001", "3/4/2001", "2001-02", "1998–2003", "31 February 2001", "c. 1850"),
        *("2001a", "0000-00-00", "{{date|2001|2|3}}", "12 May", "May 2001 [1987]", "²³ May 2001"),
    ],
)
def test_what_is_not_surely_a_date_stays(text):
    assert localise_date(text, "en", "ca") == text


def test_only_a_whole_date_becomes_iso():
    assert localise_date("5 de mayo de 2008", "es", "gl", iso=True) == "2008-05-05"
    assert localise_date("mayo de 2008", "es", "gl", iso=True) == "maio de 2008"


@pytest.mark.parametrize("code", ["es", "en", "fr", "ru", "no", "nn", "pt", "ca", "gl", "be", "uk"])
def test_every_month_is_read(code):
    for month in range(1, 13):
        day = datetime.date(2011, month, 9)
        assert read_date(format_date(day, "d MMMM y", code), code) == Date(2011, month, 9)
        assert read_date(format_date(day, "LLL y", code), code) == Date(2011, month)
