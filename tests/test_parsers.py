"""Seeded properties of the parsers: each gives back what was written, or a clear refusal.

Those of wikitext, tags, tokens and engine pieces are beside their other tests.
"""

import csv
import io
import json
import unicodedata
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from omegat_bridge import BridgeError, format_tmx
from omegat_bridge.tmx import stream_units
from omegat_bridge.xml_text import xml_safe
from rbmt import BadLanguageCode, Pair, RbmtError
from rbmt.apertium import stream
from rbmt.apertium.modes import parse_mode
from rbmt.marks import unmark
from rbmt.paradigms import Frequencies, read_monodix
from spe_training import SpeError
from spe_training.io.decoding import decode_chunks
from spe_training.io.textfiles import decode, split_lines, stream_lines
from tests.wikipost.corpus.test_reading import CORPORA
from wikipost.corpus import read_corpus
from wikipost.corpus.formats.jsonl import stream_objects
from wikipost.corpus.records import make_record
from wikipost.corpus.sheets import read_rows
from wikipost.corpus.writing import write_part
from wikipost.errors import WikipostError
from wikipost.preparation.mappings import parse_terms
from wikipost.settings import Settings, read_toml

REFUSALS = (BridgeError, RbmtError, SpeError, WikipostError)
ES_CA = Pair.parse("es-ca")
ROOT = Path(__file__).parents[1]
AWKWARD = st.text("añ😀 \t\r\n\u2028\x85\x1b\"',;|<>&#x1/[]{}\\^$*@~", max_size=25)


def cut(data, size):
    return [data[at : at + size] for at in range(0, len(data), size)]


@st.composite
def damaged(draw, data):
    """With a few stretches cut out, and others put in their place."""
    for _ in range(draw(st.integers(1, 3))):
        start, other = (draw(st.integers(0, len(data))) for _ in range(2))
        new = draw(st.binary(max_size=2) | AWKWARD.map(str.encode) | st.just(data[other:][:40]))
        data = data[:start] + new + data[start + draw(st.integers(0, 20)) :]
    return data


@given(AWKWARD, st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "utf-32"]), st.integers(1, 9))
def test_text_decodes_and_splits_the_same_in_chunks_of_any_size(text, encoding, size):
    chunks = list(decode_chunks(cut(text.encode(encoding), size + 3), "f"))
    assert "".join(chunks) == text
    assert list(stream_lines(cut(text, size))) == split_lines(text)


@given(st.binary(max_size=40))
def test_any_bytes_are_text_or_are_refused(data):
    with suppress(SpeError):
        assert decode(data, "f").encode() is not None


@given(st.lists(st.tuples(AWKWARD, AWKWARD), max_size=3), st.integers(60, 70))
def test_tmx_gives_back_any_text(pairs, size):
    units = stream_units(cut(format_tmx(pairs, "es", "ca").decode(), size), "f")
    found = [tuple(variant.text for variant in unit.variants) for unit in units]
    assert found == [tuple(map(xml_safe, pair)) for pair in pairs]


@given(
    st.lists(st.dictionaries(AWKWARD, AWKWARD | st.none() | st.integers(), max_size=3)),
    st.integers(1, 9),
)
def test_json_streams_as_it_loads(objects, size):
    for text in (json.dumps(objects, indent=1), "\n".join(map(json.dumps, objects))):
        assert [found for _, found in stream_objects(cut(text, size), "f")] == objects


@given(st.lists(st.tuples(AWKWARD, AWKWARD), max_size=4), st.sampled_from(",;"))
@example([("\t", "\n\t")], ",")
@example([(";", ","), (",", "\n,"), (",", "\n,")], ";")
@example([(";", "\n;")], ",")
def test_a_sheet_gives_back_its_cells(rows, delimiter):
    rows = [[f"a{cell}b".replace("\r", "") for cell in row] for row in rows]
    csv.writer(out := io.StringIO(), delimiter=delimiter).writerows([["source", "target"], *rows])
    assert [cells for _, cells in read_rows(split_lines(out.getvalue()), "f")][1:] == rows


@settings(max_examples=40)
@given(st.lists(st.tuples(AWKWARD, AWKWARD, AWKWARD), min_size=1, max_size=3))
@pytest.mark.parametrize("form", ["jsonl", "tmx", "wmt"])
def test_a_written_corpus_reads_back(form, rows):
    records = [make_record(f"a{s}", mt, f"b{t}", article=mt, suggestion=t) for s, mt, t in rows]
    with TemporaryDirectory() as folder:
        write_part(records, ES_CA, form, Path(folder), "corpus")
        assert list(read_corpus([folder], ES_CA)) == records


@settings(max_examples=40)
@given(st.data())
@pytest.mark.parametrize("kind", CORPORA)
def test_a_damaged_corpus_gives_plain_records_or_is_refused(kind, data):
    with TemporaryDirectory() as folder, suppress(*REFUSALS):
        paths = [Path(folder, name) for name in CORPORA[kind]]
        for path, text in zip(paths, CORPORA[kind].values(), strict=True):
            path.write_bytes(data.draw(damaged(text.encode())))
        for record in read_corpus(paths, ES_CA):
            assert record.target == unicodedata.normalize("NFC", record.target.strip()) != ""


@given(st.data())
@pytest.mark.parametrize(
    ("sample", "read"),
    [
        ("corpora/dix/sample.es.dix", read_monodix),
        ("tests/formats/0.1/home/wikipost.toml", lambda path: read_toml(path, Settings)),
    ],
    ids=["dix", "settings"],
)
def test_a_damaged_file_reads_or_is_refused_by_name(sample, read, data):
    with TemporaryDirectory() as folder:
        (path := Path(folder, "damaged")).write_bytes(
            data.draw(damaged((ROOT / sample).read_bytes()))
        )
        try:
            read(path)
        except REFUSALS as error:
            assert "damaged" in str(error)


@given(AWKWARD)
def test_lists_of_terms_words_and_commands_read_or_are_refused(text):
    with suppress(WikipostError):
        assert all(term.source and term.target for term in parse_terms(text, "f", ES_CA))
    with suppress(RbmtError):
        Frequencies.from_list(split_lines(text), "f")
    with suppress(RbmtError, ValueError):
        assert all(isinstance(word, str) for command in parse_mode(text) for word in command)


@given(
    st.lists(
        st.sampled_from(["es", "CA", "spa", "Latn", "valencia", "419", "x", *"-_|@."]), max_size=7
    )
)
def test_a_pair_that_parses_is_written_so_that_it_parses_the_same(parts):
    with suppress(BadLanguageCode):
        pair = Pair.parse("".join(parts))
        assert Pair.parse(f"{pair.source}|{pair.target}") == pair


@given(AWKWARD)
def test_apertiums_stream_and_marks_leave_any_text_as_it_was(text):
    assert stream.decode_reply(stream.encode(f"a{text}b")) == f"a{text}b"
    assert unmark(f"{text} word", f"{text} *word").text == f"{text} word"
