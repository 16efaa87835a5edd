"""Which pages are generated, and where they go."""

from sandbox.reference.commands import commands_page
from sandbox.reference.python import python_page
from sandbox.reference.source import ROOT
from wikipost.cli import app

FOLDER = ROOT / "docs" / "reference"
_NOTICE = "<!-- Written by scripts/update-reference. Change the source, and run that again. -->"


def generated_pages() -> dict[str, str]:
    pages = {"commands.md": commands_page(app), "python.md": python_page()}
    return {name: f"{_NOTICE}\n\n{text}\n" for name, text in pages.items()}
