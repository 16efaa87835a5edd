"""The offsets of alternatives, and of the marks that removed words leave."""

import pytest

from omegat_bridge import TaggedText
from spe_training import Edit, Evidence, Suggestion
from wikipost.translation import Change
from wikipost.translation.deletions import Deletion, find_deletions
from wikipost.translation.menu.splicing import splice
from wikipost.translation.menu.unmade import unmade


@pytest.mark.parametrize(
    ("tagged", "old", "new", "expected"),
    [
        ("el <g0>gos</g0><x1/> beu", "gos", "ca", "el <g0>ca</g0><x1/> beu"),
        ("el <g0>gos</g0><x1/> beu", "el gos", "la gossa", "la <g0>gossa</g0><x1/> beu"),
        ("el <g0>gos</g0> beu", "gos ", "", None),
        ("si <x0/> és", "si  és", "quan és", None),
    ],
)
def test_an_alternative_keeps_every_tag_or_is_not_offered(tagged, old, new, expected):
    text = TaggedText.parse(tagged)
    start = text.text.index(old)
    made = splice(text, start, start + len(old), new)
    assert (made and tagged[: made[0]] + made[2] + tagged[made[1] :]) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Va veure Joan ahir.", ["Ha vist Joan ahir.", "Va veure en Joan ahir."]),
        ("Va veure en Joan ahir.", []),
        ("Ha vist en Joan ahir.", []),
        ("No va veure Joan ahir.", ["No va veure en Joan ahir."]),
    ],
)
def test_an_edit_is_offered_only_where_its_raw_words_and_their_neighbours_stand(text, expected):
    raw, why = "Va veure Joan ahir.", Evidence("phrase", 1)
    suggestion = Suggestion.from_edits(raw, [Edit(0, 8, "Ha vist", why), Edit(9, 9, "en ", why)])
    edits = unmade(suggestion, raw, text)
    assert [text[: e.start] + e.replacement + text[e.end :] for e in edits] == expected


def test_only_a_word_that_the_post_editor_removed_leaves_a_mark():
    changes = [
        Change(0, 2, "De la", 3, 4, ""),
        Change(3, 7, "llar", 3, 4, ""),
        Change(8, 8, "molt ", 3, 4, ""),
        Change(8, 12, "gran/grossa", 0, 0, "", "choice"),
    ]
    found = list(find_deletions("La casa gran.", changes))
    assert found == [Deletion(0, "De", 0), Deletion(8, "molt", 2)]
