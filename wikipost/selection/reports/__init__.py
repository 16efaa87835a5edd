"""A selection as a terminal table, an HTML page, CSV, JSON or a wikitable."""

from wikipost.selection.reports.output import FORMATS, save, show
from wikipost.selection.reports.wording import outcome, remarks

__all__ = ["FORMATS", "outcome", "remarks", "save", "show"]
