"""All that OmegaT sees: tags, projects and TMX. The MT routes are in `omegat_bridge.apy`."""

from omegat_bridge.errors import BridgeError, BrokenTmx
from omegat_bridge.project import Project, Term, format_glossary, saved_memory, write_project
from omegat_bridge.projection import Link, Range, project_tags
from omegat_bridge.tags import Tag, TaggedText, compare_tags, strip_tags
from omegat_bridge.tmx import Tmx, TmxUnit, Variant, format_tmx, read_tmx, stream_units, write_units
from omegat_bridge.xliff import Unit
from omegat_bridge.xml_stream import stream_elements
from omegat_bridge.xml_text import xml_safe

__all__ = [
    "BridgeError",
    "BrokenTmx",
    "Link",
    "Project",
    "Range",
    "Tag",
    "TaggedText",
    "Term",
    "Tmx",
    "TmxUnit",
    "Unit",
    "Variant",
    "compare_tags",
    "format_glossary",
    "format_tmx",
    "project_tags",
    "read_tmx",
    "saved_memory",
    "stream_elements",
    "stream_units",
    "strip_tags",
    "write_project",
    "write_units",
    "xml_safe",
]
