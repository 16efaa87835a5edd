"""The codes of Wikipedia editions, where they differ from language codes."""

# Each edition's names. Wikipedia stores its interlanguage links under the first.
_NAMES = {
    "als": ("als", "gsw"),
    "bat-smg": ("bat-smg", "sgs"),
    "be-tarask": ("be-x-old", "be-tarask"),
    "fiu-vro": ("fiu-vro", "vro"),
    "ms": ("ms", "zlm"),
    "no": ("no", "nb"),
    "roa-rup": ("roa-rup", "rup"),
    "zh-classical": ("zh-classical", "lzh"),
    "zh-min-nan": ("zh-min-nan", "nan"),
    "zh-yue": ("zh-yue", "yue"),
}
_EDITIONS = {name: edition for edition, names in _NAMES.items() for name in names}

# Editions that a parser of language tags would reject, or take for another edition.
IRREGULAR = frozenset({*_NAMES, "cbk-zam", "map-bms", "nds-nl", "roa-tara", "simple"})


def edition_code(code: str) -> str:
    """The code in the edition's address: "no" for "nb", "be-tarask" for "be-x-old"."""
    code = code.strip().lower().replace("_", "-")
    return _EDITIONS.get(code, code)


def link_prefixes(code: str) -> tuple[str, ...]:
    """The prefixes under which links to an edition may be stored, the likeliest first."""
    edition = edition_code(code)
    return _NAMES.get(edition, (edition,))
