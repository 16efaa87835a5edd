import pytest
from hypothesis import given
from hypothesis import strategies as st

from omegat_bridge import Tag, TaggedText, compare_tags


def test_shortcuts_become_tags_at_offsets_of_the_plain_text():
    assert TaggedText.parse("a <g0>b</g0><x1/> <b> c < d") == TaggedText(
        "a b <b> c < d", (Tag("g0", "open", 2), Tag("g0", "close", 3), Tag("x1", "alone", 3))
    )


@given(st.lists(st.sampled_from(["<g0>", "</g0>", "<x1/>", "<", ">", "g0", "/", " ", "é"])))
def test_parsing_and_writing_give_back_the_text(parts):
    assert str(TaggedText.parse("".join(parts))) == "".join(parts)


@pytest.mark.parametrize(
    ("translation", "lost", "broken"),
    [
        ("<x2/><g1>b</g1> <g0>a</g0>", "", ""),
        ("<g0>a <g1>b</g1></g0><x2/>", "", ""),
        ("a <g1>b</g1>", "<g0><x2/>", ""),
        ("<g0>a <g1>b</g1><x2/>", "", "<g0>"),
        ("</g0>a<g0> <g1>b</g1><x2/>", "", "</g0><g0>"),
        ("<g0>a <g1>b</g0></g1><x2/>", "", "<g1></g1>"),
        ("<g0>a</g0> <g1>b</g1><x2/><x2/><x9/>", "", "<x2/><x9/>"),
        ("<g0>a</g0> <g1>b</g1><g0>c</g0><x2/>", "", "<g0></g0>"),
    ],
)
def test_lost_and_broken_tags(translation, lost, broken):
    source = TaggedText.parse("<g0>a</g0> <g1>b</g1><x2/>")
    faults = compare_tags(source, TaggedText.parse(translation))
    assert "".join(map(str, faults.lost)) == lost
    assert "".join(map(str, faults.broken)) == broken
    assert compare_tags(source, faults.sound).broken == ()
