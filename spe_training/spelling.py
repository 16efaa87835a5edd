"""Asks a Hunspell dictionary whether a word exists."""

import threading
from codecs import BOM_UTF8
from functools import lru_cache
from pathlib import Path
from typing import Protocol

from hunspell import Hunspell

from spe_training.errors import SpellingError

_LONGEST_WORD = 60


class WordChecker(Protocol):
    """Tells a word of the language from a string of letters."""

    def accepts(self, word: str, /) -> bool: ...


class Speller:
    """A dictionary, named by its .dic file. Safe to share between threads."""

    def __init__(self, path: Path) -> None:
        if path.suffix != ".dic":
            raise SpellingError(f"{path} is not a Hunspell dictionary: name its .dic file")
        self.files: dict[str, bytes] = {}
        for part in (path, path.with_suffix(".aff")):
            if not part.is_file():
                raise SpellingError(f"the Hunspell dictionary file {part} is missing")
            self.files[part.suffix] = part.read_bytes()
        # Hunspell itself would load such a file in silence, and then reject every word.
        if not self.files[".dic"].removeprefix(BOM_UTF8).lstrip()[:1].isdigit():
            raise SpellingError(f"{path}, line 1: a Hunspell dictionary opens with its word count")
        self._hunspell = Hunspell(path.stem, hunspell_data_dir=str(path.parent))
        self._lock = threading.Lock()
        self.accepts = lru_cache(maxsize=1 << 16)(self._accepts)

    def _accepts(self, word: str) -> bool:
        if len(word) > _LONGEST_WORD:
            return False
        try:
            with self._lock:
                return bool(self._hunspell.spell(word))
        except UnicodeEncodeError:
            # The dictionary's own code page cannot even write the word.
            return False
