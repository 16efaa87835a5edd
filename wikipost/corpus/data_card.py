"""Writes the README that goes with an exported corpus."""

import re
from collections import Counter
from collections.abc import Sequence
from datetime import UTC, datetime
from importlib.metadata import version

from jinja2 import Environment, PackageLoader

from rbmt import Pair
from wikipost.corpus.records import Record
from wikipost.corpus.statistics import measure

_MARKDOWN = re.compile(r"[\\`*_\[\]<>|&#!~]")


def data_card(
    records: Sequence[Record],
    pair: Pair,
    form: str,
    title: str,
    wiki: str,
    licence: str,
    real_names: bool,
) -> str:
    """In Markdown. `wiki` is the address of the source wiki's API, or empty."""
    environment = Environment(
        loader=PackageLoader(__package__, "."), trim_blocks=True, keep_trailing_newline=True
    )
    environment.filters["text"] = lambda text: _MARKDOWN.sub(r"\\\g<0>", " ".join(text.split()))
    dates = [record.edited_at.date() for record in records if record.edited_at]
    return environment.get_template("data_card.md.j2").render(
        title=title,
        pair=pair,
        form=form,
        licence=licence,
        real_names=real_names,
        statistics=measure(records),
        sources=Counter((record.article, record.revision) for record in records),
        wiki=wiki.removesuffix("api.php"),
        dates=dates and (min(dates), max(dates)),
        today=datetime.now(UTC).date(),
        version=version("wikipost"),
    )
