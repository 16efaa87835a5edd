"""What the reports say about a selection, in the same words in every format."""

from collections.abc import Iterator

from wikipost.selection.reports.columns import measured
from wikipost.wiki.gaps import Gap, Reason
from wikipost.wiki.selection import Selection

_UNKNOWN_TITLES_SHOWN = 10


def headline(selection: Selection) -> str:
    return f"Articles to translate from {selection.source} to {selection.target}"


def scope(selection: Selection) -> str:
    place = selection.category or "a list of titles"
    if selection.category and selection.depth:
        place += f" and {counted(selection.depth, 'level')} of subcategories"
    also = f", also in {' and '.join(selection.references)}" if selection.references else ""
    return f"From {place}{also}, up to {selection.max_bytes:,} bytes, as of {selection.made}."


def outcome(selection: Selection) -> str:
    """How many pages were selected, and what became of the rest."""
    sentence = f"Selected {selection.found:,} of {counted(selection.examined, 'page')}."
    if rest := [f"{label} ({count:,})" for label, count in exclusions(selection)]:
        sentence += f" Left out: {', '.join(rest)}."
    return sentence


def exclusions(selection: Selection) -> list[tuple[str, int]]:
    labels = {
        Reason.IN_TARGET: f"already in {selection.target}",
        Reason.NOT_IN_REFERENCE: f"missing from {' or '.join(selection.references)}",
        Reason.TOO_LARGE: f"over {selection.max_bytes:,} bytes",
        Reason.LIST: "lists",
        Reason.DISAMBIGUATION: "disambiguation pages",
        Reason.REDIRECT: "redirects",
    }
    return [
        (label, len(titles))
        for reason, label in labels.items()
        if (titles := selection.left_out.get(reason))
    ]


def remarks(selection: Selection) -> Iterator[str]:
    """What a reader might otherwise overlook."""
    if len(selection.rows) < selection.found:
        yield f"Only {len(selection.rows):,} of the {selection.found:,} selected are listed."
    if skipped := selection.subcategories_not_searched:
        subcategories = counted(skipped, "subcategory", "subcategories")
        yield f"Not searched: {subcategories} beyond the chosen depth of {selection.depth}."
    if unknown := selection.unknown_titles:
        more = len(unknown) - _UNKNOWN_TITLES_SHOWN
        shown = ", ".join(map(repr, unknown[:_UNKNOWN_TITLES_SHOWN]))
        yield f"No such article in {selection.source}: {shown}" + (
            f" and {more:,} more." if more > 0 else "."
        )
    if measured(selection) == {"words", "effort"}:
        yield (
            f"Coverage was not measured: it needs an engine from {selection.source} "
            f"to {selection.target}."
        )


def warning(gap: Gap, target: str) -> tuple[str, str]:
    """What to check before translating an article, and the title in the target it is about."""
    if gap.namesake:
        return f"May already be in {target} as", gap.namesake.title
    if gap.broken_link:
        return f"Links to a page missing from {target}:", gap.broken_link
    return "", ""


def counted(count: int, one: str, many: str = "") -> str:
    return f"{count:,} {one if count == 1 else many or one + 's'}"
