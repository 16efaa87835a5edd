"""Fills a home folder for the load benchmark, with no wiki."""

from datetime import timedelta
from hashlib import sha256
from itertools import cycle, islice
from pathlib import Path
from typing import Any

from benchmarks.data_folder import DataFolder
from rbmt import Pair
from wikipost.campaign.campaigns import Rules
from wikipost.editing.work import store_prepared
from wikipost.learning.train import train
from wikipost.preparation.adapt import adapt_offline
from wikipost.preparation.prepare import prepare_adapted
from wikipost.settings import CampaignSettings
from wikipost.store.database import now
from wikipost.store.post_edit import PostEdit
from wikipost.store.schema import articles, campaigns, contributions, post_edits
from wikipost.workspace import Workspace

PAIR = "es-ca"
SEGMENTS_AN_ARTICLE = 50


def trained_home(home: Path, data: DataFolder) -> Path:
    settings = 'default_api = ""\nretrain_after = 0\nrequests_a_minute = 1000000\n'
    (home / "wikipost.toml").write_text(settings)
    with Workspace.open(home) as workspace:
        examples = data.read("es-ca/train")
        workspace.store.add(PostEdit(PAIR, e.source, e.post_edit, e.raw) for e in examples)
        train(workspace, Pair.parse(PAIR))
        with workspace.database.transaction(write=True) as connection:
            rules = Rules(name="Load").model_dump_json()
            connection.execute(campaigns.insert(), {"pair": PAIR, "rules": rules})
    return home


def article_row(title: str, state: str) -> dict[str, object]:
    blank = dict.fromkeys(("source_url", "comment", "published_url"), "")
    known = {"campaign": 1, "pair": PAIR, "title": title, "state": state}
    return {**blank, **known, "words": 900, "minutes": 60}


def add_articles(workspace: Workspace, texts: list[list[str]]) -> None:
    """Open articles, already cut, with a segment for each of their sentences."""
    pair = Pair.parse(PAIR)
    for number, sentences in enumerate(texts, 1):
        adapted = adapt_offline("\n\n".join(sentences), pair)
        prepared = prepare_adapted(
            workspace, pair, CampaignSettings(), adapted, f"Article {number}"
        )
        with workspace.database.transaction(write=True) as connection:
            connection.execute(articles.insert(), article_row(f"Article {number}", "open"))
            store_prepared(connection, number, prepared)


def fill_store(workspace: Workspace, data: DataFolder, size: int) -> None:
    """Distinct segments in published articles, each made of two messages. Rows go in directly."""
    examples = data.read("es-ca/train") + data.read("es-ca/stream")
    pairs = zip(cycle(examples), cycle(examples[1:]))
    with workspace.database.transaction(write=True) as connection:
        for number in range(size // SEGMENTS_AN_ARTICLE):
            key = {"pair": PAIR, "article": f"Done {number}", "volunteer": f"V {number % 100}"}
            when, rows = now() - timedelta(minutes=size - number), list[dict[str, Any]]()
            for one, other in islice(pairs, SEGMENTS_AN_ARTICLE):
                source, raw = f"{other.source} {one.source}", f"{other.raw} {one.raw}"
                digest = sha256(" ".join(source.split()).encode()).hexdigest()
                texts = {"source": source, "raw": raw, "suggestion": raw}
                texts |= {"text": f"{other.post_edit} {one.post_edit}", "source_digest": digest}
                history = {"segment": f"{number}/{len(rows)}", "version": 1, "collected_at": when}
                blank = dict.fromkeys(("engine", "model", "place"), "")
                rows.append({**key, **texts, **history, **blank, "edited_at": when})
            connection.execute(post_edits.insert(), rows)
            connection.execute(articles.insert(), article_row(key["article"], "published"))
            sums = {"segments": len(rows), "words": sum(len(r["text"].split()) for r in rows)}
            connection.execute(contributions.insert(), {**key, **sums, "seconds": 0})
