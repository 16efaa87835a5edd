"""Lays out an OmegaT project, and finds the memory that OmegaT saves in it."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from lxml import etree

from omegat_bridge.tmx import format_tmx
from omegat_bridge.xliff import Unit, format_xliff
from omegat_bridge.xml_text import serialise

_FOLDERS = {
    "source_dir": "source",
    "target_dir": "target",
    "tm_dir": "tm",
    "glossary_dir": "glossary",
    "dictionary_dir": "dictionary",
}

# OmegaT 5.8 and later choose another XLIFF filter unless told. By default every version also
# hides the tags at a segment's edges and collapses spaces, which changes the memory's keys.
_FILTERS = """\
<?xml version="1.0" encoding="UTF-8"?>
<filters removeTags="false" removeSpacesNonseg="false" preserveSpaces="true">
  <filter className="org.omegat.filters3.xml.xliff.XLIFFFilter" enabled="true">
    <files sourceFilenameMask="*.xlf" targetFilenamePattern="${filename}"/>
    <option name="alttransid" value="true"/>
  </filter>
</filters>
"""


@dataclass(frozen=True)
class Term:
    """A glossary entry."""

    source: str
    target: str
    comment: str = ""


@dataclass(frozen=True)
class Project:
    """What a translator is given. Languages are BCP 47 tags."""

    name: str
    source_language: str
    target_language: str
    units: Sequence[Unit]
    glossary: Sequence[Term] = ()
    matches: Sequence[tuple[str, str]] = ()
    """Earlier translations by people, as (source, translation)."""


def write_project(project: Project, folder: Path) -> None:
    """Write `project` into `folder`."""
    for name in (*_FOLDERS.values(), "omegat", "tm/mt"):
        (folder / name).mkdir(parents=True, exist_ok=True)
    languages = (project.source_language, project.target_language)
    suggestions = {
        str(unit.source): str(unit.suggestion) for unit in project.units if unit.suggestion
    }
    files = {
        "omegat.project": _properties(*languages),
        "omegat/filters.xml": _FILTERS.encode(),
        "source/article.xlf": format_xliff(project.name, project.units, *languages),
        # OmegaT offers what is in tm/mt as a match, but never takes it for a translation.
        "tm/mt/suggestions.tmx": format_tmx(suggestions.items(), *languages),
    }
    if project.matches:
        files["tm/campaign.tmx"] = format_tmx(project.matches, *languages)
    if project.glossary:
        files["glossary/terms.utf8"] = format_glossary(project.glossary)
    for name, content in files.items():
        (folder / name).write_bytes(content)


def format_glossary(terms: Sequence[Term]) -> bytes:
    """A glossary file. OmegaT reads it as UTF-8 if its name ends in `.utf8`."""
    rows = ((term.source, term.target, term.comment) for term in terms)
    return "".join("\t".join(" ".join(c.split()) for c in row) + "\n" for row in rows).encode()


def saved_memory(folder: Path) -> Path | None:
    """The TMX that holds a project's translations, or None if OmegaT has saved none.

    The editor saves to `omegat/project_save.tmx`. The console modes write only the export that
    comes with the translated documents, named after the project's folder at the time.
    """
    if (saved := folder / "omegat" / "project_save.tmx").is_file():
        return saved
    return max(folder.glob("*-omegat.tmx"), key=lambda path: path.stat().st_mtime, default=None)


def _properties(source_language: str, target_language: str) -> bytes:
    root = etree.Element("omegat")
    project = etree.SubElement(root, "project", version="1.0")
    values = {
        **dict.fromkeys(_FOLDERS, "__DEFAULT__"),
        "source_lang": source_language,
        "target_lang": target_language,
        "sentence_seg": "false",
        "support_default_translations": "true",
        "remove_tags": "false",
    }
    for name, value in values.items():
        etree.SubElement(project, name).text = value
    return serialise(root)
