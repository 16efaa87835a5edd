"""Finds the Hunspell dictionary for a campaign's target language, and asks it about words."""

from __future__ import annotations

import os
import re
from collections import Counter
from collections.abc import Iterable
from functools import lru_cache
from pathlib import Path
from typing import TYPE_CHECKING
from unicodedata import normalize

from rbmt import Language, code_names
from wikipost.errors import WikipostError
from wikipost.settings import CampaignSettings

if TYPE_CHECKING:
    from spe_training import Speller

_FOLDERS = ("/usr/share/hunspell", "/usr/share/myspell", "/Library/Spelling", "~/Library/Spelling")
_LINES_A_SAMPLE = 5
_MOST_LETTERS = 40
# Debian's dictionaries for the languages of its Apertium pairs.
_PLAINLY_NAMED = "af an be bg br bs ca da es eu fr gl hi hr id is it nl oc pl ro ru sl sr sv uk"
_PACKAGES = {
    **{code: f"hunspell-{code}" for code in _PLAINLY_NAMED.split()},
    **dict.fromkeys(("nb", "nn", "no"), "hunspell-no"),
    "en": "hunspell-en-us",
    "eo": "myspell-eo",
    "pt": "hunspell-pt-pt",
}


def dictionary_package(language: Language) -> str | None:
    return _PACKAGES.get(language.code)


def find_dictionary(language: Language, campaign: CampaignSettings) -> Path | None:
    """The configured `.dic` file, or else the installed one that fits the language best."""
    if campaign.spelling:
        for path in (campaign.spelling, campaign.spelling.with_suffix(".aff")):
            if not path.is_file():
                raise WikipostError(f"the spelling dictionary in the settings is missing: {path}")
        return campaign.spelling
    # $DICPATH is where Hunspell itself looks first.
    own = os.environ.get("DICPATH", "").split(os.pathsep)
    # A buildpack unpacks packages away from /, and puts their usr/bin on the path.
    unpacked = (f"{f[:-3]}share/hunspell" for f in os.get_exec_path() if f.endswith("/usr/bin"))
    folders = dict.fromkeys(filter(None, (*own, *_FOLDERS, *unpacked)))
    wanted = set(language.variant.lower().split("_")) - {""}
    fitting = []
    for folder in folders:
        for path in sorted(Path(folder).expanduser().glob("*.dic")):
            code, *subtags = re.split("[-_]", path.stem.lower())
            if code in code_names(language.code) and path.with_suffix(".aff").is_file():
                is_home_region = subtags in ([code], ["us"])
                fitting.append(((len(wanted & {*subtags}), is_home_region, -len(subtags)), path))
    return max(fitting, key=lambda entry: entry[0])[1] if fitting else None


def misspelt(dictionary: Path, words: Iterable[str]) -> list[str]:
    speller = _speller(dictionary)
    return [word for word in words if not speller.accepts(word.replace("’", "'"))]


@lru_cache(maxsize=4096)
def respellings(dictionary: Path, word: str) -> tuple[str, ...]:
    """The dictionary's words that are one slip of the hand from `word`, the likeliest first.

    Hunspell's own suggestions take many times as long, which a server cannot spare.
    """
    letters, cuts = _letters(dictionary), [(word[:at], word[at:]) for at in range(len(word) + 1)]
    changed = [(a + new + b[1:], b[0], new) for a, b in cuts[:-1] for new in letters]
    candidates = [
        *(
            each
            for each, old, new in changed
            if normalize("NFD", old)[0] == normalize("NFD", new)[0]
        ),
        *(a + b[1] + b[0] + b[2:] for a, b in cuts[:-2]),
        *(a + b[1:] for a, b in cuts[:-1]),
        *(a + new + b for a, b in cuts for new in letters),
        *(each for each, _, _ in changed),
    ]
    # People seldom miss the first letter, and changing it makes another word altogether.
    likeliest = sorted(dict.fromkeys(candidates), key=lambda each: each[:1] != word[:1])
    return tuple(filter(_speller(dictionary).accepts, likeliest))


@lru_cache(maxsize=8)
def _letters(dictionary: Path) -> list[str]:
    """The small letters of its words, the commonest first."""
    files = _speller(dictionary).files
    named = re.search(rb"^(?:\xef\xbb\xbf)?SET\s+(?:microsoft-)?([\w-]+)", files[".aff"], re.M)
    try:
        text = files[".dic"].decode(named[1].decode() if named else "latin-1", "ignore")
    except LookupError:
        return []
    words = (line.partition("/")[0] for line in text.splitlines()[::_LINES_A_SAMPLE])
    counts = Counter(letter for word in words for letter in word if letter.islower())
    return [letter for letter, _ in counts.most_common(_MOST_LETTERS)]


@lru_cache(maxsize=8)
def _speller(dictionary: Path) -> Speller:
    from spe_training import Speller

    return Speller(dictionary)
