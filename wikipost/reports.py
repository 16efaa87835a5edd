"""The name under which `wikipost.selection.reports` was released."""

from wikipost.selection.reports import FORMATS, outcome, remarks, save, show

__all__ = ["FORMATS", "outcome", "remarks", "save", "show"]
