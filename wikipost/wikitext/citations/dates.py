"""Reads a date in one language, and writes it in another."""

import datetime
import re
from dataclasses import dataclass
from functools import cache
from itertools import takewhile

from babel.dates import format_date

from wikipost.wikitext.citations.descriptions import edition, editions, fold
from wikipost.wikitext.citations.languages import locale
from wikipost.wikitext.citations.markup import unlinked

_YEAR_FIRST = re.compile(r"(\d{4})[-/.](\d\d?)(?:[-/.](\d\d?)(?:T[\d:.+Z-]+)?)?")
_YEAR_LAST = re.compile(r"(?:(\d\d?) ?[-/.] ?)?(\d\d?) ?[-/.] ?(\d{4})")
_TOKEN = re.compile(
    r"(\d+)(?:(?<!\d{3})(?:\.?[ºª°]|(?:st|nd|rd|th|er|-?го|an?|ean)\b))?"
    r"|([^\W\d_]+)|([-–—/])"
)
# The letter tells apart one author's works of a year, and short footnotes repeat it.
_LETTERED_YEAR = re.compile(r"\b(\d{4})[a-z]\b")
_FILLERS = frozenset({"de", "del", "d", "of", "le", "el", "ko", "eko", "г", "года", "год"})
_LONGEST_ENDING = 4


@dataclass(frozen=True)
class Date:
    year: int
    month: int | None = None
    day: int | None = None
    last_month: int | None = None
    """The end of a range, as of a journal's issue."""
    last_day: int | None = None


def localise_date(text: str, source_code: str, target_code: str, iso: bool = False) -> str:
    """`text` as the target edition writes it, or unchanged if it is not understood."""
    lettered = _LETTERED_YEAR.search(text)
    date = read_date(_LETTERED_YEAR.sub(r"\1", text), source_code)
    if date and lettered:
        return write_date(date, target_code).replace(lettered[1], lettered[0])
    return write_date(date, target_code, iso) if date else text


def read_date(text: str, code: str) -> Date | None:
    text = unlinked(text).replace("&nbsp;", " ").replace("&ndash;", "–").strip(" .,")
    if match := _YEAR_FIRST.fullmatch(text):
        # "2001-02" may be a range of years.
        if not match[3] and int(match[2]) == (int(match[1]) + 1) % 100:
            return None
        date = Date(int(match[1]), int(match[2]), int(match[3]) if match[3] else None)
    elif match := _YEAR_LAST.fullmatch(text):
        day, month = int(match[1]) if match[1] else None, int(match[2])
        if day and month > 12:
            day, month = month, day
        elif day and day <= 12 and day != month and edition(code).style.get("ambiguous_order"):
            return None
        date = Date(int(match[3]), month, day)
    elif written := _read_words(text, code):
        date = written
    else:
        return None
    return date if _exists(date) else None


def write_date(date: Date, code: str, iso: bool = False) -> str:
    own, style = locale(code), edition(code).style
    if date.month is None:
        return str(date.year)
    is_range = bool(date.last_month or date.last_day)
    first = datetime.date(date.year, date.month, date.day or 1)
    if date.day and iso and not is_range:
        return first.isoformat()
    if own is None:
        pattern = "y-MM-dd" if date.day else "y-MM"
    elif date.day:
        pattern = style.get("date") or own.date_formats["long"].pattern
    else:
        skeleton = own.datetime_skeletons.get("yMMMM")
        pattern = style.get("month") or (skeleton.pattern if skeleton else "LLLL y")
    text = format_date(first, pattern, own or "en")
    if is_range:
        last = first.replace(month=date.last_month or first.month, day=date.last_day or first.day)
        text = _range(text, format_date(last, pattern, own or "en"))
    return text.replace("\u202f", " ")


def month_name(month: int, code: str) -> str:
    own = locale(code)
    return str(own.months["stand-alone"]["wide"][month]) if own else str(month)


def read_month(word: str, code: str) -> int | None:
    """The month that `word` names in any case form, above all in the edition's own language."""
    word = fold(word)
    if word.isdecimal():
        return int(word) if len(word) <= 2 and 1 <= int(word) <= 12 else None
    for language in (code, "en"):
        if word in _months(language)[0]:
            return _months(language)[0][word]
    fitting = {
        month
        for stem, month in _months(code)[1].items()
        if word.startswith(stem) and len(word) - len(stem) <= min(_LONGEST_ENDING, len(stem) - 1)
    }
    # A citation that was copied from a third edition keeps that one's dates.
    fitting = fitting or {_months(other)[0].get(word, 0) for other in editions()} - {0}
    return fitting.pop() if len(fitting) == 1 else None


def _range(first: str, last: str) -> str:
    """Two dates with the words that they share written once."""
    ones, others = first.split(), last.split()
    if len(ones) == 1:
        return f"{first}/{last}"
    pairs = zip(ones, others, strict=False)
    if len(ones) != len(others):
        return f"{first} – {last}"
    return " ".join(one if one == other else f"{one.rstrip(',')}–{other}" for one, other in pairs)


def _read_words(text: str, code: str) -> Date | None:
    if re.search(r"[{}<>?()\[\]]", text):
        return None
    years, days, months, dashes = [], [], [], 0
    for number, word, dash in _TOKEN.findall(text):
        if dash:
            dashes += 1
        elif len(number) == 4:
            years.append(int(number))
        elif 0 < len(number) <= 2:
            days.append(int(number))
        elif word.casefold() in _FILLERS:
            continue
        elif month := read_month(word, code):
            months.append(month)
        else:
            return None
    if len(years) != 1 or (len(days) + len(months) > 1 and not months):
        return None
    match months, days:
        case [], []:
            return Date(years[0]) if not dashes else None
        case [month], []:
            return Date(years[0], month)
        case [month], [day]:
            return Date(years[0], month, day)
        case [month], [day, last] if dashes and day < last:
            return Date(years[0], month, day, last_day=last)
        case [month, last], [] if dashes:
            return Date(years[0], month, last_month=last)
    return None


def _exists(date: Date) -> bool:
    month = 1 if date.month is None else date.month
    try:
        for day in (date.day, date.last_day):
            datetime.date(date.year, month, 1 if day is None else day)
    except ValueError:
        return False
    return True


@cache
def _months(code: str) -> tuple[dict[str, int], dict[str, int]]:
    """The known forms of the months, and the stems that other cases are built on."""
    forms = {fold(word): month for word, month in edition(code).months.items()}
    stems: dict[str, int] = {}
    own = locale(code)
    if own is None:
        return forms, stems
    for month in range(1, 13):
        words = {
            width: [
                fold(re.split(r"[\s’']", own.months[context][width][month])[-1])
                for context in ("format", "stand-alone")
            ]
            for width in ("wide", "abbreviated")
        }
        forms.update(dict.fromkeys(words["wide"] + words["abbreviated"], month))
        shared = takewhile(lambda pair: pair[0] == pair[1], zip(*words["wide"], strict=False))
        stems["".join(letter for letter, _ in shared)] = month
    for length in (3, 4):
        starts = [stem[:length] for stem in stems]
        for start, month in zip(starts, stems.values(), strict=True):
            if len(start) == length and starts.count(start) == 1:
                forms.setdefault(start, month)
    return forms, stems
