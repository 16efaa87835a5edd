"""What the readers of images and templates need of the builder that calls them."""

from contextlib import AbstractContextManager
from typing import Protocol

from wikipost.wikitext.adapter import Adapter
from wikipost.wikitext.dialect import Dialect
from wikipost.wikitext.document import Piece
from wikipost.wikitext.inline import Item
from wikipost.wikitext.syntax import Fragment


class Walker(Protocol):
    adapter: Adapter
    dialect: Dialect

    def citation(self, is_one: bool) -> AbstractContextManager[None]: ...

    def blocks(self, fragment: Fragment, context: str, reserved: str = "") -> list[Piece]: ...

    def prose(self, fragment: Fragment, context: str, reserved: str = "") -> list[Piece]: ...

    def data(self, fragment: Fragment) -> list[Piece]: ...

    def items(self, fragment: Fragment) -> list[Item]: ...
