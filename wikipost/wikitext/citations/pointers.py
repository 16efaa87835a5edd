"""Converts the templates that only point somewhere: an identifier, or an archived copy."""

import re

from wikipost.wikitext.citations import markup, plain
from wikipost.wikitext.citations.reading import Citation
from wikipost.wikitext.citations.records import Converted
from wikipost.wikitext.citations.vocabulary import Vocabulary

_STAMP = re.compile(r"(\d{4})(\d\d)(\d\d)\d{0,6}")


def convert_identifier(citation: Citation, name: str, counterpart: Vocabulary | None) -> Converted:
    values = citation.take_all(name) + citation.take_all("id")
    values += [citation.take(*key) for key, e in citation.unknown() if e.parameter.isdecimal()]
    if counterpart and values and counterpart.may_take("1"):
        template = counterpart.template.name
        calls = (markup.call(template, [("1", value)]) for value in values)
        return Converted(", ".join(calls), template, citation.left_out())
    text = ", ".join(plain.identifier(name, value) for value in values)
    return Converted(markup.contained(text), None, citation.left_out())


def convert_archive(citation: Citation, code: str) -> Converted:
    """Always plain: linked templates disagree on whether `url` is the page or its copy."""
    url, date, title = (citation.take(name) for name in ("url", "date", "title"))
    if not url:
        return Converted(markup.contained(title), None, citation.left_out())
    if not re.match(r"(\w+:)?//([\w.]+\.)?(archive\.\w+|webcitation\.org)/", url) and (
        not date or date.isdecimal() or date == "*"
    ):
        url = f"https://web.archive.org/web/{date or '*'}/{url}"
    if stamp := _STAMP.fullmatch(date):
        date = "-".join(stamp.groups())
    text = plain.archive_link(url, date.strip("*"), citation.code, code)
    if title:
        text = markup.link(url, title)
    return Converted(markup.contained(text), None, citation.left_out())
