"""What extraction is told about a template."""

from dataclasses import dataclass, field

from wikipost.wikitext.syntax import Template


@dataclass(frozen=True)
class TemplatePlan:
    """What becomes of a template and its parameters."""

    name: str | None = None
    """Its new name, if it gets one."""
    parameters: dict[str, str] = field(default_factory=dict)
    """The new names of its parameters."""
    prose: dict[str, bool] = field(default_factory=dict)
    """The parameters that are known to be prose, or known not to be."""


@dataclass(frozen=True)
class Reading:
    """Where the prose of one use of a template is."""

    kind: str = ""
    contexts: dict[str, str] = field(default_factory=dict)
    """The parameters that are prose, each with what to tell the translator."""
    wraps: str | None = None
    """The parameter whose words are part of the sentence around the template."""


@dataclass(frozen=True)
class Fitted(Template):
    """A template that is already in the target wiki's terms."""

    reading: Reading
