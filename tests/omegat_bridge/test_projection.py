import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from omegat_bridge import TaggedText, compare_tags, project_tags


def span(text, words):
    return re.search(rf"(?<!\w){re.escape(words)}(?!\w)", text).span()


@pytest.mark.parametrize(
    ("source", "links", "expected"),
    [
        ("the <g0>red</g0> house", "the=la red=roja house=casa", "la casa <g0>roja</g0>"),
        ("<g0>red</g0> <g1>house</g1>", "red=roja house=casa", "<g1>casa</g1> <g0>roja</g0>"),
        ("<g0>the red</g0> house", "the=la red=roja house=casa", "<g0>la casa roja</g0>"),
        (
            "<g0>the crimson</g0> <g1>house</g1>",
            "the=la crimson=roja house=casa",
            "la <g1>casa</g1> <g0>roja</g0>",
        ),
        ("<g0>«red!»</g0> now", "red=rojo now=ya", "ya <g0>«rojo!»</g0>"),
        ("he <g0>was</g0> here", "he=él here=aquí", "él <g0>estuvo</g0> aquí"),
        ("red house,<x0/> so", "red=roja house=casa so=así", "roja casa,<x0/> así"),
        ("so <x0/>red", "so=así red=rojo", "así <x0/>rojo"),
        ("<x0/>red house<x1/>", "red=roja house=casa", "<x0/>casa roja<x1/>"),
        ("<g0>New</g0> York", "New York=Nueva York", "<g0>Nueva</g0> York"),
        ("la H<g0>2</g0>O", "la=el H2O=H2O", "el H<g0>2</g0>O"),
    ],
)
def test_tags_follow_their_words(source, links, expected):
    source, target = TaggedText.parse(source), TaggedText.parse(expected).text
    pairs = [links.split("=")] if "York" in links else [x.split("=") for x in links.split()]
    ranges = [(span(source.text, ours), span(target, theirs)) for ours, theirs in pairs]
    assert str(project_tags(source, target, ranges)) == expected


@st.composite
def projections(draw):
    words = st.sampled_from(["ab", " ", "c", ",", " ", "<x9/>"])
    nested = st.recursive(
        words, lambda inner: st.lists(inner, max_size=3).map(lambda p: f"<g>{''.join(p)}</g>")
    )
    numbers, opened = iter(range(10, 999)), []

    def name(match):
        if match[0] == "</g>":
            return f"</g{opened.pop()}>"
        opened.append(next(numbers))
        return f"<g{opened[-1]}>"

    source = TaggedText.parse(re.sub("</?g>", name, "".join(draw(st.lists(nested, max_size=6)))))
    target = draw(st.text("xy ,", max_size=12))

    def ranges(text):
        return st.tuples(*[st.integers(0, len(text))] * 2).map(lambda ends: tuple(sorted(ends)))

    return source, target, draw(st.lists(st.tuples(ranges(source.text), ranges(target))))


@settings(max_examples=400)
@given(projections())
def test_every_tag_arrives_once_and_nested_whatever_the_links(case):
    source, target, links = case
    result = project_tags(source, target, links)
    assert result.text == target
    assert TaggedText.parse(str(result)) == result
    assert sorted(map(str, result.tags)) == sorted(map(str, source.tags))
    assert compare_tags(source, result).broken == ()


@pytest.mark.parametrize(
    ("source", "text", "links", "expected"),
    [
        ("CO<g0>2</g0>", "CO₂", [((0, 3), (0, 3))], "CO<g0>₂</g0>"),
        (
            "XIX<g0>e</g0> siècle",
            "segle XIX",
            [((0, 11), (0, 5)), ((0, 11), (6, 9))],
            "segle XIX<g0></g0>",
        ),
        ("i <g0>1950</g0>.", "på 1950.", [((0, 1), (0, 2)), ((2, 6), (3, 8))], "på <g0>1950</g0>."),
    ],
)
def test_a_tag_takes_in_neither_its_stem_nor_the_stop_after_it(source, text, links, expected):
    assert str(project_tags(TaggedText.parse(source), text, links)) == expected
