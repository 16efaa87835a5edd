"""`wikipost corpus`, on real Apertium."""

import gzip
import io
import json
import zipfile
from dataclasses import replace
from datetime import UTC, datetime
from pathlib import Path

import pytest

from tests.spe_training import made_up
from wikipost.corpus import read_corpus
from wikipost.store.post_edit import PostEdit
from wikipost.workspace import Workspace

WHEN = datetime(2026, 3, 2, 10, 5, 1, 250, tzinfo=UTC)
EDIT = PostEdit(
    "es-ca",
    source="Un <g0>archivo</g0><x1/> ",
    text="Un <g0>fitxer</g0><x1/> de <link>disc</link>",
    raw="Un <g0>arxiu</g0><x1/>",
    suggestion="Un <g0>fitxer</g0><x1/>",
    engine="Apertium 1",
    model="3+18",
    article="Archivo | *[x]*",
    revision=7,
    volunteer="Secret name",
    edited_at=WHEN,
    seconds=12.5,
)
EDITS = [
    EDIT,
    replace(EDIT, place="a\nb", text="Dues\r\nlínies\u2028\x1b <br0/>", volunteer="Other"),
    replace(EDIT, source="<x0/>", text="<x0/>", raw=None, suggestion=None, seconds=None),
    PostEdit("es-ca", "Hola", "Hola!", "Hola", simulated=True),
    PostEdit("es-ca", "Hola", "Ei", "Hola"),
]


def save(records, name="a.jsonl"):
    Path(name).write_text("".join(f"{json.dumps(each)}\n" for each in records))
    return name


def corpus(wikipost, command, *arguments, pair="es-ca"):
    done = wikipost("corpus", command, *arguments, "--pair", pair)
    assert done.code == 0, done.err
    return done


def test_bitext_gets_mt_from_the_engine_and_is_marked_as_simulated(wikipost):
    real = {"source": "La casa", "mt": "La seva", "target": "La llar"}
    name = save([{"source": "El perro", "target": "El ca"}, real])
    done = corpus(wikipost, "convert", name, "--to", "jsonl")
    made, kept = map(json.loads, done.out.splitlines())
    assert (made["mt"], made["simulated"], kept) == ("El gos", True, real)
    assert "marked as simulated: 1." in done.err
    bare = {"source": "El perro", "mt": None, "target": "El ca"}
    assert json.loads(corpus(wikipost, "convert", name, "--no-mt").out.splitlines()[0]) == bare
    done = corpus(wikipost, "convert", name, pair="fi-ca")
    assert json.loads(done.out.splitlines()[0]) == bare
    assert "as fi-ca has no engine: 1." in done.err


def test_a_fault_late_in_a_file_leaves_the_output_and_the_store_as_they_were(wikipost):
    name = save([{"source": f"a{n}", "mt": "b", "target": "c"} for n in range(600)] + [[]] + [7])
    Path("out").write_text("before")
    assert (
        "line 602" in wikipost("corpus", "convert", name, "--pair", "es-ca", "--out", "out").error
    )
    assert "line 602" in wikipost("corpus", "import", name, "--pair", "es-ca").error
    with Workspace.open() as workspace:
        assert (Path("out").read_text(), workspace.store.current("es-ca")) == ("before", [])


def test_stats(wikipost):
    name = save(
        [
            {"source": "a b", "mt": "x y z", "target": "x y w", "article": "A", "engine": "E"},
            {"source": "a b", "mt": "x", "target": "x", "article": "B", "simulated": True},
            {"source": "c", "target": "v", "article": "B", "volunteer": "v1"},
        ]
    )
    assert json.loads(corpus(wikipost, "stats", name, "--json").out) == {
        "segments": 3,
        "distinct_sources": 2,
        "articles": 2,
        "volunteers": 1,
        "source_words": 5,
        "target_words": 5,
        "with_mt": 2,
        "simulated": 1,
        "unedited": 1,
        "wer": 25.0,
        "engines": {"E": 1},
    }
    assert corpus(wikipost, "stats", name).out.split()[-5:] == ["WER", "of", "the", "MT", "25.00"]


def test_cleaning_counts_each_reason(wikipost):
    good = [{"source": e.source, "mt": e.raw, "target": e.post_edit} for e in made_up.examples(40)]
    noise = {
        "duplicate": good[0],
        "too long": {"source": "a " * 600, "target": "b " * 600},
        "no words": {"source": "1.", "target": "1."},
        "unequal lengths": {"source": "Sí", "target": "Una frase molt més llarga que la font"},
        "markup": {"source": "{{PLURAL:$1|uno}}", "target": "{{PLURAL:$1|un}}"},
        "copy of the source": {"source": "El perro", "mt": "El gos", "target": "El perro"},
        "misaligned": good[1] | {"target": "Жук полз по дороге к большому дому"},
    }
    done = corpus(wikipost, "clean", save([*good, *noise.values()]), "--no-mt", "--rejected", "no")
    assert list(map(json.loads, done.out.splitlines())) == good
    assert f"Kept 40, dropped 7 ({', '.join(f'{reason}: 1' for reason in noise)})." in done.err
    assert [json.loads(line)["reason"] for line in Path("no").read_bytes().splitlines()] == [*noise]


