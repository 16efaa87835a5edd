"""Reads MediaWiki's interface messages: human translations that come with the package."""

import json
import re
from pathlib import Path

from sandbox.mediawiki import MEDIAWIKI

_MARKUP = re.compile(r"[{}\[\]<>|\n]|''|&\w+;|https?:")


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
