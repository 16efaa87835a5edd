"""Puts the dates of a hand-written reference into the target language."""

import re

from wikipost.wikitext.citations.dates import localise_date

_TITLE_OR_DATE = re.compile(
    r"""
      ''.+?'' | «.*?» | “.*?” | „.*?[“”] | ".*?"
    | (?P<date>
          \b(\d\d?(er|º|\.)?\ (de\ |d')?)? [^\W\d_]{3,}\.?\ (del?\ |\d\d?,\ )? \d{4}\b
          (\ (года|г\.))?
      )
    """,
    re.X,
)


def localise_dates(text: str, source_code: str, target_code: str) -> str:
    """A date in italics or quotation marks is part of a title, and stays."""

    def localise(match: re.Match[str]) -> str:
        return localise_date(match[0], source_code, target_code) if match["date"] else match[0]

    return _TITLE_OR_DATE.sub(localise, text)
