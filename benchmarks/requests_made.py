"""Counts the requests that preparing real Spanish articles sends to the two wikis.

The wikis are those of the patrol benchmark. They have no Wikidata, whose labels take one more
request for each 50 linked pages that the target lacks.

Usage: .venv/bin/python -m benchmarks.requests_made --data FOLDER
"""

import argparse
import json
import statistics
from pathlib import Path
from tempfile import TemporaryDirectory, mkdtemp

from benchmarks.patrol.__main__ import open_wikis
from benchmarks.patrol.articles import read_articles
from rbmt import Pair
from wikipost.preparation.prepare import prepare_project
from wikipost.workspace import Workspace


def requests_for(workspace: Workspace, title: str) -> int:
    sent: list[object] = []
    hooks = [workspace.wikis.edition(code).api.session.hooks["response"] for code in ("es", "ca")]
    for each in hooks:
        each.append(lambda response, **_: sent.append(response))
    prepare_project(workspace, Pair.parse("es-ca"), Path(mkdtemp(dir=workspace.home)), title=title)
    for each in hooks:
        each.pop()
    return len(sent)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=Path, required=True, help="the folder of public data")
    data = parser.parse_args().data
    try:
        articles = [each for each in read_articles(data) if each.language == "es"]
        template_data = json.loads((data / "templatedata.json").read_text("utf-8"))
    except OSError as error:
        parser.error(str(error))
    with (
        TemporaryDirectory() as folder,
        open_wikis(Path(folder), articles, template_data) as server,
    ):
        print("| Article | KB | First time | After the others above | Second time |")
        print("|---|" + "---:|" * 4)
        rows = []
        for article in articles:
            with Workspace(server.home, server.settings) as new:
                first, second = (requests_for(new, article.title) for _ in range(2))
            size = round(len(article.wikitext.encode()) / 1000)
            rows.append((size, first, requests_for(server, article.title), second))
            print(f"| {article.title} | {' | '.join(map(str, rows[-1]))} |", flush=True)
        medians = (f"{statistics.median(column):g}" for column in zip(*rows, strict=True))
        print(f"| Median of {len(rows)} | {' | '.join(medians)} |")


if __name__ == "__main__":
    main()
