"""Text files as people save them."""

import gzip

import pytest

from spe_training.errors import InputError
from spe_training.io.textfiles import decode, read_lines, read_parallel

SPANISH = "¿El niño está aquí? Sí, en el 1.º piso."
RUSSIAN = "Большой город находится в Европе, на берегу широкой реки."


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        *((SPANISH, name) for name in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252")),
        (SPANISH, "mac_roman"),
        (SPANISH, "cp850"),
        ("El niño", "cp1252"),
        ("L’àvia té una col·lecció de «çà i llà»", "cp1252"),
        ("Gödel y Françoise viajaron a Ávila en otoño; allí está el río.", "cp1252"),
        ("A informação não está disponível", "cp1252"),
        ("Zażółć gęślą jaźń", "cp1250"),
        ("Příliš žluťoučký kůň", "cp1250"),
        ("Az első könyv űrhajókról szól", "cp1250"),
        ("Başka bir ağaç dalı için", "cp1254"),
        (RUSSIAN, "cp1251"),
        (RUSSIAN, "koi8_r"),
        (RUSSIAN, "utf-16-le"),
    ],
)
def test_a_usual_encoding_gives_the_same_text(text, encoding):
    assert decode(text.encode(encoding), "f") == text


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        ("año\nniño\n".encode() + b"ca\xf1a", "f, line 3: byte 0xF1"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "f is not a text file"),
        (b"a\xb6b c\xb6d", "encoding is unclear"),
    ],
)
def test_what_cannot_be_read_is_refused_with_the_cause(data, cause):
    with pytest.raises(InputError, match=cause):
        decode(data, "f")


def test_lines_end_only_where_an_editor_shows_them_ending(tmp_path):
    path = tmp_path / "a.gz"
    path.write_bytes(gzip.compress("one\u2028two\r\n\nthree\x85\x0c\rfour".encode()))
    assert read_lines(path) == ["one\u2028two", "", "three\x85\x0c", "four"]
    (tmp_path / "b").write_text("1\n2\n3\n")
    with pytest.raises(InputError, match=r"a\.gz has 4, .*b has 3"):
        read_parallel(path, tmp_path / "b")
