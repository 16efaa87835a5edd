"""What differs between editions' wikitext: namespaces, magic words, link trails and capitals."""

import html
import json
import re
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache, cached_property
from importlib.resources import files
from typing import Any, Self
from urllib.parse import unquote

import regex

from rbmt import code_names

MEDIA, MAIN, FILE, TEMPLATE, CATEGORY = -2, 0, 6, 10, 14

_EXTENSION_TAGS = """
    categorytree ce charinsert chem gallery graph hiero imagemap indicator inputbox mapframe
    maplink math nowiki poem pre ref references score section source syntaxhighlight
    templatedata templatestyles timeline includeonly
"""
_SISTER_PROJECTS = """
    b c commons d doi m meta mw n q s species v voy w wikibooks wikidata wikinews wikiquote
    wikisource wikispecies wikiversity wikivoyage wikt wiktionary
"""
_LANGUAGE_PREFIX = re.compile(r"[a-z]{2,3}(-[a-z]+)*|simple")
# The languages in which MediaWiki capitalises i as İ.
_DOTTED_I = frozenset({"az", "gag", "kaa", "kiu", "kk-latn", "kk-tr", "lez", "lzz", "tr"})
_CASE_SENSITIVE_WIKIPEDIAS = frozenset({"jbo", "pwn", "szy", "tay", "tok"})
# Special pages, users and interface messages, with their talk pages.
_ALWAYS_CAPITALISED = frozenset({-1, 2, 3, 8, 9})
# Wikimedia keeps these as they were before Unicode 11 gave them capitals: Georgian, Medefaidrin, ꞹ.
_NEVER_CAPITALISED = re.compile("[\u10d0-\u10ff\U00016e60-\U00016e7f\ua7b9]")


