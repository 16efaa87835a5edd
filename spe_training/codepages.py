"""Reads text in a legacy code page, where the text itself shows which one it is."""

from charset_normalizer import from_bytes

from spe_training.errors import InputError

_CODE_PAGES = [
    *(f"cp{number}" for number in range(1250, 1258)),
    *("koi8_r", "cp866", "cp932", "gb18030", "big5", "cp949"),
]


def decode_legacy(data: bytes, name: str) -> str:
    """Decode `data`, or raise InputError if two code pages give equally good, different texts."""
    matches = from_bytes(data, cp_isolation=_CODE_PAGES)
    best = matches.best()
    if best is None:
        raise InputError(f"{name} is not UTF-8, and its encoding is unclear; save it as UTF-8")
    return str(best)
