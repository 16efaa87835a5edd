"""Makes a page that shows a review."""

from jinja2 import Environment, PackageLoader

from wikipost.publishing.publish import Review


def preview_page(review: Review, *, article_only: bool = False) -> str:
    templates = Environment(loader=PackageLoader(__package__), autoescape=True)
    return templates.get_template("preview.html").render(review=review, article_only=article_only)
