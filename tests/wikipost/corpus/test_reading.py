"""The same three segments, in each kind of file and as people save them."""

import bz2
import csv
import gzip
import io
import json
import lzma
import re
import unicodedata
import zipfile
from xml.etree import ElementTree

import pytest
from babel.messages import Catalog
from babel.messages.mofile import write_mo

from omegat_bridge import BridgeError
from spe_training import SpeError
from tests.shared_data import SHARED, needs_shared
from wikipost.corpus import read_corpus
from wikipost.errors import WikipostError

PAIRS = [
    ("El niño está aquí, sí", "El nen és aquí, sí"),
    ('Una "colección"; 3 < 4', 'Una "col·lecció"; 3 < 4'),
    ("Adiós", "Adéu"),
]
REFUSED = (BridgeError, SpeError, WikipostError)


def xml(text):
    return text.replace("<", "&lt;")


def sheet(delimiter, *opening, order=1):
    out = io.StringIO()
    rows = [*opening, *(pair[::order] for pair in PAIRS)]
    csv.writer(out, delimiter=delimiter, lineterminator="\n").writerows(rows)
    return out.getvalue()


def po(language, side):
    entries = (
        f'msgid "m{n}"\nmsgstr {json.dumps(pair[side], ensure_ascii=False)}\n'
        for n, pair in enumerate(PAIRS)
    )
    header = f'msgid ""\nmsgstr ""\n"Language: {language}\\n"\n"PO-Revision-Date: soon\\n"\n'
    return "\n".join(
        [header, *entries, '#, fuzzy\nmsgid "x"\nmsgstr "y"\n', 'msgid "z"\nmsgstr ""']
    )


def messages(side):
    texts = {f"m{n}": pair[side] for n, pair in enumerate(PAIRS)}
    return json.dumps({"@metadata": {"authors": []}, **texts}, ensure_ascii=False, indent=1)


def lines(side):
    return "".join(f"{pair[side]}\n" for pair in PAIRS)


TMX = "".join(
    f'<tu><tuv xml:lang="CA-es"><seg>{xml(b)}</seg></tuv><tuv lang="de"><seg>x</seg></tuv>\n'
    f'<tuv lang="SPA"><seg><bpt i="1">{{b</bpt>{xml(a)}<ept i="1">}}</ept>'
    "&#x1F;\x0b</seg></tuv></tu>"
    for a, b in PAIRS
)
XLIFF_1 = "".join(
    f'<trans-unit id="1"><source><g id="1">{xml(a)}</g><ph>%s</ph></source>\n'
    f"<target>{xml(b)}</target></trans-unit>"
    for a, b in PAIRS
)
XLIFF_2 = "".join(
    f"<segment><source><pc>{xml(b)}</pc></source><target>{xml(a)}</target></segment>\n"
    for a, b in PAIRS
)
CORPORA = {
    "tmx": {"a.tmx": f'<?xml version="1.0" encoding="UTF-8"?>\n<tmx><body>{TMX}</body></tmx>'},
    "tmx by content": {"a.xml": f"<tmx><body>{TMX}</body></tmx>"},
    "xliff 1.2": {
        "a.xlf": '<xliff xmlns="urn:oasis:names:tc:xliff:document:1.2">'
        f'<file source-language="es-MX" target-language="ca">'
        f"<body><group>{XLIFF_1}</group></body></file></xliff>"
    },
    "xliff 2, reversed": {
        "a.xliff": f'<xliff srcLang="ca" trgLang="es"><file><unit>{XLIFF_2}</unit></file></xliff>'
    },
    "csv": {"a.csv": sheet(",")},
    "csv, titled": {"a.CSV": sheet(";", ["Corpus", ""], [], ["Source", "Post-edit"])},
    "csv, by code": {"a.csv": "sep=;\n" + sheet(";", ["CA", "es_ES"], order=-1)},
    "csv, by name": {"a.csv": sheet(",", ["Català", "Spanish"], order=-1)},
    "tsv, quoted": {"a.tsv": sheet("\t")},
    "tsv, plain": {"a.txt": "".join(f"{a}\t{b}\n" for a, b in PAIRS)},
    "json lines": {
        "a.jsonl": "\n\n".join(
            json.dumps({"src": a, "pe": b}, ensure_ascii=False) for a, b in PAIRS
        )
    },
    "json array": {
        "a.json": json.dumps([{"translation": {"ca": b, "es": a}} for a, b in PAIRS], indent=2)
    },
    "po": {"two.po": po("ca", 1), "one.po": po("es_ES", 0)},
    "mediawiki": {"ca.json": messages(1), "es.json": messages(0)},
    "lines, by language": {"a.ca": lines(1), "a.es": lines(0)},
    "lines, by role": {"a.pe": lines(1), "a.src": lines(0)},
    "lines, by order": {"first.txt": lines(0), "second.txt": lines(1)},
}


