"""Languages and pairs, read from codes as people write them."""

import re
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from itertools import product
from string import ascii_lowercase

from rbmt.errors import BadLanguageCode

_LANGUAGE = re.compile(r"[a-z]{2,3}(?:[-_@][a-z0-9]+)*", re.IGNORECASE | re.ASCII)
_LOCALE_CHARSET = re.compile(r"\.(?:utf|iso)[-0-9]+", re.IGNORECASE)
_SCRIPT = re.compile(r"[a-z]{4}")
_REGION = re.compile(r"[A-Z]{2}|[0-9]{3}")
_WITHDRAWN_CODES = {"in": "id", "iw": "he", "ji": "yi", "jw": "jv"}
# Customary names of registered variants: ca_VA, Wikipedia's be-x-old and Apertium's oci_aran.
_VARIANT_ALIASES = {("ca", "va"): "valencia", ("be", "old"): "tarask", ("oc", "aran"): "aranes"}


@dataclass(frozen=True, order=True)
class Language:
    """A language in canonical form. Build one with `parse`."""

    code: str
    """The shortest ISO 639 code. Close languages stay apart: nb is not no, nor tl fil."""
    variant: str = ""
    """Script, region and variant subtags, joined by "_": "US", "valencia_uni"."""

    @classmethod
    def parse(cls, text: str) -> "Language":
        """Read an ISO 639 code, a BCP 47 tag, a POSIX locale or one side of a mode's name."""
        written = _LOCALE_CHARSET.sub("", text.strip())
        if not _LANGUAGE.fullmatch(written):
            raise BadLanguageCode(f"{text!r} is not a language code such as es, spa or es-ES")
        code, *subtags = re.split(r"[-_@]", written.lower())
        code = _shortest_codes().get(code, code)
        variant = "_".join(_canonical_subtag(code, subtag) for subtag in subtags if subtag != "x")
        return cls(code, variant)

    @property
    def alpha3(self) -> str:
        """The three-letter code, as in Apertium's newer pairs; `code` if ISO 639 has none."""
        return _long_codes().get(self.code, (self.code,))[0]

    @property
    def tag(self) -> str:
        """The BCP 47 tag. Subtags that the registry lacks become private: ca-valencia-x-uni."""
        from langcodes import tag_is_valid

        public, private = [self.code], []
        for subtag in _subtags(self):
            # Three letters would pass as an extended language, and so name another one.
            extends_language = len(subtag) == 3 and subtag.isalpha()
            if not extends_language and tag_is_valid("-".join([*public, subtag])):
                public.append(subtag)
            else:
                private.append(subtag[:8])
        return "-".join([*public, "x", *private] if private else public)

    def __str__(self) -> str:
        return f"{self.code}_{self.variant}" if self.variant else self.code


@dataclass(frozen=True, order=True)
class Pair:
    """A direction of translation. `str(pair)` is safe as a folder name and parses back."""

    source: Language
    target: Language

    @classmethod
    def parse(cls, text: str) -> "Pair":
        """Read "es-ca", "spa-cat_valencia", "en-US|es", "es-ES-ca-ES" and the like."""
        written = _LOCALE_CHARSET.sub("", text.strip())
        separator = next((mark for mark in "|-" if mark in written), "_")
        readings: dict[Pair, tuple[bool, int]] = {}
        for cut in re.finditer(re.escape(separator), written):
            source, target = written[: cut.start()], written[cut.end() :]
            try:
                pair = cls(Language.parse(source), Language.parse(target))
            except BadLanguageCode:
                continue
            readings[pair] = (
                pair.source.code != pair.target.code,
                _is_conventional(source) + _is_conventional(target),
            )
        if not readings:
            raise BadLanguageCode(f"{text!r} is not a language pair such as es-ca or spa-cat")
        best = [pair for pair, score in readings.items() if score == max(readings.values())]
        if len(best) > 1:
            raise BadLanguageCode(f"{text!r} is ambiguous: write {' or '.join(map(str, best))}")
        return best[0]

    def __str__(self) -> str:
        return f"{self.source}-{self.target}"


def match_pair(wanted: Pair, available: Iterable[Pair]) -> Pair | None:
    """The closest of `available` that serves `wanted`, if any does.

    A region with no pair of its own falls back on the plain language, as does any variant of
    the source. A script or variant of the target never does: it asks for other spelling.
    """
    required = {subtag for subtag in _subtags(wanted.target) if not _REGION.fullmatch(subtag)}
    return max(
        (
            pair
            for pair in available
            if _covers(pair.source, wanted.source)
            and _covers(pair.target, wanted.target)
            and required.issubset(_subtags(pair.target))
        ),
        key=lambda pair: (len(_subtags(pair.target)), len(_subtags(pair.source))),
        default=None,
    )


def _covers(general: Language, specific: Language) -> bool:
    return general.code == specific.code and set(_subtags(general)) <= set(_subtags(specific))


def _subtags(language: Language) -> list[str]:
    return language.variant.split("_") if language.variant else []


def _canonical_subtag(code: str, subtag: str) -> str:
    import langcodes

    if alias := _VARIANT_ALIASES.get((code, subtag)):
        return alias
    # Not `get` or `make`, which would keep in memory every subtag that a client ever sent.
    if _SCRIPT.fullmatch(subtag) and langcodes.Language(script=subtag.title()).is_valid():
        return subtag.title()
    return subtag.upper() if len(subtag) == 2 else subtag


def _is_conventional(written: str) -> bool:
    """Whether it is cased as BCP 47 advises, which tells en-CA + es from en + ca-ES."""
    code, *subtags = re.split(r"[-_@]", written)
    regions = [subtag for subtag in subtags if len(subtag) <= 3 and subtag.isalpha()]
    return code.islower() and all(len(region) == 2 and region.isupper() for region in regions)


@cache
def _long_codes() -> dict[str, tuple[str, str]]:
    """For each two-letter code, the terminological and the bibliographic code of ISO 639-2."""
    import langcodes

    codes = {}
    for short in map("".join, product(ascii_lowercase, repeat=2)):
        # Normalising would turn sh into sr-Latn and tl into fil.
        language = langcodes.Language.get(short, normalize=False)
        with suppress(LookupError):
            codes[short] = (language.to_alpha3("T"), language.to_alpha3("B"))
    return codes


@cache
def _shortest_codes() -> dict[str, str]:
    return _WITHDRAWN_CODES | {
        long: _WITHDRAWN_CODES.get(short, short)
        for short, longs in _long_codes().items()
        for long in longs
    }
