"""A selection with awkward titles, to render."""

from datetime import date

import pytest

from wikipost.wiki.gaps import Gap, Page, Reason
from wikipost.wiki.selection import Order, Row, Selection


def row(title, size, editions, *scores, **flags):
    pages = {
        "es": Page(title, size, f"http://127.0.0.1/es/{size}"),
        "ca": Page(f"{title} (ca)", 2 * size, f"http://127.0.0.1/ca/{size}"),
    }
    return Row(Gap(title, pages, editions, **flags), *scores)


@pytest.fixture
def selection():
    namesake = Page("Aljebra", 70, "http://127.0.0.1/eu/Aljebra")
    return Selection(
        source="es",
        target="eu",
        references=["ca"],
        category="Categoría:L'''art & ''más''",
        depth=2,
        max_bytes=30_000,
        order=Order("editions", descending=True),
        made=date(2014, 5, 27),
        rows=[
            row("Zócalo", 900, 12, 100, 0.9, 9.0),
            row("Álgebra", 12_000, 9, 1900, 0.98, 135.2, namesake=namesake),
            row('=SUM(1;2), "x"', 80, 3, 0, None, 0.0, broken_link="-Batura"),
            row("L'''Odissea'' !! R&D: RFC 20 :smile:", 5000, 2),
        ],
        found=4,
        left_out={Reason.IN_TARGET: ["Agua", "Sol"], Reason.LIST: ["Anexo:Ríos"]},
        unknown_titles=["<script>document.title = 'run'</script>"],
    )