@dataclass(frozen=True)
class Dialect:
    """One edition's wikitext. In each list of names the edition's own comes first."""

    code: str
    namespaces: Mapping[int, tuple[str, ...]]
    magic: Mapping[str, tuple[str, ...]]
    trail: str
    """The edition's link-trail pattern, as MediaWiki writes it."""
    functions: frozenset[str] = frozenset()
    """The magic words that are written between double braces."""
    extension_tags: frozenset[str] = frozenset(_EXTENSION_TAGS.split())
    interwikis: frozenset[str] = frozenset(_SISTER_PROJECTS.split())
    case_sensitive: frozenset[int] = frozenset()
    """The namespaces in which a title may begin with a small letter."""
    has_dotted_i: bool = False

    @classmethod
    def offline(cls, code: str) -> Self:
        """The defaults for a language. English names hold in every edition."""
        english = _defaults()["en"]
        own = next(filter(None, map(_defaults().get, code_names(code))), english)

        def merged(field: str) -> dict[str, tuple[str, ...]]:
            return {
                key: tuple(dict.fromkeys(own[field].get(key, []) + names))
                for key, names in english[field].items()
            }

        namespaces = {int(number): names for number, names in merged("namespaces").items()}
        return cls(
            code,
            namespaces,
            merged("magic"),
            own["trail"] or english["trail"],
            case_sensitive=frozenset(
                {MAIN, *namespaces} - _ALWAYS_CAPITALISED
                if code in _CASE_SENSITIVE_WIKIPEDIAS
                else ()
            ),
            has_dotted_i=code in _DOTTED_I,
        )

    @classmethod
    def from_siteinfo(cls, code: str, info: Mapping[str, Any]) -> Self:
        """The dialect that a wiki reports in `meta=siteinfo`."""
        namespaces: dict[int, tuple[str, ...]] = {
            space["id"]: (space["name"], space.get("canonical", ""))
            for space in info["namespaces"].values()
        }
        for alias in info["namespacealiases"]:
            namespaces[alias["id"]] += (alias["alias"],)
        return cls(
            code,
            namespaces,
            {word["name"]: tuple(word["aliases"]) for word in info["magicwords"]},
            info["general"]["linktrail"],
            frozenset(info["functionhooks"] + info["variables"]),
            cls.extension_tags | {tag.strip("<>") for tag in info["extensiontags"]},
            cls.interwikis | {link["prefix"] for link in info["interwikimap"]},
            frozenset(
                space["id"]
                for space in info["namespaces"].values()
                if space.get("case", info["general"].get("case")) == "case-sensitive"
            ),
            info["general"].get("lang", code) in _DOTTED_I,
        )

    def capitalise(self, name: str, namespace: int = MAIN) -> str:
        """The name of a page in a namespace, with its first letter as this wiki stores it."""
        if namespace in self.case_sensitive:
            return name
        if self.has_dotted_i and name.startswith("i"):
            return "İ" + name[1:]
        return upper_first(name)

    def split_title(self, title: str) -> tuple[int, str]:
        """A title's namespace, and the rest of it as written."""
        prefix, colon, rest = title.partition(":")
        number = self._namespace_numbers.get(normalise_title(prefix).casefold(), MAIN)
        return (number, rest) if colon and number != MAIN else (MAIN, title)

    def qualify(self, namespace: int, name: str) -> str:
        return f"{self.namespaces[namespace][0]}:{name}"

    def is_interwiki(self, title: str) -> bool:
        """Whether a title names a page on another wiki."""
        prefix, colon, _ = title.partition(":")
        known = prefix.strip().lower() in self.interwikis or self.is_language_link(title)
        return bool(colon and known) and self.split_title(title)[0] == MAIN

    def is_language_link(self, target: str) -> bool:
        """Whether `[[target]]` ties the page to another edition's, and shows no text."""
        prefix, colon, _ = target.strip().partition(":")
        if prefix in _SISTER_PROJECTS.split() or self.split_title(target)[0] != MAIN:
            return False
        return bool(colon and _LANGUAGE_PREFIX.fullmatch(prefix))

    def image_option(self, text: str) -> tuple[str, str] | None:
        """The magic word and value of an image option, or None for a caption."""
        for name, pattern in self._image_options:
            if match := pattern.fullmatch(text.strip()):
                return name, match[1] if pattern.groups else ""
        return None

    def trail_length(self, text: str) -> int:
        """How much of the `text` that follows a link becomes part of its label."""
        match = _trail_pattern(self.trail).match(text)
        return len(match[1]) if match else 0

    @cached_property
    def _namespace_numbers(self) -> dict[str, int]:
        return {
            normalise_title(name).casefold(): number
            for number, names in self.namespaces.items()
            for name in names
        }

    @cached_property
    def _image_options(self) -> list[tuple[str, re.Pattern[str]]]:
        numeric = {
            "img_width": r"(\d*x?\d+) *",
            "img_upright": r" *([\d.,]*)",
            "img_page": r"(\d+)",
        }
        return [
            (name, re.compile(re.escape(alias).replace(r"\$1", numeric.get(name, "(.*)")), re.S))
            for name, aliases in self.magic.items()
            if name.startswith(("img_", "timedmedia_"))
            for alias in aliases
        ]


def normalise_title(title: str) -> str:
    """A title as MediaWiki stores it, but for the case of its first letter."""
    if "&" in title or "%" in title:
        title = re.sub(r"&#?\w+;", lambda entity: html.unescape(entity[0]), unquote(title))
    words = re.sub("[_\u200e\u200f]", " ", title).split()
    return unicodedata.normalize("NFC", " ".join(words))


def upper_first(title: str) -> str:
    """A title as most Wikipedias capitalise it. `Dialect.capitalise` knows the others.

    A letter such as ß, whose capital is two letters, stays. So does what is not a letter, like ⅳ.
    """
    first = title[:1]
    if not first or unicodedata.category(first) != "Ll" or _NEVER_CAPITALISED.match(first):
        return title
    capital = next((each for each in (first.upper(), first.title()) if len(each) == 1), first)
    return capital + title[1:]


@cache
def _defaults() -> dict[str, Any]:
    return dict(json.loads(files(__package__).joinpath("dialects.json").read_bytes()))


@cache
def _trail_pattern(php: str) -> regex.Pattern[str]:
    body = php[1 : php.rindex(php[0])] if php else "()"
    body = re.sub(r"\\x\{(\w+)\}", lambda escape: regex.escape(chr(int(escape[1], 16))), body)
    return regex.compile(body, regex.S)
