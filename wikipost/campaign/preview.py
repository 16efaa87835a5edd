"""Saves a review as a page that the volunteer can open."""

from pathlib import Path

from jinja2 import Environment, PackageLoader

from wikipost.campaign.publish import Review
from wikipost.files import write_file


def write_preview(review: Review, folder: Path) -> Path:
    """Write `preview.html` and `preview.wiki` into a project, and return the first."""
    templates = Environment(loader=PackageLoader("wikipost.campaign"), autoescape=True)
    write_file(folder / "preview.wiki", review.page.wikitext + "\n")
    write_file(
        folder / "preview.html", templates.get_template("preview.html").render(review=review)
    )
    return folder / "preview.html"
