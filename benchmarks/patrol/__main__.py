"""Counts the faults that nobody typed in real articles, as the target wiki renders them.

Each article is prepared against local wikis with no mapping file, and every suggestion is accepted.
The wikis' templates, links, categories and files are model-written stand-ins: see wikis.
The exit status is 1 if any count is above 0.

Usage: .venv/bin/python -m benchmarks.patrol --data FOLDER [--only TITLE] [--out DIR] [--verbose]
"""

import argparse
import html
import json
import re
import sys
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path
from tempfile import TemporaryDirectory, mkdtemp
from typing import Any

from benchmarks.patrol import faults
from benchmarks.patrol.articles import Article, read_articles
from benchmarks.patrol.family import fill, start
from benchmarks.patrol.templates import FOLDER, description
from rbmt import Pair, Translation
from wikipost.errors import WikipostError
from wikipost.preparation.prepare import prepare_project
from wikipost.publishing.page import Page
from wikipost.publishing.publish import Options, review_text
from wikipost.publishing.work import Work
from wikipost.settings import Settings, WikiSettings
from wikipost.workspace import Workspace

_BLANK = "data:image/svg+xml,%3Csvg xmlns='http://www.w3.org/2000/svg'/%3E"


@dataclass(frozen=True)
class Result:
    page: Page
    source_html: str
    html: str
    segments: int
    faults: dict[str, list[str]]


@contextmanager
def open_wikis(
    folder: Path, articles: Sequence[Article], template_data: Mapping[str, Any]
) -> Iterator[Workspace]:
    """A new workspace that knows only local wikis, which hold the articles and what they use."""
    with start(folder / "wikis", articles) as wikis:
        apis = {code: WikiSettings(api=wiki.api) for code, wiki in wikis.items()}
        (folder / "home").mkdir()
        with Workspace(folder / "home", Settings(default_api="", wikis=apis)) as workspace:

            def translate(article: Article, titles: Sequence[str]) -> list[str]:
                replies = workspace.engine(_pair(article)).translate_many(titles)
                return [
                    re.sub(r"[#<>\[\]|{}*@]", "", reply.text)
                    if isinstance(reply, Translation)
                    else title
                    for title, reply in zip(titles, replies, strict=True)
                ]

            fill(wikis, articles, template_data, translate)
            yield workspace


def render(workspace: Workspace, code: str, wikitext: str, title: str) -> str:
    reply = workspace.wikis.edition(code).api.post(
        "parse",
        text=wikitext,
        title=title,
        contentmodel="wikitext",
        pst=1,
        prop="text|categorieshtml",
        disablelimitreport=1,
        disableeditsection=1,
        disabletoc=1,
    )["parse"]
    return f"{reply['text']}{reply['categorieshtml']}"


def count(
    language: str, source_html: str, page_html: str, marked_html: str, segments: Mapping[int, str]
) -> dict[str, list[str]]:
    source, page = faults.read(source_html), faults.read(page_html)
    words = description(language)["language"]
    return {
        "Red templates": faults.red_templates(page),
        "Reference errors": faults.reference_errors(page),
        "References lost": faults.references_lost(source, page),
        "Source dates": faults.source_dates(source, page, words["months"].split()),
        "Source headings": faults.source_headings(source, page, words["shared"].split()),
        "Unseen segments": faults.unseen_segments(faults.read(marked_html), segments),
        "Red files": faults.red_files(page),
        "Red categories": faults.red_categories(page),
        "Banners": faults.banners(page),
    }


def patrol(workspace: Workspace, article: Article) -> Result:
    pair = _pair(article)
    campaign = workspace.settings.campaign(pair)
    project = Path(mkdtemp(dir=workspace.home))
    prepared = prepare_project(workspace, pair, project, title=article.title)
    sources = [segment.source for segment in prepared.document.segments]
    accepted = {
        index: draft.suggestion if draft else sources[index]
        for index, draft in enumerate(prepared.drafts)
    }
    body = {index: each.text for index, each in enumerate(sources) if index != prepared.title_index}
    marked = accepted | {
        index: replace(accepted[index], text=f"{accepted[index].text} {faults.marker(index)}")
        for index in body
    }
    works = (Work(prepared, each, campaign) for each in (accepted, marked))
    page, marked_page = (review_text(work, Options()).page for work in works)
    source_html = render(workspace, article.language, article.wikitext, article.title)
    source = faults.read(source_html)
    for gap in faults.red_templates(source) + faults.red_files(source):
        print(f"{article.title}: the source wiki itself lacks {gap}", file=sys.stderr)
    page_html = render(workspace, article.target, page.wikitext, page.title)
    marked_html = render(workspace, article.target, marked_page.wikitext, page.title)
    found = count(article.language, source_html, page_html, marked_html, body)
    return Result(page, source_html, page_html, len(body), found)


