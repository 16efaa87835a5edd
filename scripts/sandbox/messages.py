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


def _read(path: Path) -> dict[str, str]:
    messages = json.loads(path.read_bytes())
    return {
        key: text.strip()
        for key, text in messages.items()
        if isinstance(text, str) and text.strip() and not _MARKUP.search(text)
    }