def zipped(data):
    with zipfile.ZipFile(archive := io.BytesIO(), "w") as file:
        file.writestr(*data)
        file.writestr("__MACOSX/._a", b"\0\5")
    return archive.getvalue()


SAVINGS = {
    "clean": lambda name, text: (name, text.encode()),
    "bom, crlf": lambda name, text: (name, text.replace("\n", "\r\n").encode("utf-8-sig")),
    "utf-16": lambda name, text: (name, text.encode("utf-16")),
    "utf-16, no mark": lambda name, text: (name, text.encode("utf-16-be")),
    "cp1252": lambda name, text: (name, text.replace("\x0b", "").encode("cp1252")),
    "decomposed": lambda name, text: (name, unicodedata.normalize("NFD", text).encode()),
    "gzip": lambda name, text: (f"{name}.gz", gzip.compress(text.encode())),
    "bzip2": lambda name, text: (f"{name}.bz2", bz2.compress(text.encode("utf-16"))),
    "xz": lambda name, text: (f"{name}.xz", lzma.compress(text.encode())),
    "zip": lambda name, text: (f"{name}.zip", zipped((name, text))),
}


@pytest.fixture
def read(tmp_path):
    def save_and_read(files, pair="es-ca", *, as_folder=False):
        for name, data in files.items():
            (path := tmp_path / "in" / name).parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(data.encode() if isinstance(data, str) else data)
        paths = [tmp_path / "in"] if as_folder else [tmp_path / "in" / name for name in files]
        return list(read_corpus(paths, pair))

    return save_and_read


def pairs(records):
    return [(record.source, record.target) for record in records]


@pytest.mark.parametrize("kind", CORPORA)
def test_every_kind_of_file_gives_the_same_pairs_however_it_was_saved(read, kind):
    for saving, save in SAVINGS.items():
        files = dict(save(name, text) for name, text in CORPORA[kind].items())
        assert pairs(read(files)) == PAIRS, saving


@pytest.mark.parametrize("kind", CORPORA)
def test_where_the_chunks_end_makes_no_difference(read, kind, monkeypatch):
    monkeypatch.setattr("omegat_bridge.xml_stream._FED_AT_ONCE", 3)
    monkeypatch.setattr("wikipost.corpus.formats.messages._LINES_A_BATCH", 2)
    for size in (101, 102, 103):
        monkeypatch.setattr("spe_training.io.archives.CHUNK", size)
        files = dict(SAVINGS["bom, crlf"](name, text) for name, text in CORPORA[kind].items())
        assert pairs(read(files)) == PAIRS


def test_line_parallel_files_stay_in_step(read):
    files = {
        "a.src": "uno\u2028dos\n\ntres\x85\x0c.\n",
        "a.mt": "1\n\n3",
        "a.pe": "un\nbuit\ntres\n",
    }
    records = [(each.source, each.mt, each.target) for each in read(files)]
    assert records == [("uno\u2028dos", "1", "un"), ("tres\x85\x0c.", "3", "tres")]


def test_a_quote_in_plain_tsv_is_text(read):
    text = '"Hola", dijo\t"Hola\n"Sí"\t"Sí"\n'
    assert pairs(read({"a.tsv": text})) == [('"Hola", dijo', '"Hola'), ('"Sí"', '"Sí"')]


