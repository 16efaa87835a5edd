"""Opens a dictionary's XML, plain or gzipped, and follows nothing that it refers to."""

import gzip
import re
import zlib
from collections.abc import Callable
from pathlib import Path

from lxml import etree

from rbmt.paradigms.errors import BadDictionary

Decoder = Callable[[bytes, str], str]
"""Takes a file's bytes and its name, and gives its text."""

_GZIP_MAGIC = b"\x1f\x8b"
_DECLARED = re.compile(rb"<\?xml[^>]*encoding")
_POSITION = re.compile(r",? line \d+, column \d+$")


def parse_xml(path: Path, decode: Decoder | None) -> etree._Element:
    """The root element. `decode` serves for a file that does not declare its encoding."""
    data = path.read_bytes()
    if data.startswith(_GZIP_MAGIC):
        try:
            data = gzip.decompress(data)
        except (OSError, EOFError, zlib.error) as error:
            raise BadDictionary(f"{path} is a damaged gzip file: {error}") from error
    if data.startswith(b"LTTB"):
        raise BadDictionary(f"{path} is a compiled transducer, not the .dix that it was made from")
    encoding = None
    if decode and not _DECLARED.match(data):
        data, encoding = decode(data, str(path)).encode(), "utf-8"
    parser = etree.XMLParser(
        encoding=encoding,
        resolve_entities=False,
        no_network=True,
        remove_comments=True,
        remove_pis=True,
    )
    try:
        root = etree.fromstring(data, parser)
    except etree.XMLSyntaxError as error:
        cause = _POSITION.sub("", error.msg).strip()
        raise BadDictionary(f"{path}, line {error.lineno}: not valid XML: {cause}") from error
    for entity in root.iter(etree.Entity):
        raise BadDictionary(
            f"{path}, line {entity.sourceline}: entities are not expanded; "
            f"write {entity.text} out in full"
        )
    return root
