from datetime import UTC, datetime

import pytest

from omegat_bridge import BrokenTmx, Variant, format_tmx, read_tmx
from tests.shared_data import SHARED, needs_shared

TMX = """<?xml version="1.0" encoding="{encoding}"?>
<!DOCTYPE tmx SYSTEM "tmx14.dtd">
<tmx version="1.4"><header srclang="ES-es"/><body><!-- Default translations -->
<tu><prop type="id">7</prop>
<tuv xml:lang="ca" changeid="v1" changedate="20260102T030405Z"><seg>{segment}</seg></tuv>
<tuv lang="ES-es"><seg>año</seg></tuv></tu>
</body></tmx>"""


def read(tmp_path, data):
    (tmp_path / "a.tmx").write_bytes(data)
    return read_tmx(tmp_path / "a.tmx")


@pytest.mark.parametrize(
    ("declared", "actual"),
    [
        ("UTF-8", "utf-8"),
        ("UTF-8", "utf-8-sig"),
        ("UTF-8", "utf-16"),
        ("UTF-16", "utf-16-be"),
        ("UTF-16", "utf-8"),
        ("UTF-8", "utf-32"),
        ("windows-1252", "cp1252"),
    ],
)
def test_a_file_reads_the_same_in_any_encoding(tmp_path, declared, actual):
    tmx = read(tmp_path, TMX.format(encoding=declared, segment="col·lecció").encode(actual))
    assert tmx.source_language == "ES-es"
    assert tmx.units[0].properties == {"id": "7"}
    assert tmx.units[0].variants == (
        Variant("ca", "col·lecció", "v1", datetime(2026, 1, 2, 3, 4, 5, tzinfo=UTC)),
        Variant("ES-es", "año"),
    )


@pytest.mark.parametrize(
    ("segment", "text"),
    [
        ("&lt;g0&gt;a&lt;/g0&gt;", "<g0>a</g0>"),
        ('<bpt i="5">&lt;g0&gt;</bpt>a<ept i="5">&lt;/g0&gt;</ept>', "<g0>a</g0>"),
        ('<bpt i="1">{\\b </bpt>a<ept i="1">}</ept><ph x="2">&lt;br/></ph>', "<g1>a</g1><x2/>"),
        ("a <hi>b</hi> c", "a b c"),
    ],
)
def test_inline_codes_become_shortcuts(tmp_path, segment, text):
    tmx = read(tmp_path, TMX.format(encoding="UTF-8", segment=segment).encode())
    assert tmx.units[0].variants[0].text == text


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "not a readable TMX file"),
        (b'<?xml version="1.0"?>\n<tmx>\n<body><tu>', "line 3"),
        (b"<html/>", "opens with <html>"),
        (b"<tmx>\xe9</tmx>", "save it as UTF-8"),
        (b'<!DOCTYPE tmx [<!ENTITY e "x">]><tmx><seg>&e;</seg></tmx>', "custom entity"),
    ],
)
def test_a_broken_file_is_named_with_the_cause(tmp_path, data, cause):
    with pytest.raises(BrokenTmx, match=f"a.tmx.*{cause}"):
        read(tmp_path, data)


def test_any_text_can_be_written(tmp_path):
    tmx = read(tmp_path, format_tmx([(" a\x01 < <g0>b</g0>", "&\uffff😀 ")], "es", "ca"))
    assert [v.text for v in tmx.units[0].variants] == [" a < <g0>b</g0>", "&😀 "]


@needs_shared
def test_files_from_omegat_and_the_compliance_kit_read_whole():
    paths = sorted((SHARED / "data" / "tmx").glob("*.tmx"))
    assert len(paths) > 10
    for path in paths:
        units = path.read_bytes().replace(b"\0", b"").count(b"</tu>")
        assert len(read_tmx(path).units) == units, path.name