def test_xliff_gives_its_mt_and_its_sentences(read):
    units = """<trans-unit><source>Uno</source><target>Un</target>
      <alt-trans origin="tm"><target>no</target></alt-trans>
      <alt-trans origin="MT"><target>U</target></alt-trans></trans-unit>
    <trans-unit><source>A. B.</source>
      <seg-source><mrk mtype="seg" mid="1">A.</mrk> <mrk mtype="seg" mid="2">B.</mrk></seg-source>
      <target><mrk mtype="seg" mid="2">b.</mrk> <mrk mtype="seg" mid="1">a.</mrk></target>
    </trans-unit>
    <trans-unit><source>Dos</source><target state="new">Dos</target></trans-unit>
    <trans-unit translate="no"><source>Tres</source><target>Tres</target></trans-unit>"""
    records = read({"a.xlf": f"<xliff><file><body>{units}</body></file></xliff>"})
    assert [(each.source, each.mt, each.target) for each in records] == [
        ("Uno", "U", "Un"),
        ("A.", None, "a."),
        ("B.", None, "b."),
    ]


def mo(language, *texts):
    catalogue = Catalog(locale=language, fuzzy=False)
    catalogue.add("Open", texts[0], context="verb")
    catalogue.add("Open", texts[1], context="state")
    catalogue.add(("file", "files"), texts[2:])
    write_mo(file := io.BytesIO(), catalogue)
    return file.getvalue()


def test_a_tree_of_localisations_joins_by_program_context_and_number(read):
    files = {
        "es/LC_MESSAGES/git.mo": mo("es", "Abrir", "Abierto", "archivo", "archivos"),
        "eu/LC_MESSAGES/git.mo": mo("eu", "Ireki", "Irekita", "fitxategi", "fitxategiak"),
        "fr/LC_MESSAGES/git.mo": mo("fr", "Ouvrir", "Ouvert", "fichier", "fichiers"),
        "eu/LC_MESSAGES/sed.mo": mo("eu", "a", "b", "c", "d"),
        "README": "Not a corpus.",
    }
    assert set(pairs(read(files, "es-eu", as_folder=True))) == {
        ("Abrir", "Ireki"),
        ("Abierto", "Irekita"),
        ("archivo", "fitxategi"),
        ("archivos", "fitxategiak"),
    }


def test_one_localisation_pairs_with_its_originals(read):
    assert pairs(read({"a.po": po("ca", 1)}, "en-ca"))[2] == ("m2", "Adéu")
    assert pairs(read({"a.po": po("ca", 1)}, "ca-en"))[2] == ("Adéu", "m2")


def test_a_declared_code_page_is_believed(read):
    text = 'msgid ""\nmsgstr "Content-Type: text/plain; charset=ISO-8859-5\\n"\n\n'
    text += 'msgid "a"\nmsgstr "ў"'
    assert pairs(read({"be.po": text.encode("iso-8859-5")}, "en-be")) == [("a", "ў")]


