"""Finds the captions of images, galleries and image maps."""

import re

from wikipost.wikitext.document import Piece
from wikipost.wikitext.extraction.walker import Walker
from wikipost.wikitext.syntax import NODE, Extension, Fragment, WikiLink, parse

_CAPTION = re.compile(r"""\scaption\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s"'>]+))""", re.I)


def embed(walker: Walker, target: Fragment) -> str:
    literal = target.literal() or ""
    adapted = walker.adapter.embed(literal)
    return str(target) if adapted == literal else adapted


def options(walker: Walker, parameters: Fragment) -> list[Piece]:
    """An image's options and caption. As in MediaWiki, the caption is the last non-option."""
    parts = parameters.split("|")
    found = [walker.dialect.image_option(part.text) for part in parts]
    caption = max((i for i, option in enumerate(found) if option is None), default=None)
    pieces: list[Piece] = []
    for index, (part, option) in enumerate(zip(parts, found, strict=True)):
        pieces.append("|" if index else "")
        if index == caption:
            pieces += walker.prose(part, "caption", "=")
        elif option and "=" in part.text:
            name, _, _ = part.text.partition("=")
            value = part.slice(len(name) + 1)
            pieces.append(walker.adapter.image_option(f"{name}={option[1]}").partition("=")[0])
            is_alt = option[0] == "img_alt"
            pieces += ["=", *(walker.prose(value, "alt text") if is_alt else walker.data(value))]
        elif option and NODE not in part.text:
            pieces.append(walker.adapter.image_option(part.text))
        else:
            pieces += walker.data(part)
    return pieces


def extension(walker: Walker, node: Extension) -> list[Piece]:
    """A `<gallery>`, which has an image on each line, or an `<imagemap>`, which has one."""
    opening = _opening(walker, node.open)
    lines: list[list[Piece]] = []
    has_image = False
    for line in node.body.split("\n"):
        if node.name == "imagemap" and line.text.strip()[:1] in ("", "#"):
            lines.append([str(line)])
        elif node.name == "gallery" or not has_image:
            lines.append(_image_line(walker, line))
            has_image = True
        elif (area := _area(walker, line)) is not None:
            lines.append(area)
    return [*opening, *[piece for line in lines for piece in ("\n", *line)][1:], node.close]


def _opening(walker: Walker, tag: str) -> list[Piece]:
    match = _CAPTION.search(tag)
    if match is None or match.lastindex is None:
        return [tag]
    start, end = match.span(match.lastindex)
    caption = parse(tag[start:end], walker.dialect.extension_tags)
    closing = tag[end] if tag[end] in "\"'" else " "
    return [tag[:start], *walker.prose(caption, "caption", f"{closing}<>"), tag[end:]]


def _image_line(walker: Walker, line: Fragment) -> list[Piece]:
    file, bar, _ = line.text.partition("|")
    rest = options(walker, line.slice(len(file) + 1)) if bar else []
    return [embed(walker, line.slice(0, len(file))), bar, *rest]


def _area(walker: Walker, line: Fragment) -> list[Piece] | None:
    """An area must end in a plain link, so one that leads nowhere on the target wiki is None."""
    at, link = next(iter(line.nodes.items()), (0, None))
    if not isinstance(link, WikiLink) or not (target := link.target.literal()):
        return [str(line)]
    markup = walker.adapter.link(target, str(link.label or target), True)
    if markup is None or markup.kind != "link":
        return None
    label = [] if link.label is None else ["|", *walker.prose(link.label, "alt text")]
    return [str(line.slice(0, at)), "[[", markup.target, *label, "]]", str(line.slice(at + 1))]