def keep(out: Path, article: Article, result: Result) -> None:
    """Write both wikitexts, and both pages with nothing left to fetch."""
    out.mkdir(parents=True, exist_ok=True)
    name = re.sub(r"[^\w-]+", "_", f"{article.language}-{article.title}").strip("_")
    style = (FOLDER / "page.css").read_text("utf-8")
    for suffix, code, title, wikitext, body in (
        (".source", article.language, article.title, article.wikitext, result.source_html),
        ("", article.target, result.page.title, result.page.wikitext, result.html),
    ):
        body = re.sub(r'(<img\b[^>]*? src=")[^"]*', rf"\1{_BLANK}", body)
        head = f'<!doctype html><html lang="{code}"><meta charset="utf-8"><style>{style}</style>'
        heading = f"<title>{html.escape(title)}</title><h1>{html.escape(title)}</h1>"
        (out / f"{name}{suffix}.html").write_text(head + heading + body, "utf-8")
        (out / f"{name}{suffix}.wiki").write_text(wikitext, "utf-8")


def report(workspace: Workspace, articles: Sequence[Article], options: argparse.Namespace) -> bool:
    """Print the table, and say whether every article was prepared and is free of faults."""
    totals: Counter[str] = Counter()
    details, failed = [], 0
    for article in articles:
        name = f"{_pair(article)} {article.title}"
        try:
            result = patrol(workspace, article)
        except WikipostError as error:
            print(f"{name} was not prepared: {error}", file=sys.stderr)
            failed += 1
            continue
        row = {"Segments": result.segments} | {k: len(v) for k, v in result.faults.items()}
        if not totals:
            print(f"| Article | {' | '.join(row)} |\n|---|{'---:|' * len(row)}")
        totals.update(row)
        print(f"| {name} | {' | '.join(map(str, row.values()))} |", flush=True)
        for kind, found in result.faults.items():
            details += [f"{name}: {kind}: {n} × {each[:160]}" for each, n in Counter(found).items()]
        if options.out:
            keep(options.out, article, result)
    done = f"{len(articles) - failed} of {len(articles)}"
    print(f"| Total, {done} | {' | '.join(map(str, totals.values()))} |")
    if options.verbose:
        print("", *details, sep="\n")
    return not details and not failed


def _pair(article: Article) -> Pair:
    return Pair.parse(f"{article.language}-{article.target}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument(
        "--data",
        type=Path,
        required=True,
        metavar="FOLDER",
        help="holds wikitext/, editions/ and templatedata.json",
    )
    parser.add_argument(
        "--only",
        action="append",
        metavar="TITLE",
        help="a title, a title with its language (fr:Berlin), or a language; may be repeated",
    )
    parser.add_argument("--out", type=Path, metavar="DIR", help="keep the wikitext and HTML here")
    parser.add_argument("--verbose", action="store_true", help="name each fault")
    options = parser.parse_args()
    try:
        articles = read_articles(options.data)
        template_data = json.loads((options.data / "templatedata.json").read_text("utf-8"))
    except OSError as error:
        parser.error(str(error))
    if options.only:
        names = {
            each: {each.title, each.language, f"{each.language}:{each.title}"} for each in articles
        }
        if unknown := set(options.only).difference(*names.values()):
            parser.error(f"there is no article {', '.join(sorted(unknown))}")
        articles = [each for each in articles if names[each] & set(options.only)]
    with (
        TemporaryDirectory() as scratch,
        open_wikis(Path(scratch), articles, template_data) as workspace,
    ):
        sys.exit(0 if report(workspace, articles, options) else 1)


if __name__ == "__main__":
    main()
