"""The choices that extraction leaves open: where links lead, and what templates are called."""

from collections.abc import Sequence

from wikipost.wikitext.dialect import Dialect
from wikipost.wikitext.document import Markup
from wikipost.wikitext.syntax import Node
from wikipost.wikitext.templates.plan import TemplatePlan


class Adapter:
    """Keeps everything as it is in the source. `WikiAdapter` fits it to another wiki."""

    def __init__(self, source: Dialect) -> None:
        self.source = source
        self.target = source

    def drops(self, node: Node) -> bool:
        """Whether to leave a node out of the translation."""
        return False

    def link(self, target: str, label: str, piped: bool) -> Markup | None:
        """The markup for a link, or None to leave only its label."""
        return Markup("link", f"link to {target.strip()}", target=target)

    def embed(self, target: str) -> str:
        """The new target of an image or a category."""
        return target

    def image_option(self, text: str) -> str:
        return text

    def citation_text(self, text: str) -> str:
        """The new form of the text of a reference, which is not translated."""
        return text

    def cited_label(self, target: str, label: str) -> str:
        """The new label of a link in a hand-written reference."""
        return label

    def magic_word(self, text: str) -> str:
        """The new form of a parser function's name or of a `__SWITCH__`."""
        return text

    def template(self, name: str, used: Sequence[str]) -> TemplatePlan:
        """The plan for a template whose parameters `used` have values."""
        return TemplatePlan()