@pytest.mark.parametrize(
    ("files", "cause"),
    [
        ({"a.src": "1\n2\n", "a.pe": "1\n"}, r"a\.src has 2, .*a\.pe has 1"),
        ({"a.en": "1\n", "a.ca": "1\n"}, "holds no es-ca pairs; it has ca, en"),
        ({"a.txt": "uno\n"}, r"a\.txt is not a corpus by itself"),
        ({"a.csv": "a1,b\nc,d\ne,f,g\n"}, r"a\.csv, line 3: there are 3 cells, and 2"),
        ({"a.csv": 'a1,b\n"c,d\ne,f\n'}, r"a\.csv, line 2: .*quotes do not pair up"),
        ({"a.csv": "1,2,3,4\n"}, "has 4 columns: head those that matter"),
        ({"a.csv": "en,fr\na,b\n"}, "holds no es-ca pairs; it has en, fr"),
        ({"a.jsonl": '{"source": "a", "target": "b"}\n{"source": }\n\n'}, "line 2: not valid JSON"),
        ({"a.jsonl": '{"source": 1, "target": "b"}'}, "line 1: source should be text"),
        ({"a.jsonl": '{"x": 1}'}, "expected source, mt and target, but found x"),
        ({"a.jsonl": '{"source": "a", "target": "b", "seconds": "x"}'}, "line 1: seconds: "),
        ({"a.json": '[{"source": "a", "target": "b"},'}, "cut short"),
        ({"a.jsonl": '{"a":' * 100_000}, "not usable JSON"),
        ({"a.tmx": "<tmx>\n<tu>"}, r"a\.tmx is not a readable TMX file.*line 2"),
        ({"a.tmx.gz": gzip.compress(b"<tmx></tmx>" * 99)[:-9]}, "damaged gzip file"),
        ({"a.zip": b"PK\3\4 and no more"}, "damaged zip file"),
        ({"a.xlsx": zipped(("[Content_Types].xml", ""))}, "save it as CSV"),
        ({"a.po": po("ca", 1)}, "give its counterpart in es too, or --via es"),
        ({"es.po": "\n\nmsgid a\nwhat", "ca.po": po("ca", 1)}, r"es\.po, line 4: "),
        ({"es.mo": b"\xde\x12\x04\x95", "ca.po": po("ca", 1)}, r"es\.mo is not a \.po"),
    ],
    ids=lambda value: value[:24] if isinstance(value, str) else next(iter(value)),
)
def test_what_cannot_be_read_is_refused_with_its_place_and_cause(read, files, cause):
    with pytest.raises(REFUSED, match=cause):
        read(files)


def test_another_script_or_rival_variant_never_stands_in(read):
    sides = "".join(f'<tuv lang="{c}"><seg>{c}</seg></tuv>' for c in ("en-US", "en-GB", "sr-Cyrl"))
    files = {"a.tmx": f"<tmx><tu>{sides}</tu></tmx>"}
    assert pairs(read(files, "en_GB-en_US")) == [("en-GB", "en-US")]
    assert pairs(read(files, "en_AU-sr")) == [("en-US", "sr-Cyrl")]
    for pair in ("en-sr_Latn", "en_US-en_AU"):
        with pytest.raises(WikipostError, match=r"holds no .* pairs; it has en_GB, en_US, sr_Cyrl"):
            read(files, pair)


def by_the_standard_library(path):
    """Each unit's text by language tag, the first of any that is repeated."""
    data = path.read_bytes()
    if path.suffix != ".tmx":
        data = path.with_suffix("").read_bytes()
    units = []
    for unit in ElementTree.fromstring(data).iter("tu"):
        units.append({})
        for variant in unit.iter("tuv"):
            seg = variant.find("seg")
            inner = ((code.text or "") * (code.tag == "hi") + (code.tail or "") for code in seg)
            text = re.sub(r"</?[a-z]\d/?>", "", (seg.text or "") + "".join(inner)).strip()
            tag = next(value for name, value in variant.items() if name.endswith("lang"))
            units[-1].setdefault(tag.lower(), text)
    return units


@needs_shared
def test_every_shared_memory_gives_the_right_pairs_or_says_that_it_has_none():
    paths = sorted((SHARED / "data" / "tmx").iterdir())
    assert len(paths) >= 19
    for path in paths:
        units = by_the_standard_library(path)
        tags = {tag for unit in units for tag in unit}
        for one, other in ((a, b) for a in tags for b in tags if a != b):
            exact = [(unit[one], unit[other]) for unit in units if {one, other} <= unit.keys()]
            if exact:
                found = pairs(read_corpus([path], f"{one}|{other}"))
                assert [pair for pair in found if pair in exact] == exact, (path.name, one, other)
                assert all(any({*pair} <= {*unit.values()} for unit in units) for pair in found)
        with pytest.raises(WikipostError, match="holds no en-eu pairs"):
            list(read_corpus([path], "en-eu"))


def test_a_compiled_catalogue_in_latin_1_whose_header_is_too(tmp_path):
    catalogue = Catalog("ca", charset="iso-8859-1", last_translator="Traducció <a@example.org>")
    catalogue.add("line", "línia")
    with (tmp_path / "ca.mo").open("wb") as file:
        write_mo(file, catalogue)
    (record,) = read_corpus([tmp_path / "ca.mo"], "en-ca")
    assert (record.source, record.target) == ("line", "línia")
