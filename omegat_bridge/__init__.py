"""All that OmegaT sees: tags, projects and TMX. The MT routes are in `omegat_bridge.apy`."""

from omegat_bridge.errors import BridgeError, BrokenTmx
from omegat_bridge.project import Project, Term, format_glossary, saved_memory, write_project
from omegat_bridge.projection import project_tags
from omegat_bridge.tags import Tag, TaggedText, compare_tags
from omegat_bridge.tmx import Tmx, TmxUnit, Variant, format_tmx, read_tmx
from omegat_bridge.xliff import Unit

__all__ = [
    "BridgeError",
    "BrokenTmx",
    "Project",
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
    "write_project",
]
