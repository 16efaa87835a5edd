"""Reads XML of any size, an element at a time, and never expands or fetches an entity."""

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import cast

from lxml import etree

from omegat_bridge.errors import BridgeError
from omegat_bridge.xml_text import xml_safe

_DECLARATION = re.compile(r"\A[\ufeff\s]*<\?xml[^>]*\?>")
# Some tools write control characters, as they are or as references. XML allows neither.
_CONTROL_REFERENCE = re.compile(
    r"&#(?:[xX]0*(?:[0-8BbCcEeFf]|1[0-9A-Fa-f])|0*(?:[0-8]|1[124-9]|2[0-9]|3[01]));"
)
_CUT_REFERENCE = re.compile(r"&(?:#\w*)?\Z")
_FED_AT_ONCE = 1 << 16


def stream_elements(
    chunks: Iterable[str], name: str, root: str, tags: Sequence[str], broken: type[BridgeError]
) -> Iterator[etree._Element]:
    """Each element with one of the `tags`, in any namespace. Its ancestors are there to read."""
    parser = etree.XMLPullParser(
        tag=[f"{{*}}{tag}" for tag in tags],
        resolve_entities=False,
        no_network=True,
        remove_comments=True,
        remove_pis=True,
    )

    def check(top: etree._Element, element: etree._Element) -> None:
        if (found := etree.QName(top).localname) != root:
            raise broken(f"{name} is not a {root.upper()} file: it opens with <{found}>")
        for entity in element.iter(etree.Entity):
            raise broken(f"{name}, line {element.sourceline}: {entity.text} is a custom entity")

    try:
        top = None
        for text in _cleaned(chunks):
            parser.feed(text.encode())
            for _, found in parser.read_events():
                element = cast(etree._Element, found)
                top = element.getroottree().getroot() if top is None else top
                check(top, element)
                yield element
                _forget(element)
        top = parser.close()
        check(top, top)
    except etree.XMLSyntaxError as error:
        raise broken(f"{name} is not a readable {root.upper()} file: {error.msg}") from error


def _cleaned(chunks: Iterable[str]) -> Iterator[str]:
    rest = ""
    for number, chunk in enumerate(chunks):
        chunk = chunk if number else _DECLARATION.sub("", chunk)
        for start in range(0, len(chunk), _FED_AT_ONCE):
            text = rest + chunk[start : start + _FED_AT_ONCE]
            rest = cut[0] if (cut := _CUT_REFERENCE.search(text[-12:])) else ""
            yield _CONTROL_REFERENCE.sub("", xml_safe(text.removesuffix(rest)))
    yield rest


def _forget(element: etree._Element) -> None:
    """Drop all that came before `element`, and its own content."""
    element.clear(keep_tail=True)  # type: ignore[call-arg]
    while (parent := element.getparent()) is not None:
        while element.getprevious() is not None:
            del parent[0]
        element = parent
