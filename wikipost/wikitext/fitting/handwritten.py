"""Puts the dates and set phrases of a hand-written reference into the target language."""

import re
from functools import cache

from wikipost.wikitext.citations.dates import localise_date
from wikipost.wikitext.citations.descriptions import edition
from wikipost.wikitext.citations.languages import localise_languages
from wikipost.wikitext.citations.plain import labelled

TITLE = re.compile(r"""''.+?''|«.*?»|“.*?”|„.*?[“”]|".*?\"""")
"""What is in italics or quotation marks names a work, and stays."""

_DATE = r"""
    \b(\d\d?(er|º|\.)?\ (de\ |d')?)? [^\W\d_]{3,}\.?\ (del?\ |\d\d?,\ )? \d{4}\b (\ (года|г\.))?
"""


def localise_reference(text: str, source_code: str, target_code: str) -> str:
    def localise(match: re.Match[str]) -> str:
        if name := match["language"]:
            as_code = localise_languages(name, source_code, target_code, as_codes=True)
            own = localise_languages(name, source_code, target_code, as_codes=False)
            return match[0] if as_code == name else labelled("language", own, target_code)
        if not match["date"]:
            return match[0]
        date = localise_date(match["date"], source_code, target_code)
        if not (read := match["read"]) or "access_date" not in edition(target_code).labels:
            return (read or "") + date
        phrase = labelled("access_date", date, target_code)
        return phrase if read[0].isupper() else phrase[0].lower() + phrase[1:]

    return _pattern(source_code).sub(localise, text)


@cache
def _pattern(code: str) -> re.Pattern[str]:
    def before(label: str) -> str:
        words = edition(code).labels.get(label, "").partition("$")[0]
        return f"(?i:{re.escape(words)})" if words.strip("( ") else "(?!)"

    return re.compile(
        rf"""{TITLE.pattern}
        | {before("language")} (?P<language>[^\W\d_]{{4,}}) \)
        | (?P<read>\b{before("access_date")})? (?P<date>{_DATE})""",
        re.X,
    )