def test_a_split_keeps_articles_whole_and_repeats_nothing(wikipost):
    texts = [(a, f"Frase {a} y {n}") for a in range(20) for n in range(5)]
    texts += [(a, "Referencias" + "!" * a) for a in range(20)]
    name = save({"source": t, "mt": t, "target": f"{t}.", "article": a} for a, t in texts)
    done = corpus(wikipost, "split", name, "--out", "parts")
    assert done.out.split() == "train 96 dev 10 test 10 left out as repeats 4".split()  # noqa: SIM905
    parts = [
        list(read_corpus(Path("parts").glob(f"{p}.*"), "es-ca")) for p in ("train", "dev", "test")
    ]
    assert [len({each.article for each in part}) for part in parts] == [16, 2, 2]
    assert len({each.article for part in parts for each in part}) == 20
    assert not [each for each in parts[1] + parts[2] if "Referencias" in each.source]
    corpus(wikipost, "split", name, "--out", "again")
    corpus(wikipost, "split", name, "--out", "other", "--seed", 1)
    same, again, other = (
        Path(each, "test.pe").read_bytes() for each in ("parts", "again", "other")
    )
    assert same == again != other
    few = save([{"source": "a", "mt": "b", "target": "c"}])
    assert "3 parts need" in wikipost("corpus", "split", few, "--pair", "es-ca", "--out", "x").error


@pytest.mark.parametrize("form", ["jsonl", "tmx", "wmt"])
def test_export_then_import_loses_nothing(wikipost, form, tmp_path, monkeypatch):
    with Workspace.open() as workspace:
        workspace.store.add(EDITS, imported=True)
    corpus(wikipost, "export", "--out", "named", "--to", form, "--names")
    corpus(wikipost, "export", "--out", "public", "--to", form)
    public = "".join(path.read_text("utf-8") for path in Path("public").iterdir())
    assert "Secret" not in public
    assert "volunteer-2" in public
    assert next(read_corpus(["public"], "es-ca")).target == "Un fitxer de disc"

    monkeypatch.setenv("WIKIPOST_HOME", str(tmp_path / "elsewhere"))
    for other in ["eu-es", "ca-es"][: 1 if form == "tmx" else 2]:
        assert (
            f"holds no {other} pairs"
            in wikipost("corpus", "import", "named", "--pair", other).error
        )
    assert "5 new, 0 revised, 0 already" in corpus(wikipost, "import", "named").out
    assert "0 new, 0 revised, 5 already" in corpus(wikipost, "import", "named").out
    with Workspace.open() as workspace:
        assert workspace.store.current("es-ca") == EDITS


def test_a_correction_to_an_exported_file_is_what_comes_in(wikipost):
    stale = {"source": "a", "mt": "b", "target": "new", "exact": {"target": "<g0>old</g0>"}}
    corpus(wikipost, "import", save([stale]))
    with Workspace.open() as workspace:
        assert [edit.text for edit in workspace.store.current("es-ca")] == ["new"]


def test_a_campaign_is_downloaded_with_its_data_card(team, tmp_path):
    article = team.add_article()
    team.workspace.store.add([replace(EDIT, article=article["title"]), EDIT])
    reply = team.coordinator.send("GET /campaigns/1/corpus.zip?to=wmt")
    with zipfile.ZipFile(io.BytesIO(reply.content)) as archive:
        assert archive.read("es-ca-campaign-1/es-ca.mt") == b"Un arxiu\n"
        card = archive.read("es-ca-campaign-1/README.md").decode()
    (tmp_path / "a.json").write_bytes(team.coordinator.send("GET /campaigns/1/post-edits").content)
    assert next(read_corpus([tmp_path / "a.json"], "es-ca")).mt == "Un arxiu"
    assert 'license: "cc-by-sa-4.0"' in card
    assert (
        f"| {article['title']} | [7](<{team.editions['es'].url}/index.php?oldid=7>) | 1 |" in card
    )


def test_the_report_measures_apertium_hbs_slv(wikipost):
    """The sentences are model-written. The targets are the MT with one word changed."""
    sources = ["Ovo je velika kuća.", "Grad je xqzt i xqzt.", "Blorp je dobar."]
    name = save({"source": source, "target": "-"} for source in sources)
    mt = [
        json.loads(line)["mt"]
        for line in corpus(wikipost, "convert", name, pair="hbs-slv").out.splitlines()
    ]
    assert mt[0] == "To je velika hiša."
    targets = [mt[0].replace("hiša", "stavba"), *mt[1:]]
    name = save({"source": s, "target": t} for s, t in zip(sources, targets, strict=True))
    found = json.loads(corpus(wikipost, "report", name, "--json", pair="hbs-slv").out)
    assert (found["words"], found["coverage"]) == (12, 75.0)
    assert found["unknown"] == [["xqzt", 2], ["Blorp", 1]]
    assert found["wer"] == round(100 / 15, 2)
    Path("text").write_text("\n".join(sources), "utf-16")
    alone = corpus(wikipost, "report", "--text", "text", pair="hbs-slv").out
    assert "75.00%" in alone
    assert "WER" not in alone


def test_an_order_of_columns_that_was_assumed_is_said(wikipost):
    Path("a.tsv").write_text("El perro\tEl gos\tEl ca\n")
    assert (
        "a.tsv has no headings: read as source, mt, target."
        in corpus(wikipost, "stats", "a.tsv").err
    )


def test_the_output_is_what_its_name_says_and_never_replaces_the_input(wikipost):
    name = save([{"source": "a", "mt": "b", "target": "c"}])
    corpus(wikipost, "convert", name, "--out", "b.tmx.gz")
    assert b"<seg>c</seg>" in gzip.decompress(Path("b.tmx.gz").read_bytes())
    refused = wikipost("corpus", "clean", name, "--pair", "es-ca", "--out", f"./{name}")
    assert "a.jsonl would be overwritten" in refused.error
