"""Reads MediaWiki's interface messages: human translations that come with the package."""

import json
import re
from pathlib import Path

from sandbox.mediawiki import MEDIAWIKI

_MARKUP = re.compile(r"[{}\[\]<>|\n]|''|&\w+;|https?:")


def parallel_messages(source: str, target: str) -> list[tuple[str, str]]:
    """The messages that both languages have in plain text, each source text once."""
    pairs: dict[str, str] = {}
    for path in sorted(MEDIAWIKI.glob(f"**/i18n/**/{source}.json")):
        other = path.with_name(f"{target}.json")
        theirs = _read(other) if other.is_file() else {}
        for key, text in _read(path).items():
            if key in theirs and len(text.split()) > 1:
                pairs.setdefault(text, theirs[key])
    return list(pairs.items())


def messages(language: str) -> list[str]:
    """The messages of MediaWiki itself that a language has in plain text, each once."""
    path = MEDIAWIKI / "languages" / "i18n" / f"{language}.json"
    return sorted({*_read(path).values()}) if path.is_file() else []


def _read(path: Path) -> dict[str, str]:
    messages = json.loads(path.read_bytes())
    return {
        key: text.strip()
        for key, text in messages.items()
        if isinstance(text, str) and text.strip() and not _MARKUP.search(text)
    }
